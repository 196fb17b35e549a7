package org.gatun.fft.transform;

import org.gatun.fft.tile.Lines;
import org.gatun.fft.tile.Roots;
import org.gatun.fft.tile.Staging;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TileLoop;

/**
 * Converts between the spectrum of n real points and the spectrum of the same points read as n / 2 complex ones.
 * Frequencies k and n / 2 - k depend only on each other, so source and target may be the same. This is for lines
 * that are too long for a tile.
 */
final class Untangling implements Split.Task {
    private static final int PAIRS_PER_BLOCK = 256;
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
        // Blocks of neighbouring lines share cache lines when the axis is not the last.
        long blocks = Math.ceilDiv(lines, LINES_PER_BLOCK) * Math.ceilDiv(pairs, PAIRS_PER_BLOCK);
        long tasks = TileLoop.isCold(Untangling.class, 2 * lines * pairs) ? 1 : lines * pairs / PAIRS_PER_TASK;
        Split.fixed(blocks, tasks, MOST_TASKS).run(this);
    }

    @Override
    public void run(int part, long start, long end) {
        long pairs = half / 2 + 1;
        long across = Math.ceilDiv(pairs, PAIRS_PER_BLOCK);
        int most = (int) Math.min(pairs, PAIRS_PER_BLOCK);
        Staging staging = new Staging(2 * most);
        double[] twiddles = new double[2 * most];
        for (long block = start; block < end; block++) {
            long firstLine = block / across * LINES_PER_BLOCK;
            long first = Math.max(1, block % across * PAIRS_PER_BLOCK);
            int count = (int) (Math.min(pairs, (block % across + 1) * PAIRS_PER_BLOCK) - first);
            if (across > 1 || block == start) {
                tabulate(twiddles, first, count);
            }
            for (long line = firstLine; line < Math.min(source.count(), firstLine + LINES_PER_BLOCK); line++) {
                convert(line, first, count, staging, twiddles);
            }
        }
    }

    private void tabulate(double[] twiddles, long first, int count) {
        double sign = inverse ? -1 : 1;
        for (int i = 0; i < count; i++) {
            twiddles[2 * i] = sign * roots.real(first + i);
            twiddles[2 * i + 1] = roots.imag(first + i);
        }
    }

    /** Converts {@code count} frequencies from {@code first} on, and their partners, which are staged after them. */
    private void convert(long line, long first, int count, Staging staging, double[] twiddles) {
        long from = source.start(line);
        long to = target.start(line);
        long partner = half - (first + count - 1);
        if (first == 1) {
            ends(from, to);
        }
        staging.read(source, from + first * source.step(), source.step(), 0, count);
        staging.read(source, from + partner * source.step(), source.step(), count, count);
        pairs(staging.parts(), twiddles, count, inverse ? 1 : 0.5);
        staging.write(target, to + first * target.step(), target.step(), 0, count);
        staging.write(target, to + partner * target.step(), target.step(), count, count);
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

    private static void pairs(double[] parts, double[] twiddles, int count, double factor) {
        for (int low = 0; low < 2 * count; low += 2) {
            int high = 4 * count - 2 - low;
            double sumReal = parts[low] + parts[high];
            double sumImag = parts[low + 1] - parts[high + 1];
            double gapReal = parts[low] - parts[high];
            double gapImag = parts[low + 1] + parts[high + 1];
            double real = gapReal * twiddles[low + 1] + gapImag * twiddles[low];
            double imag = gapImag * twiddles[low + 1] - gapReal * twiddles[low];
            parts[low] = factor * (sumReal + real);
            parts[low + 1] = factor * (sumImag + imag);
            parts[high] = factor * (sumReal - real);
            parts[high + 1] = factor * (imag - sumImag);
        }
    }
}
