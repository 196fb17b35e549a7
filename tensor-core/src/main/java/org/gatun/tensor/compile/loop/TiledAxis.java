package org.gatun.tensor.compile.loop;

import org.gatun.tensor.kernel.Walker.Axis;

/**
 * An axis cut into pieces of at most {@code size} points.
 *
 * @param spread whether a piece takes its points from equal parts of the axis rather than side by side; rows that are
 *     read together then each continue a long stream, which a processor prefetches best
 */
record TiledAxis(Axis axis, int size, boolean spread) {
    long pieces() {
        return Math.ceilDiv(axis.length(), size);
    }

    /** Returns the axis along which the points of one piece lie. */
    Axis within() {
        return spread ? axis.stretched(pieces()) : axis;
    }

    int sizeOf(long piece) {
        return (int)
                (spread ? Math.ceilDiv(axis.length() - piece, pieces()) : Math.min(size, axis.length() - piece * size));
    }

    /** Adds to each operand's offset the way to a piece's first point. */
    void advance(long piece, long[] offsets) {
        axis.advance(spread ? piece : piece * size, offsets);
    }
}
