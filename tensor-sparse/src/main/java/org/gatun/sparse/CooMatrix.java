package org.gatun.sparse;

import org.gatun.sparse.storage.Coordinates;
import org.gatun.sparse.storage.SparseStorage;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A matrix in coordinate form: a row, a column and a value for each entry, in any order. It is the best for assembly,
 * and takes no memory for empty rows or columns.
 */
public final class CooMatrix extends SparseMatrix {
    private final Coordinates storage;

    CooMatrix(Coordinates storage) {
        super(storage.rows(), storage.columns());
        this.storage = storage;
    }

    /** Checks three vectors, the first two {@code INT32} or {@code INT64}, and returns the matrix over their memory. */
    public static CooMatrix wrap(long rows, long columns, Tensor rowIndices, Tensor columnIndices, Tensor values) {
        return new CooMatrix(
                Validation.coordinates("CooMatrix.wrap", rows, columns, rowIndices, columnIndices, values));
    }

    /** Returns a read-only view of the row of each entry. */
    public Tensor rowIndices() {
        return storage.rowIndices().asReadOnly();
    }

    /** Returns a read-only view of the column of each entry. */
    public Tensor columnIndices() {
        return storage.columnIndices().asReadOnly();
    }

    /** Returns the value of each entry; writing to it changes the matrix. */
    public Tensor values() {
        return storage.values();
    }

    @Override
    public CooMatrix transpose() {
        return new CooMatrix(storage.transpose());
    }

    @Override
    public CooMatrix keep(Scope scope) {
        return new CooMatrix(storage.map(scope::keep, scope::keep));
    }

    @Override
    SparseStorage storage() {
        return storage;
    }
}
