package org.gatun.fft.tile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The self-sorting mixed-radix transform. Point j of line l sits at {@code j * lanes + l} in a plane of real parts and
 * a plane of imaginary parts, so every butterfly runs over consecutive doubles and needs no shuffle.
 */
final class Stockham {
    private static final Cache<Stockham> RECENT = new Cache<>();

    final int length;
    final int largestRadix;
    final List<RadixStage> stages = new ArrayList<>();
    private double @Nullable [] twiddles;
    private final double[] @Nullable [] untangling = new double[2][];

    private Stockham(long n) {
        length = Math.toIntExact(n);
        int groups = length;
        int largest = 1;
        for (int radix : Radices.of(n)) {
            groups /= radix;
            stages.add(new RadixStage(radix, groups));
            largest = Math.max(largest, radix);
        }
        largestRadix = largest;
    }

    static Stockham of(long n) {
        Stockham known = RECENT.get(n);
        return known != null ? known : RECENT.put(n, new Stockham(n));
    }

    /** Returns the twiddles in the order of their use: by stage, by group, and by output from 1 on. */
    synchronized double[] twiddles() {
        if (twiddles == null) {
            twiddles = new double[2 * length];
            int at = 0;
            for (RadixStage stage : stages) {
                for (int i = 0; i < stage.groups * (stage.radix - 1); i++, at += 2) {
                    System.arraycopy(
                            stage.twiddles, 2 * (i / (stage.radix - 1)) * (1 + i % (stage.radix - 1)), twiddles, at, 2);
                }
            }
        }
        return twiddles;
    }

    /** Returns the twiddles, from point 1 on, that make this the transform of a real line of twice the length. */
    synchronized double[] untangling(boolean inverse) {
        double[] table = untangling[inverse ? 1 : 0];
        if (table == null) {
            table = new double[length];
            Roots.of(2L * length).list(table, 1, 1, length / 2);
            for (int i = 0; i < length && inverse; i += 2) {
                table[i] = -table[i];
            }
            untangling[inverse ? 1 : 0] = table;
        }
        return table;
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
