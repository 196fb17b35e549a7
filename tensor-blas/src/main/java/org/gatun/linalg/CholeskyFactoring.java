package org.gatun.linalg;

import java.util.List;
import java.util.function.LongConsumer;
import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;

/** The Cholesky factorisation of one entry of a batch, computed in place in {@code lower}. */
record CholeskyFactoring(Job job, long entry, Matrix lower) {
    // Threaded potrf goes through syrk, which overruns its buffer from an order of about 15,000.
    private static final long MAX_DIRECT_ORDER = 8192;
    private static final long WIDE_PANEL = 1024;

    static Tensor factor(Tensor a, Triangle triangle) {
        long n = Operands.requireSquare("cholesky", a);
        return factor(a, triangle, n <= MAX_DIRECT_ORDER ? n : WIDE_PANEL);
    }

    static Tensor factor(Tensor a, Triangle triangle, long panelWidth) {
        long n = a.size(-1);
        boolean isLower = triangle.isLower();
        DType dtype = Operands.inexact("cholesky", a);
        List<TensorType> types = List.of(new TensorType(dtype, n, n));
        List<Tensor> results = MatrixOp.apply("cholesky", a, types, job -> {
            Stack input = job.input(0);
            Stack factors = job.output(0);
            if (n == 0) return;
            if (n == panelWidth && TinySolver.takes(dtype, n, 0)) {
                job.forEachInJava(
                        input.first(),
                        () -> tinyLane(
                                job, isLower ? input : input.transposed(), isLower ? factors : factors.transposed()));
                return;
            }
            job.forEach(input.first(), () -> entry -> {
                // Transposing a Hermitian matrix conjugates it, and so turns its upper factor into a lower one.
                Matrix source = isLower ? input.at(entry) : input.at(entry).transposed();
                Matrix lower = isLower ? factors.at(entry) : factors.at(entry).transposed();
                job.load(entry, source, lower);
                CholeskyFactoring steps = new CholeskyFactoring(job, entry, lower);
                for (long start = 0; start < n; start += panelWidth) {
                    steps.factorPanel(start, Math.min(n, start + panelWidth));
                }
                Matrices.zeroUpper(lower);
            });
        });
        return results.getFirst();
    }

    private static LongConsumer tinyLane(Job job, Stack input, Stack factors) {
        TinySolver solver = new TinySolver(job, input.first().rows(), 0);
        return entry -> {
            int minor = solver.cholesky(
                    entry, input.first(), input.address(entry), factors.first(), factors.address(entry));
            if (minor != 0) throw notPositive(job, entry, minor);
        };
    }

    private static LinalgException notPositive(Job job, long entry, long minor) {
        return job.failure(
                entry,
                "is not positive definite (its leading minor of order " + minor
                        + " is not positive); use solve or eigh, or add a small multiple of the identity");
    }

    private void factorPanel(long start, long end) {
        Matrix rest = lower.rows(start, lower.rows());
        if (start > 0) {
            Matrix done = rest.columns(0, start);
            Blas.gemm(Blas.MINUS_ONE, done, done.rows(0, end - start).adjoint(), Blas.ONE, rest.columns(start, end));
        }
        Matrix diagonal = lower.rows(start, end).columns(start, end);
        boolean isColumnMajor = diagonal.isColumnMajor();
        long minor = Lapack.potrf(isColumnMajor ? diagonal : diagonal.transposed(), isColumnMajor);
        if (minor == 0) minor = firstNanOnDiagonal(diagonal);
        if (minor != 0) throw notPositive(job, entry, start + minor);
        if (end < lower.rows()) {
            Triangular conjugate = new Triangular(diagonal.adjoint().transposed(), true, false);
            conjugate.solve(lower.rows(end, lower.rows()).columns(start, end).transposed());
        }
    }

    /** OpenBLAS takes a NaN pivot, which overflow in an indefinite matrix can produce, for a positive one. */
    private static long firstNanOnDiagonal(Matrix a) {
        for (long i = 0; i < a.rows(); i++) {
            if (Double.isNaN(Reals.get(a.dtype(), a.at(i, i)))) return i + 1;
        }
        return 0;
    }
}
