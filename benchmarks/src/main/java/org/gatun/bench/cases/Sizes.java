package org.gatun.bench.cases;

/** The sizes that the core cases share. */
final class Sizes {
    static final long K = 1 << 10;
    static final long M = 1 << 20;
    static final long LARGE = 16 * M;
    /** The side of a square of {@link #LARGE} elements. */
    static final long SIDE = 4096;
    /** The bytes of {@link #LARGE} floats. */
    static final long LARGE_BYTES = LARGE * Float.BYTES;

    private Sizes() {}

    static String label(long size) {
        return size >= M ? size / M + "M" : size / K + "K";
    }
}
