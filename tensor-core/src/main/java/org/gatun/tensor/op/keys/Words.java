package org.gatun.tensor.op.keys;

import org.gatun.tensor.kernel.Raw;

/**
 * Access to native arrays of signed integers whose width is an argument. The width is constant in every loop, so the
 * JIT compiler moves the test out and one source loop serves all widths.
 */
public final class Words {
    private Words() {}

    /** Returns word {@code i} of an array of 64-bit ({@code wide}) or 32-bit words. */
    public static long get(long words, long i, boolean wide) {
        return wide ? Raw.getLong(words + (i << 3)) : Raw.getInt(words + (i << 2));
    }

    /** Stores word {@code i} of an array of 64-bit ({@code wide}) or 32-bit words. */
    public static void set(long words, long i, long value, boolean wide) {
        if (wide) {
            Raw.setLong(words + (i << 3), value);
        } else {
            Raw.setInt(words + (i << 2), (int) value);
        }
    }

    /** Returns the sign-extended bits of element {@code i} of an array whose elements have 1, 2, 4 or 8 bytes. */
    public static long bits(long elements, long i, int byteSize) {
        if (byteSize >= 4) return get(elements, i, byteSize == 8);
        return byteSize == 2 ? Raw.getShort(elements + (i << 1)) : Raw.getByte(elements + i);
    }

    /** Stores the low bits of {@code bits} as element {@code i} of an array of elements of 1, 2, 4 or 8 bytes. */
    public static void setBits(long elements, long i, long bits, int byteSize) {
        if (byteSize >= 4) {
            set(elements, i, bits, byteSize == 8);
        } else if (byteSize == 2) {
            Raw.setShort(elements + (i << 1), (short) bits);
        } else {
            Raw.setByte(elements + i, (byte) bits);
        }
    }
}
