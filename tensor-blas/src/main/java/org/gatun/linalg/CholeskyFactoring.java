package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.Tensor;

/** Cholesky factorisations of batches, computed in the result itself. */
final class CholeskyFactoring {
    // Threaded potrf goes through syrk, which overruns its buffer from an order of about 15,000.
    private static final long MAX_DIRECT_ORDER = 8192;
    private static final long BLOCK = 1024;

    private CholeskyFactoring() {}

    static Tensor factor(Tensor a, Triangle triangle) {
        long n = Operands.requireSquare("cholesky", a);
        return factor(a, triangle, n <= MAX_DIRECT_ORDER ? n : BLOCK);
    }

    static Tensor factor(Tensor a, Triangle triangle, long block) {
        long n = a.size(-1);
        boolean isLower = triangle.isLower();
        List<Tensor> results = Job.run("cholesky", a, job -> {
            Stack input = job.input(a);
            Tensor result = job.result(job.dtype(), n, n);
            Stack factors = job.output(result);
            if (n == 0) return List.of(result);
            job.forEach(input.first(), () -> entry -> {
                job.load(entry, input.at(entry), factors.at(entry));
                // Transposing a Hermitian matrix conjugates it, and so turns its upper factor into a lower one.
                Matrix lower = isLower ? factors.at(entry) : factors.at(entry).transposed();
                long minor = factorLower(lower, block);
                if (minor != 0) {
                    throw job.failure(
                            entry,
                            "is not positive definite (its leading minor of order " + minor
                                    + " is not positive); use solve or eigh, or add a small multiple of the identity");
                }
                Matrices.zeroUpper(lower);
            });
            return List.of(result);
        });
        return results.getFirst();
    }

    /** Returns 0, or the order of the first leading minor that is not positive. */
    private static long factorLower(Matrix a, long block) {
        long n = a.rows();
        for (long start = 0; start < n; start += block) {
            long end = Math.min(n, start + block);
            Matrix panel = a.rows(start, n).columns(start, end);
            if (start > 0) {
                Matrix done = a.rows(start, n).columns(0, start);
                Blas.gemm(Blas.MINUS_ONE, done, done.rows(0, end - start).adjoint(), Blas.ONE, panel);
            }
            Matrix diagonal = panel.rows(0, end - start);
            boolean isColumnMajor = diagonal.isColumnMajor();
            int info = Lapack.potrf(isColumnMajor ? diagonal : diagonal.transposed(), isColumnMajor);
            if (info != 0) return start + info;
            if (end < n) {
                Triangular conjugate = new Triangular(diagonal.adjoint().transposed(), true, false);
                conjugate.solve(panel.rows(end - start, panel.rows()).transposed());
            }
        }
        return firstNanOnDiagonal(a);
    }

    /** OpenBLAS takes a NaN pivot, which overflow in an indefinite matrix can produce, for a positive one. */
    private static long firstNanOnDiagonal(Matrix a) {
        for (long i = 0; i < a.rows(); i++) {
            if (Double.isNaN(Reals.get(a.dtype(), a.at(i, i)))) return i + 1;
        }
        return 0;
    }
}
