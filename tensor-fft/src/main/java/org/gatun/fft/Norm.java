package org.gatun.fft;

/** Which direction of a transform of {@code n} points is scaled. A round trip restores the input under each. */
public enum Norm {
    /** The inverse transform is divided by {@code n}; the default. */
    BACKWARD,
    /** Both directions are divided by the square root of {@code n}, which preserves energy. */
    ORTHO,
    /** The forward transform is divided by {@code n}. */
    FORWARD;

    double scale(long n, boolean inverse) {
        return switch (this) {
            case BACKWARD -> inverse ? 1.0 / n : 1;
            case ORTHO -> 1 / Math.sqrt((double) n);
            case FORWARD -> inverse ? 1 : 1.0 / n;
        };
    }
}
