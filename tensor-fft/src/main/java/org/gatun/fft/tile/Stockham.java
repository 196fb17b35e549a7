package org.gatun.fft.tile;

import java.util.ArrayList;
import java.util.List;

/**
 * The self-sorting mixed-radix transform. Point j of line l sits at {@code j * lanes + l} in a plane of real parts and
 * a plane of imaginary parts, so every butterfly runs over consecutive doubles and needs no shuffle.
 */
final class Stockham {
    private static final Cache<Stockham> RECENT = new Cache<>(Stockham::new);

    private final List<RadixStage> stages = new ArrayList<>();

    private Stockham(long n) {
        int groups = Math.toIntExact(n);
        for (int radix : Radices.of(n)) {
            groups /= radix;
            stages.add(new RadixStage(radix, groups));
        }
    }

    static Stockham of(long n) {
        return RECENT.get(n);
    }

    /**
     * Transforms forward the lines in the first two of a tile's four planes, and returns where the real parts of the
     * result start. The imaginary parts follow one plane later.
     */
    int run(double[] tile, int plane, int lanes) {
        int from = 0;
        int run = lanes;
        for (RadixStage stage : stages) {
            int to = 2 * plane - from;
            ButterflyChoice.fastestFor(stage.radix, stage.radix * stage.groups * run)
                    .apply(tile, stage, from, to, plane, run);
            from = to;
            run *= stage.radix;
        }
        return from;
    }
}
