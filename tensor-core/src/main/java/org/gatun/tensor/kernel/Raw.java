package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.gatun.tensor.memory.Chunk;

/**
 * Unchecked access to native memory by address. The caller keeps the memory pinned and stays inside it.
 *
 * <p>All access goes through one constant segment, so the JIT folds its checks away and no heap segment can pollute the
 * profile of a loop.
 */
@SuppressWarnings("restricted")
public final class Raw {
    /** All of memory; an offset is an address. */
    public static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    /** Changes no real address, but proves to the JIT that it is inside {@link #ALL}. */
    public static final long ADDRESS_MASK = (1L << 62) - 1;

    private Raw() {}

    public static byte getByte(long address) {
        return ALL.get(ValueLayout.JAVA_BYTE, address & ADDRESS_MASK);
    }

    public static short getShort(long address) {
        return ALL.get(ValueLayout.JAVA_SHORT_UNALIGNED, address & ADDRESS_MASK);
    }

    public static int getInt(long address) {
        return ALL.get(ValueLayout.JAVA_INT_UNALIGNED, address & ADDRESS_MASK);
    }

    public static long getLong(long address) {
        return ALL.get(ValueLayout.JAVA_LONG_UNALIGNED, address & ADDRESS_MASK);
    }

    public static float getFloat(long address) {
        return ALL.get(ValueLayout.JAVA_FLOAT_UNALIGNED, address & ADDRESS_MASK);
    }

    public static double getDouble(long address) {
        return ALL.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, address & ADDRESS_MASK);
    }

    public static void setByte(long address, byte value) {
        ALL.set(ValueLayout.JAVA_BYTE, address & ADDRESS_MASK, value);
    }

    public static void setShort(long address, short value) {
        ALL.set(ValueLayout.JAVA_SHORT_UNALIGNED, address & ADDRESS_MASK, value);
    }

    public static void setInt(long address, int value) {
        ALL.set(ValueLayout.JAVA_INT_UNALIGNED, address & ADDRESS_MASK, value);
    }

    public static void setLong(long address, long value) {
        ALL.set(ValueLayout.JAVA_LONG_UNALIGNED, address & ADDRESS_MASK, value);
    }

    public static void setFloat(long address, float value) {
        ALL.set(ValueLayout.JAVA_FLOAT_UNALIGNED, address & ADDRESS_MASK, value);
    }

    public static void setDouble(long address, double value) {
        ALL.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, address & ADDRESS_MASK, value);
    }

    /** Reads 1, 2, 4 or 8 bytes, sign-extended. */
    public static long getBits(long address, int bytes) {
        return switch (bytes) {
            case 1 -> getByte(address);
            case 2 -> getShort(address);
            case 4 -> getInt(address);
            default -> getLong(address);
        };
    }

    /** Writes the low 1, 2, 4 or 8 bytes of {@code bits}. */
    public static void setBits(long address, int bytes, long bits) {
        switch (bytes) {
            case 1 -> setByte(address, (byte) bits);
            case 2 -> setShort(address, (short) bits);
            case 4 -> setInt(address, (int) bits);
            default -> setLong(address, bits);
        }
    }

    /** Stores the first {@code count} values from an address on. */
    public static void setLongs(long[] values, int count, long address) {
        MemorySegment.copy(values, 0, ALL, ValueLayout.JAVA_LONG_UNALIGNED, address, count);
    }

    /** Copies bytes; the ranges may overlap. */
    public static void copy(long from, long to, long bytes) {
        copy(ALL, from, ALL, to, bytes);
    }

    /**
     * Stands in for the like-named method of {@link MemorySegment}, which copies fewer than 64 bytes in a Java loop.
     * The optimising compiler of JDK 25.0.3 can drop every other store of that loop where it has met several kinds of
     * array. The overload with layouts has no such loop.
     */
    public static void copy(MemorySegment from, long fromOffset, MemorySegment to, long toOffset, long bytes) {
        MemorySegment.copy(from, ValueLayout.JAVA_BYTE, fromOffset, to, ValueLayout.JAVA_BYTE, toOffset, bytes);
    }

    public static void zero(long address, long bytes) {
        Chunk.zero(address, bytes);
    }

    /** Returns an alias that any thread may use and that nothing closes. */
    public static MemorySegment segment(long address, long bytes) {
        return ALL.asSlice(address, bytes);
    }
}
