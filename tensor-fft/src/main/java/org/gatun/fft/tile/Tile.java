package org.gatun.fft.tile;

import org.gatun.tensor.kernel.LaneRoutine;

/**
 * Some lines side by side in double precision, with room to transform them. The inverse transform is the forward one
 * with the roles of the real and the imaginary parts swapped. A tile belongs to one thread.
 */
sealed interface Tile extends AutoCloseable permits ArrayTile, MachineTile {
    int LANES = LaneRoutine.LANES;

    /** Loads so many points of {@code count} lines, from line {@code first}. */
    void gather(Lines source, long first, int count, int points);

    void transform();

    /** Converts between the spectrum of a real line, which has one more point, and that of its pairs of points. */
    void untangle();

    /**
     * Multiplies point k of each line by root {@code k * column}, where the first line's column is a multiple of {@link
     * #LANES}. The root is the product of one for the multiple and one for the rest.
     */
    void rotate(Roots roots, long firstColumn);

    void scatter(Lines target, long first, int points, double scale);

    @Override
    void close();
}
