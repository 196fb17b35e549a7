package org.gatun.fft.tile;

/** One pass of a Stockham transform, which splits sequences of {@code radix * groups} points into {@code radix}. */
final class RadixStage {
    final int radix;
    final int groups;

    /** The powers of the root of order {@code radix}. */
    final double[] rotations;

    /** The powers of the root of order {@code radix * groups}; output k of group g is multiplied by power g * k. */
    final double[] twiddles;

    RadixStage(int radix, int groups) {
        this.radix = radix;
        this.groups = groups;
        rotations = Roots.table(radix, 1, radix);
        twiddles = Roots.table((long) radix * groups, 1, (radix - 1) * (groups - 1) + 1);
    }
}
