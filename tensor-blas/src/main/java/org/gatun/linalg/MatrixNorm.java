package org.gatun.linalg;

/** The values of NumPy's {@code ord} for a matrix. */
public enum MatrixNorm {
    /** The root of the sum of squared magnitudes: {@code "fro"}. */
    FROBENIUS,
    /** The sum of the singular values: {@code "nuc"}. */
    NUCLEAR,
    /** The largest sum of magnitudes in a column. */
    ONE,
    /** The smallest sum of magnitudes in a column. */
    MINUS_ONE,
    /** The largest singular value. */
    TWO,
    /** The smallest singular value. */
    MINUS_TWO,
    /** The largest sum of magnitudes in a row. */
    INFINITY,
    /** The smallest sum of magnitudes in a row. */
    MINUS_INFINITY
}
