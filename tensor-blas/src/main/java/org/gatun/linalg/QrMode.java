package org.gatun.linalg;

/** The shapes of the QR factors of an {@code [m, n]} matrix, where {@code k = min(m, n)}. */
public enum QrMode {
    /** Q is {@code [m, k]} and R is {@code [k, n]}. */
    REDUCED,
    /** Q is {@code [m, m]} and R is {@code [m, n]}. */
    COMPLETE
}
