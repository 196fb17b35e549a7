package org.gatun.sparse.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** The three vectors of a row-compressed matrix. Kernels rely on their lengths, never on their content. */
public record RowArrays(long rows, long columns, Tensor pointers, Tensor indices, Tensor values) {
    public RowArrays {
        if (pointers.size() != rows + 1 || indices.size() != values.size()) {
            throw IndexArray.changed();
        }
    }

    /** Returns the narrowest index type for a matrix. */
    public static DType indexType(long rows, long columns, long nnz) {
        return Math.max(Math.max(rows, columns), nnz) <= Integer.MAX_VALUE ? DType.INT32 : DType.INT64;
    }

    public long nnz() {
        return values.size();
    }

    public RowArrays withValues(Tensor replacement) {
        return new RowArrays(rows, columns, pointers, indices, replacement);
    }
}
