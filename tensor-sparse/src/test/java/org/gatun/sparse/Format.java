package org.gatun.sparse;

import java.util.Random;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;

/** The forms that a test matrix can take, including wrapped ones with unsorted and repeated entries. */
enum Format {
    CSR,
    CSC,
    COO,
    DOK,
    UNSORTED_CSR,
    UNSORTED_CSC;

    SparseMatrix of(CooMatrix matrix) {
        return switch (this) {
            case CSR -> matrix.toCsr();
            case CSC -> matrix.toCsc();
            case COO -> matrix;
            case DOK -> matrix.toDok();
            case UNSORTED_CSR -> unsorted(matrix);
            case UNSORTED_CSC -> unsorted(matrix.transpose()).transpose();
        };
    }

    Class<? extends SparseMatrix> resultClass() {
        return switch (this) {
            case CSR, UNSORTED_CSR -> CsrMatrix.class;
            case CSC, UNSORTED_CSC -> CscMatrix.class;
            case COO, DOK -> CooMatrix.class;
        };
    }

    /** Returns entries at random places, some twice. Floats are multiples of 1/4, so that results are exact. */
    static CooMatrix random(long seed, DType dtype, long rows, long columns, int nnz) {
        Random random = new Random(seed);
        int count = rows == 0 || columns == 0 ? 0 : nnz;
        Tensor rowIndices = Tensor.of(random.longs(count, 0, Math.max(rows, 1)).toArray());
        Tensor columnIndices =
                Tensor.of(random.longs(count, 0, Math.max(columns, 1)).toArray());
        return CooMatrix.wrap(rows, columns, rowIndices, columnIndices, exactValues(seed, dtype, count));
    }

    static Tensor exactValues(long seed, DType dtype, long... shape) {
        Tensor values = new RandomTensors(seed).values(dtype, shape);
        return dtype.isFloating() || dtype.isComplex()
                ? values.multiply(4).round().divide(4)
                : values;
    }

    /** Evaluates Python with the matrices as CSR arrays {@code A} and {@code B} and the tensor as {@code x}. */
    static Tensor scipy(String expression, CooMatrix a, CooMatrix b, Tensor x) {
        return NumPy.eval(
                """
                A = scipy.sparse.csr_array((args[0], (args[1], args[2])), shape=args[3])
                B = scipy.sparse.csr_array((args[4], (args[5], args[6])), shape=args[7])
                x = args[8]
                result = %s
                result.toarray() if scipy.sparse.issparse(result) else np.asarray(result)""".formatted(expression),
                a.values(),
                a.rowIndices(),
                a.columnIndices(),
                a.shape().toArray(),
                b.values(),
                b.rowIndices(),
                b.columnIndices(),
                b.shape().toArray(),
                x);
    }

    static Tensor scipy(String expression, CooMatrix a) {
        return scipy(expression, a, a, a.values());
    }

    private static CsrMatrix unsorted(CooMatrix matrix) {
        Tensor order = matrix.rowIndices().argsort();
        Tensor indptr = matrix.rowIndices().take(order).searchsorted(Tensor.arange(matrix.size(0) + 1));
        Tensor indices = matrix.columnIndices().take(order).astype(DType.INT32);
        return CsrMatrix.wrap(
                matrix.size(0), matrix.size(1), indptr, indices, matrix.values().take(order));
    }
}
