package org.gatun.sparse.kernel;

import org.gatun.tensor.memory.Raw;

/**
 * Products with a real vector. Their speed is the number of cache misses in flight, and so the fewer instructions an
 * entry takes the better: everything is held in locals, and the loops compare addresses as unsigned numbers, which
 * stops the compiler from wrapping each short row in the set-up of an unrolled loop.
 */
final class MatrixVectorProduct {
    private MatrixVectorProduct() {}

    /** Writes the dot products of a range of rows with the vector. */
    static void gather(Rows rows, boolean single, long values, long vector, long out, long first, long end) {
        IndexArray indices = rows.indices();
        boolean wide = indices.wide();
        long width = rows.width();
        long start = rows.start(first);
        long index = indices.address() + indices.bytes(start);
        long value = values + start * size(single);
        for (long row = first; row < end; row++) {
            long stop = indices.address() + indices.bytes(rows.start(row + 1));
            double sum = 0;
            for (; Long.compareUnsigned(index, stop) < 0; index += size(!wide), value += size(single)) {
                sum += get(single, value, 0) * get(single, vector, column(wide, index, width));
            }
            set(single, out, row, sum);
        }
    }

    /** Adds each row of a range, times its element of the vector, to {@code out}. */
    static void scatter(Rows rows, boolean single, long values, long vector, long out, long first, long end) {
        IndexArray indices = rows.indices();
        boolean wide = indices.wide();
        long width = rows.width();
        long start = rows.start(first);
        long index = indices.address() + indices.bytes(start);
        long value = values + start * size(single);
        for (long row = first; row < end; row++) {
            long stop = indices.address() + indices.bytes(rows.start(row + 1));
            double factor = get(single, vector, row);
            for (; Long.compareUnsigned(index, stop) < 0; index += size(!wide), value += size(single)) {
                long column = column(wide, index, width);
                set(single, out, column, get(single, out, column) + get(single, value, 0) * factor);
            }
        }
    }

    private static long size(boolean narrow) {
        return narrow ? Integer.BYTES : Long.BYTES;
    }

    private static long column(boolean wide, long address, long width) {
        return IndexArray.check(wide ? Raw.getLong(address) : Raw.getInt(address), width);
    }

    private static double get(boolean single, long address, long index) {
        return single ? Raw.getFloat(address + index * Float.BYTES) : Raw.getDouble(address + index * Double.BYTES);
    }

    private static void set(boolean single, long address, long index, double value) {
        if (single) {
            Raw.setFloat(address + index * Float.BYTES, (float) value);
        } else {
            Raw.setDouble(address + index * Double.BYTES, value);
        }
    }
}
