package org.gatun.sparse;

import org.gatun.sparse.storage.ByColumn;
import org.gatun.sparse.storage.SparseStorage;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A matrix in compressed sparse column form, the best for slicing columns and for products with a dense operand on the left. The entries of column {@code i} lie from
 * {@code indptr[i]} up to {@code indptr[i + 1]} in {@link #indices()} and {@link #values()}, in any order.
 */
public final class CscMatrix extends SparseMatrix {
    private final ByColumn storage;

    CscMatrix(ByColumn storage) {
        super(storage.rows(), storage.columns());
        this.storage = storage;
    }

    /** Checks three vectors, the first two {@code INT32} or {@code INT64}, and returns the matrix over their memory. */
    public static CscMatrix wrap(long rows, long columns, Tensor indptr, Tensor indices, Tensor values) {
        Validation.shape("CscMatrix.wrap", rows, columns);
        return new CscMatrix(Validation.compressed("CscMatrix.wrap", "row", columns, rows, indptr, indices, values)
                .transpose());
    }

    /** Returns a read-only view of where each column starts, followed by the number of entries. */
    public Tensor indptr() {
        return storage.transpose().arrays().pointers().asReadOnly();
    }

    /** Returns a read-only view of the row of each entry. */
    public Tensor indices() {
        return storage.transpose().arrays().indices().asReadOnly();
    }

    /** Returns the value of each entry; writing to it changes the matrix. */
    public Tensor values() {
        return storage.values();
    }

    @Override
    public CsrMatrix transpose() {
        return new CsrMatrix(storage.transpose());
    }

    @Override
    public CscMatrix keep(Scope scope) {
        return new CscMatrix(storage.map(scope::keep, scope::keep));
    }

    @Override
    SparseStorage storage() {
        return storage;
    }
}
