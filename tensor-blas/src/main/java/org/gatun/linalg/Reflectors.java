package org.gatun.linalg;

import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;

/**
 * Workspace for Householder QR. Q is kept as blocks {@code I - V T V^H} and applied by matrix products, which write a
 * row-major result directly and are faster than LAPACK's own narrow blocks.
 */
final class Reflectors {
    private static final long BLOCK = 96;

    private final Job job;
    private final long count;
    private final long block;
    private final Matrix vectors;
    private final Matrix triangles;
    private final Matrix work;

    /**
     * Prepares for matrices of {@code m} by {@code n}, neither zero.
     *
     * @param width the columns of the matrices that Q will be applied to
     * @param isOneBlock whether to pay for one block of all reflectors, which halves the work of {@link #expand}
     */
    Reflectors(Job job, long m, long n, long width, boolean isOneBlock) {
        this.job = job;
        count = Math.min(m, n);
        block = isOneBlock ? count : Math.min(count, BLOCK);
        vectors = job.workspace(m, n);
        triangles = job.workspace(block, count);
        work = job.workspace(block, Math.max(n, width));
    }

    /** Factors {@code a} and writes all of {@code r}, which has at least as many rows as there are reflectors. */
    void factor(long entry, Matrix a, Matrix r) {
        job.load(entry, a, vectors);
        Lapack.geqrt(vectors, triangles, work);
        Matrix top = vectors.rows(0, count);
        if (!Matrices.isFinite(top)) throw job.failure(entry, "has a norm that overflows; scale it down first");
        Matrices.copy(top, r.rows(0, count));
        Matrices.zeroUpper(r.transposed());
        Matrices.zeroUpper(top.columns(0, count));
        Matrices.setUnitDiagonal(top);
    }

    /** Writes the leading columns of Q. */
    void form(Matrix q) {
        if (block == count && q.columns() == count) {
            Matrices.setIdentity(q.rows(0, count));
            expand(q);
            return;
        }
        Matrices.setIdentity(q);
        for (long start = (count - 1) / block * block; start >= 0; start -= block) {
            // The columns to the left are still zero in the rows that this block changes.
            Matrix rest = q.rows(start, q.rows()).columns(start, q.columns());
            apply(start, rest, rest.rows());
        }
    }

    /** Replaces {@code c} with the thin Q times c's top rows; its other rows need not be initialised. One block only. */
    void expand(Matrix c) {
        apply(0, c, count);
    }

    /** Applies one block to {@code c}, taking its rows from {@code filled} on as zero. */
    private void apply(long start, Matrix c, long filled) {
        long end = Math.min(count, start + block);
        Matrix v = vectors.rows(start, vectors.rows()).columns(start, end);
        Matrix w = work.rows(0, end - start).columns(0, c.columns());
        Blas.gemm(Blas.ONE, v.rows(0, filled).adjoint(), c.rows(0, filled), Blas.ZERO, w);
        Triangular.upper(triangles.rows(0, end - start).columns(start, end)).multiply(w);
        Blas.gemm(Blas.MINUS_ONE, v.rows(0, filled), w, Blas.ONE, c.rows(0, filled));
        if (filled < c.rows()) {
            Blas.gemm(Blas.MINUS_ONE, v.rows(filled, c.rows()), w, Blas.ZERO, c.rows(filled, c.rows()));
        }
    }
}
