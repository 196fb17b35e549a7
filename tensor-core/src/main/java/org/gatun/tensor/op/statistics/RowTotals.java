package org.gatun.tensor.op.statistics;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;
import org.jspecify.annotations.Nullable;

/**
 * Cumulative sums and products along contiguous rows of real elements, a tile at a time, combined as in
 * {@link RunningTotal}: the form for short rows, and the first form for long ones. The parts are ranges of rows.
 */
record RowTotals(
        DType dtype,
        boolean product,
        long source,
        long target,
        long length,
        @Nullable RunningTotal direct) implements Split.Task {
    /** In shorter rows the additions overlap, which repays the copies. */
    private static final int LONG = 64;

    static RowTotals of(DType dtype, boolean product, long source, long target, long length, long size) {
        RunningTotal direct = length < LONG ? null : RunningTotalChoice.loopsFor(dtype, product, size);
        return new RowTotals(dtype, product, source, target, length, direct);
    }

    @Override
    public void run(int part, long from, long to) {
        if (direct == null) {
            inTiles(from, to);
            return;
        }
        long rowBytes = length * dtype.byteSize();
        for (long row = from; row < to; row++) {
            direct.along(source + row * rowBytes, target + row * rowBytes, length, dtype.byteSize());
        }
    }

    private void inTiles(long from, long to) {
        Tiles tiles = Tiles.ofThisThread();
        Object tile =
                dtype == DType.FLOAT64 ? tiles.doubles(0) : dtype == DType.FLOAT32 ? tiles.floats() : tiles.longs(0);
        long size = dtype.byteSize();
        long identity = new RunningTotal(dtype, product).identityBits();
        long total = identity;
        long left = length;
        for (long at = from * length; at < to * length; at += Tiles.LENGTH) {
            int count = Tiles.count(at, to * length);
            tiles.read(source + at * size, tile, count * size);
            int head = (int) Math.min(left, count);
            total = continued(tile, 0, head, total);
            left -= head;
            if (head < count) {
                total = rows(tile, head, count, identity);
                left = length - 1 - (count - head - 1) % length;
            }
            tiles.write(tile, target + at * size, count * size);
        }
    }

    /** Accumulates rows, of which the last may be cut short, and returns the bits of its total. */
    private long rows(Object tile, int from, int to, long identity) {
        int step = (int) Math.min(length, to);
        long total = identity;
        for (int first = from; first < to; first += step) {
            total = continued(tile, first, Math.min(to, first + step), identity);
        }
        return total;
    }

    private long continued(Object tile, int from, int to, long bits) {
        if (tile instanceof long[] values) return integers(values, from, to, bits);
        double total = Double.longBitsToDouble(bits);
        return Double.doubleToRawLongBits(
                tile instanceof double[] values
                        ? doubles(values, from, to, total)
                        : floats((float[]) tile, from, to, total));
    }

    private long integers(long[] values, int from, int to, long start) {
        long total = start;
        for (int i = from; i < to; i++) {
            total = product ? total * values[i] : total + values[i];
            values[i] = total;
        }
        return total;
    }

    private double doubles(double[] values, int from, int to, double start) {
        double total = start;
        for (int i = from; i < to; i++) {
            total = product ? total * values[i] : total + values[i];
            values[i] = total;
        }
        return total;
    }

    private double floats(float[] values, int from, int to, double start) {
        double total = start;
        for (int i = from; i < to; i++) {
            total = product ? (float) (total * values[i]) : total + values[i];
            values[i] = (float) total;
        }
        return total;
    }
}
