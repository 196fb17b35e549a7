package org.gatun.fft.transform;

import org.gatun.fft.tile.Lines;
import org.gatun.fft.tile.Roots;
import org.gatun.tensor.kernel.Split;

/**
 * Converts between the spectrum of n real points and the spectrum of the same points read as n / 2 complex ones.
 * Frequencies k and n / 2 - k depend only on each other, so source and target may be the same.
 */
final class Untangling {
    private static final long PAIRS_PER_BLOCK = 256;
    private static final long LINES_PER_BLOCK = 16;
    private static final long PAIRS_PER_TASK = 1 << 14;
    private static final int MOST_TASKS = 256;

    private final Lines source;
    private final Lines target;
    private final long half;
    private final boolean inverse;
    private final Roots roots;

    Untangling(Lines source, Lines target, long n, boolean inverse) {
        this.source = source;
        this.target = target;
        this.half = n / 2;
        this.inverse = inverse;
        this.roots = Roots.of(n);
    }

    void run() {
        long lines = source.count();
        long pairs = half / 2 + 1;
        long across = Math.ceilDiv(pairs, PAIRS_PER_BLOCK);
        // Blocks of neighbouring lines share cache lines when the axis is not the last.
        long blocks = Math.ceilDiv(lines, LINES_PER_BLOCK) * across;
        Split.fixed(blocks, lines * pairs / PAIRS_PER_TASK, MOST_TASKS).run((_, start, end) -> {
            for (long block = start; block < end; block++) {
                long firstLine = block / across * LINES_PER_BLOCK;
                long first = block % across * PAIRS_PER_BLOCK;
                for (long line = firstLine; line < Math.min(lines, firstLine + LINES_PER_BLOCK); line++) {
                    long from = source.start(line);
                    long to = target.start(line);
                    if (first == 0) {
                        ends(from, to);
                    }
                    pairs(from, to, Math.max(first, 1), Math.min(pairs, first + PAIRS_PER_BLOCK));
                }
            }
        });
    }

    private void ends(long from, long to) {
        double a = source.real(from);
        if (inverse) {
            double b = source.real(from + half * source.step());
            target.set(to, a + b, a - b);
        } else {
            double b = source.imag(from);
            target.set(to, a + b, 0);
            target.set(to + half * target.step(), a - b, 0);
        }
    }

    private void pairs(long from, long to, long first, long end) {
        double factor = inverse ? 1 : 0.5;
        double sign = inverse ? -1 : 1;
        for (long k = first; k < end; k++) {
            long low = from + k * source.step();
            long high = from + (half - k) * source.step();
            double sumReal = source.real(low) + source.real(high);
            double sumImag = source.imag(low) - source.imag(high);
            double gapReal = source.real(low) - source.real(high);
            double gapImag = source.imag(low) + source.imag(high);
            double cos = sign * roots.real(k);
            double sin = roots.imag(k);
            double real = gapReal * sin + gapImag * cos;
            double imag = gapImag * sin - gapReal * cos;
            target.set(to + k * target.step(), factor * (sumReal + real), factor * (sumImag + imag));
            target.set(to + (half - k) * target.step(), factor * (sumReal - real), factor * (imag - sumImag));
        }
    }
}
