package org.gatun.sparse;

import org.gatun.sparse.storage.ByRow;
import org.gatun.sparse.storage.SparseStorage;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A matrix in compressed sparse row form, the best for products and for slicing rows. The entries of row {@code i} lie from
 * {@code indptr[i]} up to {@code indptr[i + 1]} in {@link #indices()} and {@link #values()}, in any order.
 */
public final class CsrMatrix extends SparseMatrix {
    private final ByRow storage;

    CsrMatrix(ByRow storage) {
        super(storage.rows(), storage.columns());
        this.storage = storage;
    }

    /** Checks three vectors, the first two {@code INT32} or {@code INT64}, and returns the matrix over their memory. */
    public static CsrMatrix wrap(long rows, long columns, Tensor indptr, Tensor indices, Tensor values) {
        Validation.shape("CsrMatrix.wrap", rows, columns);
        return new CsrMatrix(Validation.compressed("CsrMatrix.wrap", "column", rows, columns, indptr, indices, values));
    }

    /** Returns a read-only view of where each row starts, followed by the number of entries. */
    public Tensor indptr() {
        return storage.arrays().pointers().asReadOnly();
    }

    /** Returns a read-only view of the column of each entry. */
    public Tensor indices() {
        return storage.arrays().indices().asReadOnly();
    }

    /** Returns the value of each entry; writing to it changes the matrix. */
    public Tensor values() {
        return storage.values();
    }

    @Override
    public CscMatrix transpose() {
        return new CscMatrix(storage.transpose());
    }

    @Override
    public CsrMatrix keep(Scope scope) {
        return new CsrMatrix(storage.map(scope::keep, scope::keep));
    }

    @Override
    SparseStorage storage() {
        return storage;
    }
}
