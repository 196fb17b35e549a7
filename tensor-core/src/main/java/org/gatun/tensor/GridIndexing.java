package org.gatun.tensor;

/** Which axis each argument of {@code meshgrid} varies along. */
public enum GridIndexing {
    /** As in a plot: the first argument varies along axis 1 and the second along axis 0. */
    XY,
    /** As in a matrix: argument {@code i} varies along axis {@code i}. */
    IJ
}
