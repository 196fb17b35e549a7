package org.gatun.linalg;

import org.gatun.linalg.blas.SpectralLapack;
import org.gatun.linalg.blas.SpectralLapack.SingularVectors;
import org.gatun.linalg.blas.Workspace;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.DType;

/** SVD by LAPACK's fast driver, falling back to the slow one where that does not converge. */
final class DirectSvd implements SvdKernel {
    /** A LAPACK routine with the arguments of {@code gesdd}. */
    interface Driver {
        int run(SingularVectors vectors, Matrix a, Matrix u, long s, Matrix vh, Workspace work);
    }

    private final Job job;
    private final SingularVectors vectors;
    private final Driver first;
    private final Driver fallback;
    private final Matrix copy;
    private final Matrix left;
    private final Matrix right;
    private final Workspace work;

    DirectSvd(Job job, long m, long n, SingularVectors vectors) {
        this(job, m, n, vectors, SpectralLapack::gesdd, SpectralLapack::gesvd);
    }

    DirectSvd(Job job, long m, long n, SingularVectors vectors, Driver first, Driver fallback) {
        this.job = job;
        this.vectors = vectors;
        this.first = first;
        this.fallback = fallback;
        copy = job.workspace(m, n);
        left = job.workspace(m, vectorCount(vectors, m, n));
        right = job.workspace(vectorCount(vectors, n, m), n);
        // The fallback gets the least that LAPACK documents, as a query would link a routine that is hardly ever run.
        work = Workspace.allocate(
                job.pins(),
                job.dtype(),
                5 * Math.min(m, n) + Math.max(m, n) + 1,
                (long) realWorkspace(job.dtype(), m, n, vectors),
                8 * Math.min(m, n),
                query -> SpectralLapack.gesdd(vectors, copy, left, copy.address(), right, query));
    }

    /** Returns how many singular vectors belong to the side of this {@code length}. */
    static long vectorCount(SingularVectors vectors, long length, long otherLength) {
        return switch (vectors) {
            case NONE -> 0;
            case THIN -> Math.min(length, otherLength);
            case FULL -> length;
        };
    }

    /** Returns the length of the longest work array, from LAPACK's formulas: its own query would overflow silently. */
    static double largestWorkspace(DType dtype, long m, long n, SingularVectors vectors) {
        double k = (double) Math.min(m, n);
        double blocks = 64.0 * (m + n);
        if (vectors == SingularVectors.NONE) return blocks;
        return Math.max(Math.max(4 * k * k + 7 * k, k * k + blocks), realWorkspace(dtype, m, n, vectors));
    }

    private static double realWorkspace(DType dtype, long m, long n, SingularVectors vectors) {
        if (!dtype.isComplex()) return 0;
        double k = (double) Math.min(m, n);
        if (vectors == SingularVectors.NONE) return 7 * k;
        return Math.max(5 * k * k + 7 * k, 2.0 * Math.max(m, n) * k + 2 * k * k + k);
    }

    @Override
    public void decompose(long entry, Matrix a, Matrix u, long s, Matrix vh) {
        job.load(entry, a, copy);
        if (first.run(vectors, copy, left, s, right, work) != 0) {
            job.load(entry, a, copy);
            job.requireConverged(entry, fallback.run(vectors, copy, left, s, right, work));
        }
        if (vectors != SingularVectors.NONE) {
            Matrices.copy(left, u);
            Matrices.copy(right, vh);
        }
    }
}
