package org.gatun.sparse.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;

/** Consecutive 32-bit or 64-bit indices in pinned memory. */
record IndexArray(long address, boolean wide) {
    /** Pins an index tensor; a freshly allocated one is pinned in place and can be written. */
    static IndexArray of(Pins pins, Tensor indices) {
        return new IndexArray(pins.contiguous(indices), indices.dtype() == DType.INT64);
    }

    static IndexArray scratch(Pins pins, DType dtype, long count) {
        return new IndexArray(pins.scratch(Math.multiplyExact(count, dtype.byteSize())), dtype == DType.INT64);
    }

    static IllegalStateException changed() {
        return new IllegalStateException("sparse matrix: its index tensors were changed after validation and no longer"
                + " describe a matrix of its shape; leave wrapped indices alone, or wrap a copy");
    }

    long get(long position) {
        return wide ? Raw.getLong(address + position * Long.BYTES) : Raw.getInt(address + position * Integer.BYTES);
    }

    /** Returns an index that is certain to lie in {@code [0, bound)}. */
    long below(long position, long bound) {
        long index = get(position);
        if (Long.compareUnsigned(index, bound) >= 0) {
            throw changed();
        }
        return index;
    }

    void set(long position, long index) {
        if (wide) {
            Raw.setLong(address + position * Long.BYTES, index);
        } else {
            Raw.setInt(address + position * Integer.BYTES, (int) index);
        }
    }

    /** Returns the array that starts at {@code position}. */
    IndexArray from(long position) {
        return new IndexArray(address + bytes(position), wide);
    }

    long bytes(long count) {
        return count * (wide ? Long.BYTES : Integer.BYTES);
    }
}
