package org.gatun.tensor.op.convert;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker;

/** Applies a user's function a block at a time, so that no address is held while the function runs. */
public final class ElementMapping {
    private static final int BLOCK = 2048;

    private ElementMapping() {}

    /** Maps real elements through doubles. */
    public static Tensor doubles(Tensor tensor, DoubleUnaryOperator function) {
        DType dtype = Elements.requireReal("map", tensor.dtype()).isFloating() ? tensor.dtype() : DType.FLOAT64;
        return map(
                tensor,
                dtype,
                block -> Tensor.wrap(
                        DoubleStream.of(block.toDoubleArray()).map(function).toArray()));
    }

    /** Maps real elements through longs. */
    public static Tensor longs(Tensor tensor, LongUnaryOperator function) {
        Elements.requireReal("mapLong", tensor.dtype());
        return map(
                tensor,
                DType.INT64,
                block -> Tensor.wrap(
                        LongStream.of(block.toLongArray()).map(function).toArray()));
    }

    private static Tensor map(Tensor tensor, DType dtype, UnaryOperator<Tensor> function) {
        Tensor result = StridedTensor.allocate(dtype, tensor.shape().toArray());
        long done = 0;
        for (Tensor block : Walker.blocks(tensor, BLOCK)) {
            result.view(-1).slice(Index.range(done, done + block.size())).copyFrom(function.apply(block));
            done += block.size();
        }
        return result;
    }
}
