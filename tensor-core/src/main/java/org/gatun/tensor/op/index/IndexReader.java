package org.gatun.tensor.op.index;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.kernel.Tiles;

/** Turns the values of a pinned index tensor into offsets, checking each as it is read. */
final class IndexReader {
    /** Fewer indices do not repay a copy to a tile. */
    private static final int SHORT = 64;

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

    /** Copies the elements, of at most 8 bytes, that up to a tile of consecutive plain indices pick from a table. */
    void lookUp(long table, long first, int count, long result, int width) {
        long source = address + first * dtype.byteSize();
        long step = subscript.step * width;
        if (count >= SHORT && width >= Integer.BYTES) {
            Tiles tiles = Tiles.ofThisThread();
            long[] tile = tiles.longs(0);
            tiles.readBits(source, dtype.byteSize(), tile, count);
            if (width == Integer.BYTES) {
                lookUpInts(table, step, tile, tiles.ints(), count);
            } else {
                lookUpLongs(table, step, tile, count);
            }
            tiles.write(width == Integer.BYTES ? tiles.ints() : tile, result, (long) count * width);
        } else {
            for (int i = 0; i < count; i++) {
                long index = dtype == DType.INT64 ? Raw.getLong(source + i * 8L) : Raw.getInt(source + i * 4L);
                long bits = Raw.getBits(table + checked(index, subscript.length) * step, width);
                Raw.setBits(result + (long) i * width, width, bits);
            }
        }
    }

    private void lookUpInts(long table, long step, long[] indices, int[] values, int count) {
        long length = subscript.length;
        for (int i = 0; i < count; i++) values[i] = Raw.getInt(table + checked(indices[i], length) * step);
    }

    private void lookUpLongs(long table, long step, long[] tile, int count) {
        long length = subscript.length;
        for (int i = 0; i < count; i++) tile[i] = Raw.getLong(table + checked(tile[i], length) * step);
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
