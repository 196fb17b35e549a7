package org.gatun.linalg;

/** The half of a square matrix, with the diagonal, that a function reads. */
public enum Triangle {
    /** The diagonal and what is below it. */
    LOWER,
    /** The diagonal and what is above it. */
    UPPER;

    boolean isLower() {
        return this == LOWER;
    }
}
