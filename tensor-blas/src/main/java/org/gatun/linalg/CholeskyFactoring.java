package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.Panels;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.threads.Workers;

/** The Cholesky factorisation of one entry of a batch, computed in place in {@code lower}. */
record CholeskyFactoring(Job job, long entry, Matrix lower) {
    // Threaded potrf goes through syrk, which overruns its buffer from an order of about 15,000.
    private static final long MAX_DIRECT_ORDER = 8192;
    private static final long WIDE_PANEL = 1024;
    private static final long MIN_BANDED_ORDER = 256;
    private static final long BAND = 32;

    static Tensor factor(Tensor a, Triangle triangle) {
        long n = Operands.requireSquare("cholesky", a);
        return factor(a, triangle, new Panels(n <= MAX_DIRECT_ORDER ? MAX_DIRECT_ORDER : WIDE_PANEL, false));
    }

    static Tensor factor(Tensor a, Triangle triangle, Panels panels) {
        long n = a.size(-1);
        boolean isLower = triangle.isLower();
        List<Tensor> results = Job.run("cholesky", a, job -> {
            Stack input = job.input(a);
            Tensor result = job.result(job.dtype(), n, n);
            Stack factors = job.output(result);
            if (n == 0) return List.of(result);
            job.forEach(input.first(), () -> entry -> {
                // Transposing a Hermitian matrix conjugates it, and so turns its upper factor into a lower one.
                Matrix source = isLower ? input.at(entry) : input.at(entry).transposed();
                Matrix lower = isLower ? factors.at(entry) : factors.at(entry).transposed();
                CholeskyFactoring steps = new CholeskyFactoring(job, entry, lower);
                if (n >= MIN_BANDED_ORDER && n <= panels.width()) {
                    steps.loadInBands(source);
                    steps.factorDiagonal(0, n);
                } else {
                    panels.factor(n, n, job.loader(entry, source, lower), steps::update, steps::factorPanel);
                }
            });
            return List.of(result);
        });
        return results.getFirst();
    }

    private void update(long from, long to, long start, long end) {
        Matrix rest = lower.rows(start, lower.rows());
        Matrix done = rest.columns(from, to);
        Blas.gemm(Blas.MINUS_ONE, done, done.rows(0, end - start).adjoint(), Blas.ONE, rest.columns(start, end));
    }

    /** Copies, checks and clears each band while it is in the cache, so that nothing is left to do after potrf. */
    private void loadInBands(Matrix source) {
        long n = lower.rows();
        Workers.run((int) Math.ceilDiv(n, BAND), band -> {
            long start = band * BAND;
            long end = Math.min(n, start + BAND);
            job.load(entry, source.rows(start, end), lower.rows(start, end));
            Matrices.zeroUpper(lower.rows(start, end).columns(start, n));
        });
    }

    private Matrix factorDiagonal(long start, long end) {
        Matrix diagonal = lower.rows(start, end).columns(start, end);
        boolean isColumnMajor = diagonal.isColumnMajor();
        long minor = Lapack.potrf(isColumnMajor ? diagonal : diagonal.transposed(), isColumnMajor);
        if (minor == 0) minor = firstNanOnDiagonal(diagonal);
        if (minor != 0) {
            throw job.failure(
                    entry,
                    "is not positive definite (its leading minor of order " + (start + minor)
                            + " is not positive); use solve or eigh, or add a small multiple of the identity");
        }
        return diagonal;
    }

    private void factorPanel(long start, long end) {
        Matrix diagonal = factorDiagonal(start, end);
        Matrices.zero(lower.rows(0, start).columns(start, end));
        Matrices.zeroUpper(diagonal);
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
