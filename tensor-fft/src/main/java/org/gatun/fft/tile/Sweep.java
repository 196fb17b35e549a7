package org.gatun.fft.tile;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TileLoop;
import org.jspecify.annotations.Nullable;

/** One pass over a batch of lines, a tile at a time on each thread. The target may be the source. */
public final class Sweep {
    private static final long POINTS_PER_CLAIM = 1 << 13;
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
        new Pass(scale, false, null, source.count()).run();
    }

    /** Transforms real lines, read in pairs, to the {@code n + 1} points of their spectra, or such spectra back. */
    public void runReal(double scale) {
        new Pass(scale, true, null, source.count()).run();
    }

    /** Transforms every line and multiplies its point k by root {@code k * (line % period)}. */
    public void runAndRotate(Roots roots, long period) {
        new Pass(1, false, roots, period).run();
    }

    /** The threads claim tiles, none of which straddles the end of a period. */
    private final class Pass implements IntConsumer {
        private final Stockham stockham = Stockham.of(n);
        private final AtomicLong next = new AtomicLong();
        private final double scale;
        private final boolean real;
        private final @Nullable Roots roots;
        private final long period;
        private final boolean machine;
        private final int width;
        private final long tilesPerPeriod;
        private final long tiles;
        private final long claim;

        Pass(double scale, boolean real, @Nullable Roots roots, long period) {
            this.scale = scale;
            this.real = real;
            this.roots = roots;
            this.period = period;
            int machineWidth = MachineTile.widthFor(stockham, period);
            this.machine = machineWidth > 0;
            this.width = machine ? machineWidth : (int) Math.min(Tile.LANES, period);
            this.tilesPerPeriod = Math.ceilDiv(period, width);
            this.tiles = source.count() / period * tilesPerPeriod;
            this.claim = Math.ceilDiv(POINTS_PER_CLAIM, (long) n * width);
        }

        void run() {
            // Cold code is faster on one thread, so the others join when it has warmed up.
            if (!machine && TileLoop.isCold(Sweep.class, Math.min(tiles, claim) * width * n)) {
                accept(ALONE);
            }
            Split.each(Math.clamp(Math.ceilDiv(tiles - next.get(), claim), 0, Split.threads()), this);
        }

        @Override
        public void accept(int number) {
            try (Tile tile =
                    machine ? new MachineTile(stockham, width, inverse) : new ArrayTile(stockham, width, inverse)) {
                for (long first = next.getAndAdd(claim); first < tiles; first = next.getAndAdd(claim)) {
                    for (long at = first; at < Math.min(first + claim, tiles); at++) {
                        transform(tile, at / tilesPerPeriod * period, at % tilesPerPeriod * width);
                    }
                    if (number == ALONE && !TileLoop.isCold(Sweep.class, claim * width * n)) {
                        return;
                    }
                }
            }
        }

        private void transform(Tile tile, long start, long column) {
            tile.gather(source, start + column, (int) Math.min(width, period - column), real && inverse ? n + 1 : n);
            if (real && inverse) {
                tile.untangle();
            }
            tile.transform();
            if (real && !inverse) {
                tile.untangle();
            }
            if (roots != null) {
                tile.rotate(roots, column);
            }
            tile.scatter(target, start + column, real && !inverse ? n + 1 : n, scale);
        }
    }
}
