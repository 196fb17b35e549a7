package org.gatun.fft.tile;

/** One form of the arithmetic of a transform. */
interface Butterflies {
    /** Runs a stage over runs of {@code run} doubles that share their twiddles, destroying the source. */
    void apply(double[] tile, RadixStage stage, int from, int to, int plane, int run);
}
