package org.gatun.linalg;

import org.gatun.linalg.matrix.Matrix;

/** One thread's way of decomposing matrices of one shape, with the workspace for it. */
interface SvdKernel {
    /** Writes the singular values at {@code s}, and the vectors unless {@code u} and {@code vh} are empty. */
    void decompose(long entry, Matrix a, Matrix u, long s, Matrix vh);
}
