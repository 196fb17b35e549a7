package org.gatun.sparse.kernel;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;

/** The structure of a row-compressed matrix in pinned memory, read with bounds checks. */
record PinnedRows(IndexArray pointers, IndexArray indices, long nnz, long width) {
    static PinnedRows of(Pins pins, RowArrays matrix) {
        Tensor indices = matrix.indices();
        return new PinnedRows(
                IndexArray.of(pins, matrix.pointers()), IndexArray.of(pins, indices), indices.size(), matrix.columns());
    }

    /** Returns where a row starts, or the last one ends. A start past its end just makes a loop empty. */
    long start(long row) {
        return pointers.below(row, nnz + 1);
    }

    long column(long position) {
        return indices.below(position, width);
    }
}
