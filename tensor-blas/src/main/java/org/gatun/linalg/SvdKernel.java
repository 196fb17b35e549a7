package org.gatun.linalg;

import org.gatun.linalg.blas.SpectralLapack.SingularVectors;
import org.gatun.linalg.matrix.Matrix;

/** One thread's way of decomposing matrices of one shape, with the workspace for it. */
interface SvdKernel {
    static SvdKernel of(Job job, long m, long n, SingularVectors vectors) {
        return OblongSvd.suits(m, n, vectors) ? new OblongSvd(job, m, n, vectors) : new DirectSvd(job, m, n, vectors);
    }

    /** Writes the singular values at {@code s}, and the vectors unless {@code u} and {@code vh} are empty. */
    void decompose(long entry, Matrix a, Matrix u, long s, Matrix vh);
}
