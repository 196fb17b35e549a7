package org.gatun.sparse.kernel;

import org.gatun.tensor.Tensor;

/** The three vectors of a matrix in coordinate form. Kernels rely on their lengths, never on their content. */
public record CoordinateArrays(long rows, long columns, Tensor rowIndices, Tensor columnIndices, Tensor values) {
    public CoordinateArrays {
        if (rowIndices.size() != values.size() || columnIndices.size() != values.size()) {
            throw IndexArray.changed();
        }
    }

    public long nnz() {
        return values.size();
    }

    public CoordinateArrays transpose() {
        return new CoordinateArrays(columns, rows, columnIndices, rowIndices, values);
    }

    public CoordinateArrays withValues(Tensor replacement) {
        return new CoordinateArrays(rows, columns, rowIndices, columnIndices, replacement);
    }
}
