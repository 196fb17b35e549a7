package org.gatun.tensor;

/** What {@code quantile} gives when the wanted rank falls between two elements. */
public enum QuantileMethod {
    /** The point on the line between them. */
    LINEAR,
    /** The lower one. */
    LOWER,
    /** The higher one. */
    HIGHER,
    /** The nearer one, or the one of even rank on a tie. */
    NEAREST,
    /** Their mean. */
    MIDPOINT
}
