package org.gatun.tensor.op.index;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.RawElements;

/** Turns the values of a pinned index tensor into offsets, checking each as it is read. */
final class IndexReader {
    private final Subscript subscript;
    private final DType dtype;
    private final long address;

    IndexReader(Subscript subscript, long address) {
        this.subscript = subscript;
        this.dtype = subscript.indices.dtype();
        this.address = address;
    }

    /** Stores the offsets of {@code count} indices, each plus {@code base}, from {@code offsets[at]} on. */
    void store(long[] offsets, int at, int count, long base, long first, long stride) {
        long width = dtype.byteSize();
        long source = address + first * width;
        long length = subscript.length;
        long step = subscript.step;
        if (subscript.addressed.ndim() <= 1 && dtype == DType.INT64) {
            for (int i = at; i < at + count; i++, source += stride * Long.BYTES) {
                offsets[i] = base + checked(Raw.getLong(source), length) * step;
            }
        } else if (subscript.addressed.ndim() <= 1 && dtype == DType.INT32) {
            for (int i = at; i < at + count; i++, source += stride * Integer.BYTES) {
                offsets[i] = base + checked(Raw.getInt(source), length) * step;
            }
        } else {
            for (int i = at; i < at + count; i++, source += stride * width) {
                offsets[i] = base + offset(source);
            }
        }
    }

    /** Adds the offsets of {@code count} indices to those from {@code offsets[at]} on. */
    void add(long[] offsets, int at, int count, long first, long stride) {
        long width = dtype.byteSize();
        long source = address + first * width;
        for (int i = at; i < at + count; i++, source += stride * width) {
            offsets[i] += offset(source);
        }
    }

    /** Returns whether the indices are of a usual dtype and address a single axis. */
    boolean isPlain() {
        return (dtype == DType.INT64 || dtype == DType.INT32) && subscript.addressed.ndim() <= 1;
    }

    /** Copies the elements, of at most 8 bytes, that {@code count} consecutive plain indices pick from a table. */
    void lookUp(long table, long first, int count, long result, int width) {
        long source = address + first * dtype.byteSize();
        long step = subscript.step * width;
        if (dtype == DType.INT64 && width == Integer.BYTES) {
            lookUpInts(table, step, source, count, result);
        } else if (dtype == DType.INT64 && width == Long.BYTES) {
            lookUpLongs(table, step, source, count, result);
        } else {
            for (int i = 0; i < count; i++) {
                long index = dtype == DType.INT64 ? Raw.getLong(source + i * 8L) : Raw.getInt(source + i * 4L);
                long bits = Raw.getBits(table + checked(index, subscript.length) * step, width);
                Raw.setBits(result + (long) i * width, width, bits);
            }
        }
    }

    private void lookUpInts(long table, long step, long source, int count, long result) {
        long length = subscript.length;
        for (int i = 0; i < count; i++) {
            Raw.setInt(result + i * 4L, Raw.getInt(table + checked(Raw.getLong(source + i * 8L), length) * step));
        }
    }

    private void lookUpLongs(long table, long step, long source, int count, long result) {
        long length = subscript.length;
        for (int i = 0; i < count; i++) {
            Raw.setLong(result + i * 8L, Raw.getLong(table + checked(Raw.getLong(source + i * 8L), length) * step));
        }
    }

    private long offset(long source) {
        long index = dtype == DType.INT64 ? Raw.getLong(source) : widened(source);
        return subscript.addressed.offset(checked(index, subscript.length), 0);
    }

    private long widened(long source) {
        long index = RawElements.getLong(dtype, source);
        if (index < 0 && dtype.isUnsigned()) {
            throw subscript.outside(index);
        }
        return index;
    }

    private long checked(long index, long length) {
        return Long.compareUnsigned(index, length) < 0 ? index : fromTheEnd(index, length);
    }

    private long fromTheEnd(long index, long length) {
        if (index >= 0 || index < -length) {
            throw subscript.outside(index);
        }
        return index + length;
    }
}
