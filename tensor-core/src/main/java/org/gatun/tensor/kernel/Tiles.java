package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import java.lang.ref.SoftReference;
import org.gatun.tensor.DType;
import org.gatun.tensor.number.Halves;
import org.jspecify.annotations.Nullable;

/**
 * A thread's Java arrays for loops written by hand, and the copies between them and pinned memory. A loop over an array
 * is fast long before the JIT has optimised it, and one through {@link Raw} is not. No other operation may run while a
 * tile holds something.
 */
public final class Tiles {
    public static final int LENGTH = 1024;

    /** The most words of an array that fits the second level of cache. */
    public static final int LARGE = 1 << 16;

    private static final int LARGE_ARRAYS = 36;

    /** The number of tiles of longs, and of doubles. */
    private static final int WIDE = 5;

    private static final int FLOATS = 2 * WIDE;
    private static final int INTS = FLOATS + 1;
    private static final int SHORTS = FLOATS + 2;
    private static final int BYTES = FLOATS + 3;

    /** Each array, and after it its segment: classes of the JDK alone, as a thread may outlive Gatun's class loader. */
    private static final ThreadLocal<Object @Nullable []> OWN = new ThreadLocal<>();

    private final Object[] slots;

    private Tiles(Object[] slots) {
        this.slots = slots;
    }

    public static Tiles ofThisThread() {
        Object[] slots = OWN.get();
        if (slots == null) {
            slots = new Object[2 * (BYTES + 1) + 1];
            OWN.set(slots);
        }
        return new Tiles(slots);
    }

    /** Returns the length of the tile that begins at {@code first} in a range that ends at {@code end}. */
    public static int count(long first, long end) {
        return (int) Math.min(LENGTH, end - first);
    }

    /** Returns one of five tiles. */
    public long[] longs(int number) {
        return (long[]) array(number);
    }

    /** Returns one of five tiles. */
    public double[] doubles(int number) {
        return (double[]) array(WIDE + number);
    }

    /** Returns the tile that conversions of {@code FLOAT32} overwrite. */
    public float[] floats() {
        return (float[]) array(FLOATS);
    }

    /** Returns the tile that conversions of 4-byte integers overwrite. */
    public int[] ints() {
        return (int[]) array(INTS);
    }

    /** Returns the tile that conversions of single bytes overwrite. */
    public byte[] bytes() {
        return (byte[]) array(BYTES);
    }

    /** Returns one of some longer arrays, which the collector may take back between calls. */
    public long[] large(int number, int length) {
        long[][] arrays = slots[slots.length - 1] instanceof SoftReference<?> kept ? (long[][]) kept.get() : null;
        if (arrays == null) {
            arrays = new long[LARGE_ARRAYS][];
            slots[slots.length - 1] = new SoftReference<>(arrays);
        }
        if (arrays[number] == null || arrays[number].length < length) {
            arrays[number] = new long[Integer.highestOneBit(2 * Math.max(length, 16) - 1)];
        }
        return arrays[number];
    }

    private short[] shorts() {
        return (short[]) array(SHORTS);
    }

    private Object array(int slot) {
        Object array = slots[2 * slot];
        return array != null ? array : create(slot);
    }

    private Object create(int slot) {
        Object array = switch (slot) {
            case FLOATS -> new float[LENGTH];
            case INTS -> new int[LENGTH];
            case SHORTS -> new short[LENGTH];
            case BYTES -> new byte[LENGTH];
            default -> slot < WIDE ? new long[LENGTH] : new double[LENGTH];
        };
        slots[2 * slot + 1] = segmentOver(array);
        slots[2 * slot] = array;
        return array;
    }

    /** Returns a segment over an array of a numeric primitive type. A pattern switch would take long to link. */
    public static MemorySegment segmentOver(Object array) {
        if (array instanceof double[] values) return MemorySegment.ofArray(values);
        if (array instanceof float[] values) return MemorySegment.ofArray(values);
        if (array instanceof long[] values) return MemorySegment.ofArray(values);
        if (array instanceof int[] values) return MemorySegment.ofArray(values);
        if (array instanceof short[] values) return MemorySegment.ofArray(values);
        return array instanceof char[] values ? MemorySegment.ofArray(values) : MemorySegment.ofArray((byte[]) array);
    }

    @SuppressWarnings("ReferenceEquality")
    private MemorySegment segment(Object tile) {
        int slot = 0;
        while (slots[slot] != tile) slot += 2;
        return (MemorySegment) slots[slot + 1];
    }

    /** Copies bytes to the start of a tile. */
    public void read(long address, Object tile, long bytes) {
        Raw.copy(Raw.ALL, address, segment(tile), 0, bytes);
    }

    /** Copies bytes from the start of a tile. */
    public void write(Object tile, long address, long bytes) {
        Raw.copy(segment(tile), 0, Raw.ALL, address, bytes);
    }

