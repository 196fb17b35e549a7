package org.gatun.fft.tile;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TileLoop;
import org.jspecify.annotations.Nullable;

/** One pass over a batch of lines, a tile at a time on each thread. The target may be the source. */
public final class Sweep {
    private static final long POINTS_PER_CLAIM = 1 << 14;
    private static final int ALONE = -1;

    private final Lines source;
    private final Lines target;
    private final int n;
    private final boolean inverse;

    /** Prepares transforms of {@code n} points, a length that {@link Radices#cover} accepts. */
    public Sweep(Lines source, Lines target, long n, boolean inverse) {
        this.source = source;
        this.target = target;
        this.n = Math.toIntExact(n);
        this.inverse = inverse;
    }

    /** Transforms every line and multiplies it by {@code scale}. */
    public void run(double scale) {
        run(scale, null, 1);
    }

    /** Transforms every line and multiplies its point k by root {@code k * (line % period)}. */
    public void runAndRotate(Roots roots, long period) {
        run(1, roots, period);
    }

    private void run(double scale, @Nullable Roots roots, long period) {
        Stockham stockham = Stockham.of(n);
        long lines = source.count();
        long claim = Math.ceilDiv(POINTS_PER_CLAIM, (long) n * Tile.LANES) * Tile.LANES;
        AtomicLong next = new AtomicLong();
        IntConsumer worker = new IntConsumer() {
            @Override
            public void accept(int number) {
                Tile tile = new Tile(n, (int) Math.min(Tile.LANES, lines), inverse);
                for (long first = next.getAndAdd(claim); first < lines; first = next.getAndAdd(claim)) {
                    long end = Math.min(first + claim, lines);
                    transform(tile, first, end);
                    if (number == ALONE && !TileLoop.isCold(Sweep.class, (end - first) * n)) {
                        return;
                    }
                }
            }

            private void transform(Tile tile, long first, long end) {
                for (long line = first; line < end; line += Tile.LANES) {
                    tile.gather(source, line, (int) Math.min(Tile.LANES, lines - line));
                    tile.transform(stockham);
                    if (roots != null) {
                        tile.rotate(roots, line, period);
                    }
                    tile.scatter(target, line, scale);
                }
            }
        };
        // Cold code is faster on one thread, so the others join when it has warmed up.
        if (TileLoop.isCold(Sweep.class, Math.min(lines, claim) * n)) {
            worker.accept(ALONE);
        }
        Split.each(Math.clamp(Math.ceilDiv(lines - next.get(), claim), 0, Split.threads()), worker);
    }
}
