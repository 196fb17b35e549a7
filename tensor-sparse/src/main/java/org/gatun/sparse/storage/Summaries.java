package org.gatun.sparse.storage;

import org.gatun.sparse.kernel.CoordinateArrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Dense vectors drawn from a sparse matrix. */
public final class Summaries {
    private Summaries() {}

    /** Returns the sum of each row, in the dtype of a dense sum. Floats are accumulated in double precision. */
    public static Tensor rowSums(SparseStorage matrix) {
        DType dtype = matrix.values().dtype();
        DType result = Tensor.zeros(dtype, 0).sum().dtype();
        DType wide = result.isInteger() ? result : DType.resultType(dtype, DType.FLOAT64);
        Tensor values = matrix.promote(wide).values();
        return Tensor.zeros(wide, matrix.rows())
                .scatterAdd(matrix.coordinates().rowIndices(), values, 0)
                .astype(result);
    }

    /** Returns, for each entry, the element of a dense matrix that broadcasts to its place. */
    public static Tensor sample(SparseStorage matrix, Tensor dense) {
        if (dense.size() == 1) {
            return dense.reshape(1);
        }
        Coordinates entries = new Coordinates(matrix.coordinates());
        if (dense.size(0) == 1) {
            return dense.select(0, 0).take(entries.columnIndices());
        }
        return dense.size(1) == 1
                ? dense.select(1, 0).take(entries.rowIndices())
                : dense.get(entries.rowIndices(), entries.columnIndices());
    }

    public static Tensor diagonal(SparseStorage matrix, long offset) {
        long length = Assembly.diagonalLength(matrix.rows(), matrix.columns(), offset);
        Coordinates entries = new Coordinates(matrix.coordinates());
        Tensor offsets = entries.columnIndices().subtract(entries.rowIndices());
        CoordinateArrays on = entries.filter(offsets.equal(offset)).addends();
        return Tensor.zeros(matrix.values().dtype(), length)
                .scatterAdd(offset >= 0 ? on.rowIndices() : on.columnIndices(), on.values(), 0);
    }
}
