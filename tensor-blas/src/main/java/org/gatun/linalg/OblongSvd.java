package org.gatun.linalg;

import org.gatun.linalg.blas.SpectralLapack.SingularVectors;
import org.gatun.linalg.matrix.Matrix;

/** Thin SVD of a matrix with one much longer side: QR along that side, then the SVD of the small triangle. */
final class OblongSvd implements SvdKernel {
    private static final long MIN_ELEMENTS = 4096;

    private final boolean wantsVectors;
    private final Reflectors reflectors;
    private final Matrix triangle;
    private final DirectSvd inner;

    OblongSvd(Job job, long m, long n, SingularVectors vectors) {
        long k = Math.min(m, n);
        wantsVectors = vectors != SingularVectors.NONE;
        reflectors = new Reflectors(job, Math.max(m, n), k, k, wantsVectors);
        triangle = job.workspace(k, k);
        inner = new DirectSvd(job, k, k, vectors);
    }

    static boolean suits(long m, long n, SingularVectors vectors) {
        return vectors != SingularVectors.FULL
                && Math.max(m, n) / 2 >= Math.min(m, n)
                && (double) m * n >= MIN_ELEMENTS;
    }

    @Override
    public void decompose(long entry, Matrix a, Matrix u, long s, Matrix vh) {
        long k = triangle.rows();
        if (a.rows() > a.columns()) {
            reflectors.factor(entry, a, triangle);
            inner.decompose(entry, triangle, u.rows(0, k), s, vh);
            if (wantsVectors) reflectors.expand(u);
        } else {
            reflectors.factor(entry, a.transposed(), triangle);
            inner.decompose(entry, triangle.transposed(), u, s, vh.columns(0, k));
            if (wantsVectors) reflectors.expand(vh.transposed());
        }
    }
}
