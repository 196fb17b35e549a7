package org.gatun.tensor.op.convert;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Tiles;

/** Applies a user's function to a copy in place, a block at a time, so that no address is held while the function runs. */
public final class ElementMapping {
    /** The JIT compiles a loop sooner that is called often. */
    private static final int BLOCK = 512;

    private ElementMapping() {}

    /** Maps real elements through doubles. */
    public static Tensor doubles(Tensor tensor, DoubleUnaryOperator function) {
        DType dtype = Elements.requireReal("map", tensor.dtype()).isFloating() ? tensor.dtype() : DType.FLOAT64;
        StridedTensor result = StridedTensor.of(tensor.astype(dtype));
        double[] values = new double[(int) Math.min(BLOCK, result.size())];
        for (long first = 0, size = result.size(); first < size; first += BLOCK) {
            int count = (int) Math.min(BLOCK, size - first);
            move(result, first, values, count, false);
            apply(function, values, count);
            move(result, first, values, count, true);
        }
        return result;
    }

    /** Maps real elements through longs. */
    public static Tensor longs(Tensor tensor, LongUnaryOperator function) {
        Elements.requireReal("mapLong", tensor.dtype());
        StridedTensor result = StridedTensor.of(tensor.astype(DType.INT64));
        long[] values = new long[(int) Math.min(BLOCK, result.size())];
        for (long first = 0, size = result.size(); first < size; first += BLOCK) {
            int count = (int) Math.min(BLOCK, size - first);
            move(result, first, values, count, false);
            apply(function, values, count);
            move(result, first, values, count, true);
        }
        return result;
    }

    private static void apply(DoubleUnaryOperator function, double[] values, int count) {
        for (int i = 0; i < count; i++) values[i] = function.applyAsDouble(values[i]);
    }

    private static void apply(LongUnaryOperator function, long[] values, int count) {
        for (int i = 0; i < count; i++) values[i] = function.applyAsLong(values[i]);
    }

    /** Moves a block through one of the thread's tiles, which the function is free to use in between. */
    private static void move(StridedTensor result, long first, Object values, int count, boolean stores) {
        Tiles tiles = Tiles.ofThisThread();
        Object tile = values instanceof long[] ? tiles.longs(0) : tiles.doubles(0);
        result.storage().pin();
        try {
            long address = result.address() + first * result.elementSize();
            if (stores) System.arraycopy(values, 0, tile, 0, count);
            if (tile instanceof double[] reals) {
                if (stores) tiles.writeDoubles(reals, count, address, result.dtype());
                else tiles.readDoubles(result.dtype(), address, reals, count);
            } else if (stores) {
                tiles.write(tile, address, 8L * count);
            } else {
                tiles.read(address, tile, 8L * count);
            }
            if (!stores) System.arraycopy(tile, 0, values, 0, count);
        } finally {
            result.storage().unpin();
        }
    }
}
