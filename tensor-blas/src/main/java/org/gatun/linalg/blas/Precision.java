package org.gatun.linalg.blas;

import org.gatun.linalg.matrix.Matrix;

/** The four element types of BLAS, under the letters that begin its routines' names. */
enum Precision {
    S,
    D,
    C,
    Z;

    static Precision of(Matrix matrix) {
        return switch (matrix.dtype()) {
            case FLOAT32 -> S;
            case FLOAT64 -> D;
            case COMPLEX64 -> C;
            case COMPLEX128 -> Z;
            default -> throw new IllegalArgumentException("BLAS has no routines for " + matrix.dtype());
        };
    }
}
