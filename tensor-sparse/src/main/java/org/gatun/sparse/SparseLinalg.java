package org.gatun.sparse;

import java.util.function.UnaryOperator;
import org.gatun.linalg.LinalgException;
import org.gatun.linalg.Svd;
import org.gatun.sparse.solve.ConjugateGradients;
import org.gatun.sparse.solve.Lanczos;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Iterative solvers for sparse matrices, as in {@code scipy.sparse.linalg}. */
public final class SparseLinalg {
    private SparseLinalg() {}

    /** Solves {@code a @ x = b} by conjugate gradients, for a symmetric or Hermitian positive definite matrix. */
    public static CgResult cg(SparseMatrix a, Tensor b) {
        return cg(a, b, CgOptions.defaults());
    }

    /** Runs {@link #cg(SparseMatrix, Tensor)} with options. Failure to converge is reported, not thrown. */
    public static CgResult cg(SparseMatrix a, Tensor b, CgOptions options) {
        if (a.rows != a.columns) {
            throw new IllegalArgumentException("cg: " + a.shape() + " is not square; pass a positive definite matrix");
        }
        requireVector("b", b, a);
        DType dtype = floating(DType.resultType(a.dtype(), b.dtype()));
        Tensor guess = options.initialGuess;
        if (guess != null) {
            requireVector("the initial guess", guess, a);
            dtype = guess.dtype().isComplex() ? DType.resultType(dtype, DType.COMPLEX64) : dtype;
        }
        UnaryOperator<Tensor> preconditioner = options.preconditioner;
        try (Scope scope = Scope.open()) {
            SparseMatrix matrix = cast(a, dtype).toCsr();
            Tensor x = guess == null ? Tensor.zeros(dtype, a.rows) : guess.astype(dtype);
            CgResult result = new ConjugateGradients(matrix::matmul, preconditioner, b.astype(dtype), x)
                    .solve(options.rtol, options.atol, options.maxIterations > 0 ? options.maxIterations : 10 * a.rows);
            return new CgResult(
                    scope.keep(result.solution()), result.status(), result.iterations(), result.residualNorm());
        }
    }

    /** Returns the {@code k} largest singular values, in descending order, and their vectors. */
    public static Svd svds(SparseMatrix a, int k) {
        return svds(a, k, SvdsOptions.defaults());
    }

    /** Runs {@link #svds(SparseMatrix, int)} with options; throws {@link LinalgException} if it does not converge. */
    public static Svd svds(SparseMatrix a, int k, SvdsOptions options) {
        if (k < 1 || k > Math.min(a.rows, a.columns)) {
            throw new IllegalArgumentException("svds: " + a.shape() + " does not have " + k
                    + " singular values; ask for at least 1 and at most its smaller size");
        }
        DType dtype = floating(a.dtype());
        double finest = dtype.realType() == DType.FLOAT32 ? 1e-7 : 1e-12;
        try (Scope scope = Scope.open()) {
            CsrMatrix matrix = cast(a, DType.resultType(dtype, DType.FLOAT64)).toCsr();
            if (!matrix.values().isfinite().all().getBoolean()) {
                throw new LinalgException("svds: the matrix holds a NaN or an infinity; remove or replace it");
            }
            double tolerance = options.tolerance > 0 ? options.tolerance : finest;
            Svd svd = Lanczos.solve(matrix, k, Rng.seeded(options.seed), tolerance, options.maxRestarts);
            return new Svd(
                    scope.keep(svd.u().astype(dtype)),
                    scope.keep(svd.s().astype(dtype.realType())),
                    scope.keep(svd.vh().astype(dtype)));
        }
    }

    private static SparseMatrix cast(SparseMatrix a, DType dtype) {
        return a.dtype() == dtype ? a : a.astype(dtype);
    }

    private static DType floating(DType dtype) {
        return DType.resultType(dtype, dtype.isFloating() || dtype.isComplex() ? DType.FLOAT32 : DType.FLOAT64);
    }

    private static void requireVector(String name, Tensor vector, SparseMatrix a) {
        Validation.dtype("cg", vector.dtype());
        if (vector.ndim() != 1 || vector.size() != a.rows) {
            throw new IllegalArgumentException("cg: " + name + " has shape " + vector.shape() + ", but the matrix is "
                    + a.shape() + "; pass a vector of length " + a.rows);
        }
    }
}
