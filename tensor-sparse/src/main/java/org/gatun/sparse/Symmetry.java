package org.gatun.sparse;

/** How the upper triangle of a matrix follows from the lower one. */
public enum Symmetry {
    /** It does not. */
    GENERAL,
    /** The matrix equals its transpose. */
    SYMMETRIC,
    /** The matrix is the negative of its transpose, so its diagonal is zero. */
    SKEW_SYMMETRIC,
    /** The matrix equals its conjugate transpose. */
    HERMITIAN
}
