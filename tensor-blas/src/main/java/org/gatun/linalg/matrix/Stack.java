package org.gatun.linalg.matrix;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker;
import org.jspecify.annotations.Nullable;

/**
 * A tensor seen as a batch of matrices, numbered in C order.
 *
 * @param batch the walk over the entries, which stands still where the tensor is broadcast
 */
public record Stack(Matrix first, Walker batch) {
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
        return new Stack(first, Walker.of(batch, strides));
    }

    public long entries() {
        return batch.size();
    }

    public Matrix at(long entry) {
        return entry == 0 ? first : first.movedTo(address(entry));
    }

    public long address(long entry) {
        return first.address() + batch.offset(entry, 0) * first.dtype().byteSize();
    }

    public Stack transposed() {
        return new Stack(first.transposed(), batch);
    }

    /** Returns whether every entry is the same matrix. */
    public boolean isRepeated() {
        return batch.ndim() <= 1 && batch.last().strides()[0] == 0;
    }

    /** Returns the entries one below the other as a single matrix, or null if strides cannot express that. */
    public @Nullable Matrix folded() {
        long step = batch.last().strides()[0];
        long rowStride = first.rows() == 1 && batch.ndim() == 1 ? step : first.rowStride();
        if (batch.ndim() > 1 || (batch.ndim() == 1 && step != first.rows() * rowStride)) return null;
        long rows = first.rows() * batch.size();
        return new Matrix(
                first.dtype(), first.address(), rows, first.columns(), rowStride, first.columnStride(), false);
    }
}
