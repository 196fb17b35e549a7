package org.gatun.sparse.kernel;

import java.util.function.BinaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;

/** Lines up two canonical matrices on the union of their entries, where any dense function can combine them. */
public record Union(PinnedRows left, PinnedRows right) {

    /** Applies {@code function} wherever either of two matrices of one shape and dtype has an entry. */
    public static RowArrays combine(RowArrays a, RowArrays b, BinaryOperator<Tensor> function) {
        DType dtype = a.values().dtype();
        ValueArithmetic arithmetic = ValueArithmetic.of(dtype);
        DType indexType = RowArrays.indexType(a.rows(), a.columns(), a.nnz() + b.nnz());
        Tensor pointers = StridedTensor.allocate(indexType, a.rows() + 1);
        Split blocks = Entries.split(a.rows(), a.nnz() + b.nnz());
        try (Pins pins = new Pins()) {
            Union union = new Union(PinnedRows.of(pins, a), PinnedRows.of(pins, b));
            IndexArray starts = IndexArray.of(pins, pointers);
            blocks.run((_, first, end) -> {
                for (long row = first; row < end; row++) {
                    starts.set(row + 1, union.length(row));
                }
            });
            long nnz = Structure.accumulate(starts, a.rows());
            if (nnz > a.nnz() + b.nnz()) {
                throw IndexArray.changed();
            }
            Tensor indices = StridedTensor.allocate(indexType, nnz);
            Tensor x = StridedTensor.allocate(arithmetic.dtype, nnz);
            Tensor y = StridedTensor.allocate(arithmetic.dtype, nnz);
            long fromA = pins.contiguous(arithmetic.widen(a.values()));
            long fromB = pins.contiguous(arithmetic.widen(b.values()));
            Entries toA = Entries.of(pins, indices, x, arithmetic);
            Entries toB = Entries.of(pins, indices, y, arithmetic);
            blocks.run((_, first, end) -> {
                for (long row = first; row < end; row++) {
                    union.fill(row, starts.get(row), starts.get(row + 1), fromA, toA, fromB, toB);
                }
            });
            Tensor values = function.apply(StridedTensor.cast(x, dtype), StridedTensor.cast(y, dtype));
            return new RowArrays(a.rows(), a.columns(), pointers, indices, values);
        }
    }

    private long length(long row) {
        long i = left.start(row);
        long j = right.start(row);
        long leftEnd = left.start(row + 1);
        long rightEnd = right.start(row + 1);
        long length = 0;
        for (; i < leftEnd && j < rightEnd; length++) {
            // The sign bits advance the cursors without a branch, which random columns would mispredict.
            long difference = left.column(i) - right.column(j);
            i += (difference - 1) >>> 63;
            j += ~difference >>> 63;
        }
        if (i > leftEnd || j > rightEnd || length + leftEnd - i + rightEnd - j > left.width()) {
            throw IndexArray.changed();
        }
        return length + leftEnd - i + rightEnd - j;
    }

    private void fill(long row, long first, long end, long fromA, Entries toA, long fromB, Entries toB) {
        ValueArithmetic arithmetic = toA.arithmetic();
        long i = left.start(row);
        long j = right.start(row);
        long leftEnd = left.start(row + 1);
        long rightEnd = right.start(row + 1);
        for (long out = first; out < end; out++) {
            long leftColumn = i < leftEnd ? left.column(i) : Long.MAX_VALUE;
            long rightColumn = j < rightEnd ? right.column(j) : Long.MAX_VALUE;
            long column = Math.min(leftColumn, rightColumn);
            if (column == Long.MAX_VALUE) {
                throw IndexArray.changed();
            }
            toA.columns().set(out, column);
            if (leftColumn == column) {
                arithmetic.copy(toA.value(out), fromA + i++ * arithmetic.size);
            } else {
                arithmetic.clear(toA.value(out));
            }
            if (rightColumn == column) {
                arithmetic.copy(toB.value(out), fromB + j++ * arithmetic.size);
            } else {
                arithmetic.clear(toB.value(out));
            }
        }
    }
}
