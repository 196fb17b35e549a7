package org.gatun.sparse.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Tiles;

/**
 * The first form of {@link MatrixVectorProduct#gather}, with the same order of sums. It works on Java arrays, and so is
 * fast long before the JIT has optimised it.
 */
final class TiledProduct {
    /** The vector is copied whole, to the heap. */
    private static final long LONGEST_VECTOR = 1 << 20;

    private final Tiles tiles = Tiles.ofThisThread();
    private final long[] stops = tiles.longs(0);
    private final long[] columns = tiles.longs(1);
    private final double[] factors = tiles.doubles(0);
    private final double[] sums = tiles.doubles(1);
    private final PinnedRows rows;
    private final DType dtype;
    private final long values;
    private final double[] x;

    /** The tiles hold the entries from this position on, and so many of them. */
    private long loaded;

    private int count;

    TiledProduct(PinnedRows rows, DType dtype, long values, long vector) {
        this.rows = rows;
        this.dtype = dtype;
        this.values = values;
        x = new double[(int) rows.width()];
        for (int first = 0; first < x.length; first += Tiles.LENGTH) {
            int length = Tiles.count(first, x.length);
            tiles.readDoubles(dtype, vector + (long) first * dtype.byteSize(), factors, length);
            System.arraycopy(factors, 0, x, first, length);
        }
    }

    /** Returns whether a matrix has enough entries to repay the copies. */
    static boolean suits(PinnedRows rows) {
        return !rows.indices().wide()
                && rows.nnz() >= Tiles.LENGTH
                && rows.width() <= Math.min(LONGEST_VECTOR, 4 * rows.nnz());
    }

    /** Writes the dot products of all {@code height} rows with the vector. */
    void multiply(long height, long out) {
        IndexArray pointers = rows.pointers();
        long at = rows.start(0);
        for (long first = 0; first < height; first += Tiles.LENGTH) {
            int length = Tiles.count(first, height);
            tiles.readBits(pointers.from(first + 1).address(), (int) pointers.bytes(1), stops, length);
            at = sumRows(at, length);
            tiles.writeDoubles(sums, length, out + first * dtype.byteSize(), dtype);
        }
    }

    private long sumRows(long start, int length) {
        long at = start;
        for (int row = 0; row < length; row++) {
            sums[row] = sumRow(at, stops[row]);
            at = Math.max(at, stops[row]);
        }
        return at;
    }

    private double sumRow(long start, long stop) {
        if (stop < 0 || stop > rows.nnz()) {
            throw IndexArray.changed();
        }
        double sum = 0;
        long at = start;
        while (stop > loaded + count && at < stop) {
            // The sums go in fours, so a row leaves a tile only after a multiple of four.
            int whole = (int) (loaded + count - at) & -4;
            sum = whole > 0 ? add(sum, (int) (at - loaded), whole) : sum;
            at += Math.max(whole, 0);
            load(at);
        }
        return at < stop ? add(sum, (int) (at - loaded), (int) (stop - at)) : sum;
    }

    /** Fills the tile of factors with the terms from a position on. */
    private void load(long position) {
        loaded = position;
        count = Tiles.count(position, rows.nnz());
        tiles.readBits(rows.indices().from(position).address(), Integer.BYTES, columns, count);
        tiles.readDoubles(dtype, values + position * dtype.byteSize(), factors, count);
        for (int i = 0; i < count; i++) {
            if (columns[i] < 0 || columns[i] >= x.length) {
                throw IndexArray.changed();
            }
            factors[i] *= x[(int) columns[i]];
        }
    }

    private double add(double before, int first, int length) {
        double[] terms = factors;
        boolean single = dtype == DType.FLOAT32;
        double sum = before;
        int at = first;
        for (; at + 3 < first + length; at += 4) {
            // The product of two floats is exact as a double, so it is rounded only here.
            sum += single
                    ? ((float) terms[at] + (float) terms[at + 1]) + ((float) terms[at + 2] + (float) terms[at + 3])
                    : (terms[at] + terms[at + 1]) + (terms[at + 2] + terms[at + 3]);
        }
        for (; at < first + length; at++) {
            sum += single ? (float) terms[at] : terms[at];
        }
        return sum;
    }
}
