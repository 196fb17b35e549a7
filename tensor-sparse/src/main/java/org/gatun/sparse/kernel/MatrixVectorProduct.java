package org.gatun.sparse.kernel;

import org.gatun.tensor.kernel.Raw;

/**
 * Products with a real vector. Their speed is the number of cache misses in flight, so the fewer instructions an entry
 * takes the better. The masks change no value, but let the compiler drop the address arithmetic of {@link Raw}; the
 * unsigned loop conditions stop it from wrapping each short row in the set-up of an unrolled loop.
 */
final class MatrixVectorProduct {
    private static final long ADDRESS = (1L << 60) - 1;
    private static final long POSITION = (1L << 56) - 1;

    private MatrixVectorProduct() {}

    /** Writes the dot products of a range of rows with the vector. */
    static void gather(PinnedRows rows, boolean single, long values, long vector, long out, long first, long end) {
        // A flag inside the loop costs a register, and the spill a fifth of the speed, so each type has its own.
        if (rows.indices().wide()) {
            gatherWide(rows, single, values, vector, out, first, end);
        } else if (single) {
            gatherFloats(rows, values, vector, out, first, end);
        } else {
            gatherDoubles(rows, values, vector, out, first, end);
        }
    }

    /** Adds each row of a range, times its element of the vector, to {@code out}. */
    static void scatter(PinnedRows rows, boolean single, long values, long vector, long out, long first, long end) {
        boolean wide = rows.indices().wide();
        long width = rows.width();
        long indices = rows.indices().address() & ADDRESS;
        long a = values & ADDRESS;
        long y = out & ADDRESS;
        long position = rows.start(first);
        for (long row = first; row < end; row++) {
            double factor = get(single, vector, row);
            for (long stop = rows.start(row + 1); Long.compareUnsigned(position, stop) < 0; position++) {
                long at = position & POSITION;
                long column = wide ? rows.column(at) & POSITION : narrowColumn(indices, at, width);
                set(single, y, column, get(single, y, column) + get(single, a, at) * factor);
            }
        }
    }

    private static void gatherWide(
            PinnedRows rows, boolean single, long values, long vector, long out, long first, long end) {
        for (long row = first; row < end; row++) {
            double sum = 0;
            for (long at = rows.start(row), stop = rows.start(row + 1); Long.compareUnsigned(at, stop) < 0; at++) {
                sum += get(single, values, at) * get(single, vector, rows.column(at));
            }
            set(single, out, row, sum);
        }
    }

    private static void gatherDoubles(PinnedRows rows, long values, long vector, long out, long first, long end) {
        long width = rows.width();
        long indices = rows.indices().address() & ADDRESS;
        long a = values & ADDRESS;
        long x = vector & ADDRESS;
        long at = rows.start(first);
        for (long row = first; row < end; row++) {
            long stop = rows.start(row + 1);
            double sum = 0;
            for (; Long.compareUnsigned(at + 3, stop) < 0; at += 4) {
                at &= POSITION;
                sum += (termDouble(indices, a, x, at, width) + termDouble(indices, a, x, at + 1, width))
                        + (termDouble(indices, a, x, at + 2, width) + termDouble(indices, a, x, at + 3, width));
            }
            for (; Long.compareUnsigned(at, stop) < 0; at++) {
                at &= POSITION;
                sum += termDouble(indices, a, x, at, width);
            }
            Raw.setDouble(out + row * Double.BYTES, sum);
        }
    }

    private static double termDouble(long indices, long a, long x, long at, long width) {
        return getDouble(a, at) * getDouble(x, narrowColumn(indices, at, width));
    }

    private static void gatherFloats(PinnedRows rows, long values, long vector, long out, long first, long end) {
        long width = rows.width();
        long indices = rows.indices().address() & ADDRESS;
        long a = values & ADDRESS;
        long x = vector & ADDRESS;
        long at = rows.start(first);
        for (long row = first; row < end; row++) {
            long stop = rows.start(row + 1);
            double sum = 0;
            for (; Long.compareUnsigned(at + 3, stop) < 0; at += 4) {
                at &= POSITION;
                sum += (termFloat(indices, a, x, at, width) + termFloat(indices, a, x, at + 1, width))
                        + (termFloat(indices, a, x, at + 2, width) + termFloat(indices, a, x, at + 3, width));
            }
            for (; Long.compareUnsigned(at, stop) < 0; at++) {
                at &= POSITION;
                sum += termFloat(indices, a, x, at, width);
            }
            Raw.setFloat(out + row * Float.BYTES, (float) sum);
        }
    }

    private static float termFloat(long indices, long a, long x, long at, long width) {
        return getFloat(a, at) * getFloat(x, narrowColumn(indices, at, width));
    }

    private static long narrowColumn(long indices, long at, long width) {
        long column = Integer.toUnsignedLong(Raw.getInt(indices + at * Integer.BYTES));
        if (column >= width) {
            throw IndexArray.changed();
        }
        return column;
    }

    private static double get(boolean single, long address, long index) {
        return single ? getFloat(address, index) : getDouble(address, index);
    }

    private static float getFloat(long address, long index) {
        return Raw.getFloat(address + index * Float.BYTES);
    }

    private static double getDouble(long address, long index) {
        return Raw.getDouble(address + index * Double.BYTES);
    }

    private static void set(boolean single, long address, long index, double value) {
        if (single) {
            Raw.setFloat(address + index * Float.BYTES, (float) value);
        } else {
            Raw.setDouble(address + index * Double.BYTES, value);
        }
    }
}
