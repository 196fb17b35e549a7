package org.gatun.tensor.op.convert;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker;

/** Applies a user's function a block at a time, so that no address is held while the function runs. */
public final class ElementMapping {
    private static final int BLOCK = 1 << 14;

    /** The JIT compiles a loop sooner that is called often. */
    private static final int STEP = 256;

    private ElementMapping() {}

    /** Maps real elements through doubles. */
    public static Tensor doubles(Tensor tensor, DoubleUnaryOperator function) {
        DType dtype = Elements.requireReal("map", tensor.dtype()).isFloating() ? tensor.dtype() : DType.FLOAT64;
        Tensor result = StridedTensor.allocate(dtype, tensor.shape().toArray());
        long done = 0;
        for (Tensor block : Walker.blocks(tensor, BLOCK)) {
            double[] values = block.toDoubleArray();
            for (int at = 0; at < values.length; at += STEP) {
                apply(function, values, at, Math.min(values.length, at + STEP));
            }
            done = store(Tensor.wrap(values), result, done);
        }
        return result;
    }

    /** Maps real elements through longs. */
    public static Tensor longs(Tensor tensor, LongUnaryOperator function) {
        Elements.requireReal("mapLong", tensor.dtype());
        Tensor result = StridedTensor.allocate(DType.INT64, tensor.shape().toArray());
        long done = 0;
        for (Tensor block : Walker.blocks(tensor, BLOCK)) {
            long[] values = block.toLongArray();
            for (int at = 0; at < values.length; at += STEP) {
                apply(function, values, at, Math.min(values.length, at + STEP));
            }
            done = store(Tensor.wrap(values), result, done);
        }
        return result;
    }

    private static void apply(DoubleUnaryOperator function, double[] values, int from, int to) {
        for (int i = from; i < to; i++) values[i] = function.applyAsDouble(values[i]);
    }

    private static void apply(LongUnaryOperator function, long[] values, int from, int to) {
        for (int i = from; i < to; i++) values[i] = function.applyAsLong(values[i]);
    }

    private static long store(Tensor values, Tensor result, long from) {
        long to = from + values.size();
        result.view(-1).slice(Index.range(from, to)).copyFrom(values);
        return to;
    }
}
