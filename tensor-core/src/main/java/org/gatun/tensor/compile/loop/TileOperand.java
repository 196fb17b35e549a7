package org.gatun.tensor.compile.loop;

import java.nio.ByteOrder;
import org.gatun.tensor.kernel.Storage;
import org.gatun.tensor.kernel.StridedCopy;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker.Axis;
import org.jspecify.annotations.Nullable;

/** One operand of a tiled loop: where its elements are, and how far apart along the tile's rows and columns. */
final class TileOperand {
    final int slot;
    final int size;
    final long rowStride;
    final long columnStride;
    final boolean written;

    /** The storage to go through if positions are offsets into it, or null if they are addresses. */
    final @Nullable Storage storage;

    private TileOperand(
            int slot, int size, long rowStride, long columnStride, boolean written, @Nullable Storage storage) {
        this.slot = slot;
        this.size = size;
        this.rowStride = rowStride;
        this.columnStride = columnStride;
        this.written = written;
        this.storage = storage;
    }

    static TileOperand of(StridedTensor tensor, int slot, long rowStride, Axis columns, boolean written) {
        Storage storage = tensor.storage();
        int size = tensor.elementSize();
        long columnStride = columns.length() == 1 ? size : columns.strides()[slot];
        return new TileOperand(slot, size, rowStride, columnStride, written, storage.isAddressable() ? null : storage);
    }

    /** A stream that the loop uses in place. */
    static TileOperand direct(int slot, int size, long rowStride) {
        return new TileOperand(slot, size, rowStride, size, false, null);
    }

    /** Returns the position of a tensor's first element. */
    static long origin(StridedTensor tensor) {
        return tensor.storage().isAddressable()
                ? tensor.address()
                : tensor.layout().offset() * tensor.elementSize();
    }

    /** Returns whether its elements lie closer together down a column than along a row. */
    boolean isCrossed() {
        return rowStride != 0 && Math.abs(rowStride) < Math.abs(columnStride);
    }

    /** Returns whether {@link PairGather} can gather it. */
    boolean alternates() {
        return columnStride == 2L * size
                && size <= Long.BYTES
                && storage == null
                && !isCrossed()
                && ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
    }

    /** Copies a tile into rows that are {@code pitch} bytes apart. */
    void gather(long position, int rows, int columns, long to, long pitch) {
        if (storage == null) {
            StridedCopy.move(position, rowStride, columnStride, to, pitch, size, rows, columns, size);
            return;
        }
        for (int row = 0; row < rows; row++) {
            storage.read(position + row * rowStride, columnStride, size, columns, to + row * pitch);
        }
    }

    /** The reverse of {@link #gather}. */
    void scatter(long position, int rows, int columns, long from, long pitch) {
        if (storage == null) {
            StridedCopy.move(from, pitch, size, position, rowStride, columnStride, rows, columns, size);
            return;
        }
        for (int row = 0; row < rows; row++) {
            storage.write(position + row * rowStride, columnStride, size, columns, from + row * pitch);
        }
    }
}