    /** Reads {@code n} elements of 1, 2, 4 or 8 bytes, sign-extended. */
    public void readBits(long address, int width, long[] tile, int n) {
        Object staged = width == 8 ? tile : array(width == 4 ? INTS : width == 2 ? SHORTS : BYTES);
        read(address, staged, (long) n * width);
        if (width == 4) widen(ints(), tile, n);
        if (width == 2) widen(shorts(), tile, n);
        if (width == 1) widen(bytes(), tile, n);
    }

    /** Writes the low 1, 2, 4 or 8 bytes of {@code n} values. */
    public void writeBits(long[] tile, int n, long address, int width) {
        Object staged = width == 8 ? tile : array(width == 4 ? INTS : width == 2 ? SHORTS : BYTES);
        if (width == 4) narrow(tile, ints(), n);
        if (width == 2) narrow(tile, shorts(), n);
        if (width == 1) narrow(tile, bytes(), n);
        write(staged, address, (long) n * width);
    }

    /** Like {@link #readBits}, for any array and length. It overwrites the last tile of longs. */
    public void load(long address, int width, long[] words, int n) {
        if (width == Long.BYTES) {
            Raw.copy(Raw.ALL, address, MemorySegment.ofArray(words), 0, 8L * n);
            return;
        }
        long[] tile = longs(WIDE - 1);
        for (int done = 0; done < n; done += LENGTH) {
            int count = Math.min(LENGTH, n - done);
            readBits(address + (long) done * width, width, tile, count);
            System.arraycopy(tile, 0, words, done, count);
        }
    }

    /** Like {@link #writeBits}, for any part of any array. It overwrites the last tile of longs. */
    public void store(long[] words, int from, int n, long address, int width) {
        if (width == Long.BYTES) {
            Raw.copy(MemorySegment.ofArray(words), 8L * from, Raw.ALL, address, 8L * n);
            return;
        }
        long[] tile = longs(WIDE - 1);
        for (int done = 0; done < n; done += LENGTH) {
            int count = Math.min(LENGTH, n - done);
            System.arraycopy(words, from + done, tile, 0, count);
            writeBits(tile, count, address + (long) done * width, width);
        }
    }

    /** Sets {@code count} values, from number {@code at} on, to evenly spaced ones. */
    public static void sequence(long[] values, int at, int count, long first, long step) {
        long value = first;
        for (int i = at; i < at + count; i++, value += step) values[i] = value;
    }

    /** Reads integers or booleans; a {@code UINT64} past the signed range comes out negative. */
    public void readLongs(DType dtype, long address, long[] tile, int n) {
        readBits(address, dtype.byteSize(), tile, n);
        if (dtype == DType.BOOL || (dtype.isUnsigned() && dtype != DType.UINT64)) {
            for (int i = 0; i < n; i++) tile[i] = Elements.widen(dtype, tile[i]);
        }
    }

    /** Reads elements of any real dtype. It may overwrite the last tile of longs. */
    public void readDoubles(DType dtype, long address, double[] tile, int n) {
        if (dtype == DType.FLOAT64) {
            read(address, tile, 8L * n);
        } else if (dtype == DType.FLOAT32) {
            read(address, floats(), 4L * n);
            widen(floats(), tile, n);
        } else {
            long[] bits = longs(WIDE - 1);
            readBits(address, dtype.byteSize(), bits, n);
            for (int i = 0; i < n; i++) tile[i] = Elements.decode(dtype, bits[i]);
        }
    }

    /** Writes elements of a floating dtype. */
    public void writeDoubles(double[] tile, int n, long address, DType dtype) {
        if (dtype == DType.FLOAT64) {
            write(tile, address, 8L * n);
        } else if (dtype == DType.FLOAT32) {
            narrow(tile, floats(), n);
            write(floats(), address, 4L * n);
        } else {
            short[] halves = shorts();
            for (int i = 0; i < n; i++) {
                halves[i] = dtype == DType.FLOAT16 ? Halves.toFloat16(tile[i]) : Halves.toBfloat16(tile[i]);
            }
            write(halves, address, 2L * n);
        }
    }

    private static void widen(int[] from, long[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = from[i];
    }

    private static void widen(short[] from, long[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = from[i];
    }

    private static void widen(byte[] from, long[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = from[i];
    }

    private static void widen(float[] from, double[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = from[i];
    }

    private static void narrow(long[] from, int[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = (int) from[i];
    }

    private static void narrow(long[] from, short[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = (short) from[i];
    }

    private static void narrow(long[] from, byte[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = (byte) from[i];
    }

    private static void narrow(double[] from, float[] to, int n) {
        for (int i = 0; i < n; i++) to[i] = (float) from[i];
    }
}
