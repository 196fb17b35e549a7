package org.gatun.tensor.op.statistics;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;

/**
 * Cumulative sums and products down the columns of contiguous real matrices, a tile at a time, combined as in
 * {@link RunningTotal}. The parts are ranges of columns, or where those are few of matrices.
 */
record ColumnTotals(DType dtype, boolean product, long source, long target, long length, long width)
        implements Split.Task {
    /** Shorter rows share a tile. */
    private static final int WIDE = 128;

    /** Accumulates {@code size} elements, which are at least one, with threads that each get at least {@code grain}. */
    void runAll(long size, long grain) {
        long part = width < WIDE ? length * width : length;
        Split.ofRows(size / part, part, grain).run(this);
    }

    @Override
    public void run(int part, long from, long to) {
        if (width < WIDE) {
            down(from * length * width, (to - from) * length, (int) width, Tiles.LENGTH / (int) width);
            return;
        }
        for (long lane = from; lane < to; ) {
            long column = lane % width;
            int columns = Math.min(Tiles.count(column, width), Tiles.count(lane, to));
            down((lane - column) * length + column, length, columns, 1);
            lane += columns;
        }
    }

    /** Accumulates some columns from element {@code first} down, and starts afresh with each matrix. */
    private void down(long first, long rows, int columns, int rowsPerTile) {
        Tiles tiles = Tiles.ofThisThread();
        long left = 0;
        for (long row = 0; row < rows; row += rowsPerTile) {
            int count = (int) Math.min(rowsPerTile, rows - row) * columns;
            long at = (first + row * width) * dtype.byteSize();
            if (dtype.isInteger()) {
                tiles.readBits(source + at, Long.BYTES, tiles.longs(0), count);
                left = integers(tiles.longs(0), count, tiles.longs(1), columns, left);
                tiles.writeBits(tiles.longs(0), count, target + at, Long.BYTES);
            } else {
                tiles.readDoubles(dtype, source + at, tiles.doubles(0), count);
                left = floats(tiles.doubles(0), count, tiles.doubles(1), columns, left);
                tiles.writeDoubles(tiles.doubles(0), count, target + at, dtype);
            }
        }
    }

    /** Takes and returns the number of rows that the current matrix has left. */
    private long integers(long[] values, int count, long[] totals, int columns, long rows) {
        long left = rows;
        for (int first = 0; first < count; first += columns, left--) {
            if (left == 0) {
                Arrays.fill(totals, 0, columns, product ? 1 : 0);
                left = length;
            }
            for (int i = 0; i < columns; i++) {
                long total = product ? totals[i] * values[first + i] : totals[i] + values[first + i];
                totals[i] = total;
                values[first + i] = total;
            }
        }
        return left;
    }

    private long floats(double[] values, int count, double[] totals, int columns, long rows) {
        long left = rows;
        for (int first = 0; first < count; first += columns, left--) {
            if (left == 0) {
                Arrays.fill(totals, 0, columns, product ? 1 : -0.0);
                left = length;
            }
            if (first == 0 && !product) {
                addFirst(values, totals, columns);
            } else {
                combine(values, first, totals, columns);
            }
        }
        return left;
    }

    /** The JIT uses vectors only where both arrays have the same index. */
    private static void addFirst(double[] values, double[] totals, int columns) {
        for (int i = 0; i < columns; i++) {
            double total = totals[i] + values[i];
            totals[i] = total;
            values[i] = total;
        }
    }

    private void combine(double[] values, int first, double[] totals, int columns) {
        boolean rounds = product && dtype == DType.FLOAT32;
        for (int i = 0; i < columns; i++) {
            double exact = product ? totals[i] * values[first + i] : totals[i] + values[first + i];
            double total = rounds ? (float) exact : exact;
            totals[i] = total;
            values[first + i] = total;
        }
    }
}
