package org.gatun.linalg.matrix;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.layout.Layout;
import org.gatun.tensor.strided.Pins;
import org.gatun.tensor.strided.StridedTensor;
import org.jspecify.annotations.Nullable;

/**
 * A tensor seen as a batch of matrices, numbered in C order.
 *
 * @param strides the step along each axis of {@code batch}, zero where the tensor is broadcast
 */
public record Stack(Matrix first, long[] batch, long[] strides) {
    /** Pins an addressable tensor whose last two axes are its matrices and whose others broadcast to the batch. */
    public static Stack of(Pins pins, Tensor tensor, long[] batch) {
        return of(pins, tensor, batch, true, true);
    }

    /** Like {@link #of(Pins, Tensor, long[])}; a missing axis counts as one row or one column. */
    public static Stack of(Pins pins, Tensor tensor, long[] batch, boolean hasRows, boolean hasColumns) {
        Layout layout = StridedTensor.of(tensor).layout();
        int columnAxis = layout.ndim() - (hasColumns ? 1 : 0);
        int rowAxis = columnAxis - (hasRows ? 1 : 0);
        Matrix first = new Matrix(
                tensor.dtype(),
                pins.address(tensor),
                hasRows ? layout.dim(rowAxis) : 1,
                hasColumns ? layout.dim(columnAxis) : 1,
                hasRows ? layout.stride(rowAxis) : 1,
                hasColumns ? layout.stride(columnAxis) : 1,
                false);
        long[] strides = new long[batch.length];
        for (int axis = 0; axis < rowAxis; axis++) {
            if (layout.dim(axis) != 1) strides[batch.length - rowAxis + axis] = layout.stride(axis);
        }
        return new Stack(first, batch, strides);
    }

    public long entries() {
        long entries = 1;
        for (long length : batch) entries *= length;
        return entries;
    }

    public Matrix at(long entry) {
        return entry == 0 ? first : first.movedTo(address(entry));
    }

    public long address(long entry) {
        long offset = 0;
        long rest = entry;
        for (int axis = batch.length - 1; axis > 0; axis--) {
            offset += rest % batch[axis] * strides[axis];
            rest /= batch[axis];
        }
        if (batch.length > 0) offset += rest * strides[0];
        return first.address() + offset * first.dtype().byteSize();
    }

    public Stack transposed() {
        return new Stack(first.transposed(), batch, strides);
    }

    /** Returns whether every entry is the same matrix. */
    public boolean isRepeated() {
        for (long stride : strides) {
            if (stride != 0) return false;
        }
        return true;
    }

    /** Returns the entries one below the other as a single matrix, or null if strides cannot express that. */
    public @Nullable Matrix folded() {
        long rows = first.rows();
        long rowStride = first.rowStride();
        for (int axis = batch.length - 1; axis >= 0; axis--) {
            if (batch[axis] == 1) continue;
            if (rows == 1) rowStride = strides[axis];
            if (strides[axis] != rows * rowStride) return null;
            rows *= batch[axis];
        }
        return new Matrix(
                first.dtype(), first.address(), rows, first.columns(), rowStride, first.columnStride(), false);
    }
}
