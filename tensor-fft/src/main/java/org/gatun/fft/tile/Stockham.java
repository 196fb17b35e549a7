package org.gatun.fft.tile;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.emit.Vectors;

/**
 * The self-sorting mixed-radix transform. Point j of line l sits at {@code j * lanes + l} in a plane of real parts and
 * a plane of imaginary parts, so every butterfly runs over consecutive doubles and needs no shuffle.
 */
final class Stockham {
    private static final Cache<Stockham> RECENT = new Cache<>(Stockham::new);

    private final List<Stage> stages = new ArrayList<>();

    private Stockham(long n) {
        int groups = Math.toIntExact(n);
        for (int radix : Radices.of(n)) {
            groups /= radix;
            stages.add(new Stage(radix, groups));
        }
    }

    static Stockham of(long n) {
        return RECENT.get(n);
    }

    /**
     * Transforms {@code lanes} lines forward and returns whichever buffer holds the result. In each buffer the
     * imaginary parts start {@code plane} bytes after the real ones.
     */
    long run(long data, long spare, long plane, int lanes) {
        long from = data;
        long to = spare;
        long run = (long) lanes * Double.BYTES;
        for (Stage stage : stages) {
            if (Vectors.ENABLED && VectorButterflies.fills(run)) {
                VectorButterflies.apply(stage, from, to, plane, run);
            } else {
                ScalarButterflies.apply(stage, from, to, plane, run);
            }
            long written = to;
            to = from;
            from = written;
            run *= stage.radix;
        }
        return from;
    }
}
