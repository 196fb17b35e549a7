package org.gatun.fft.tile;

import java.util.concurrent.atomic.AtomicLong;
import org.gatun.tensor.memory.Raw;
import org.gatun.tensor.strided.Pins;
import org.gatun.tensor.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a batch of lines: a few at a time are gathered into a tile, transformed in double precision and
 * scattered to the target, which may be the source. The inverse is the forward transform with the planes swapped.
 */
public final class Sweep {
    private static final int LANES = 8;
    private static final long POINTS_PER_CLAIM = 1 << 14;

    /** Keeps the planes of a power-of-two tile out of each other's cache sets. */
    private static final long PLANE_PADDING = 17 * 64;

    private final Lines source;
    private final Lines target;
    private final long n;
    private final boolean inverse;
    private final Stockham stockham;
    private final long lines;
    private final long plane;

    /** Prepares transforms of {@code n} points, a length that {@link Radices#cover} accepts. */
    public Sweep(Lines source, Lines target, long n, boolean inverse) {
        this.source = source;
        this.target = target;
        this.n = n;
        this.inverse = inverse;
        stockham = Stockham.of(n);
        lines = source.count();
        plane = Math.ceilDiv(n * Math.min(LANES, lines), 8) * 64 + PLANE_PADDING;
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
        long claim = Math.ceilDiv(POINTS_PER_CLAIM, n * LANES) * LANES;
        int workers = (int) Math.min(Workers.count(), Math.ceilDiv(lines, claim));
        AtomicLong next = new AtomicLong();
        try (Pins pins = new Pins()) {
            long tiles = (pins.scratch(workers * 4 * plane + 63) + 63) & -64L;
            Workers.run(workers, worker -> {
                long tile = tiles + worker * 4 * plane;
                long[] starts = new long[LANES];
                for (long first = next.getAndAdd(claim); first < lines; first = next.getAndAdd(claim)) {
                    for (long line = first; line < Math.min(first + claim, lines); line += LANES) {
                        int lanes = (int) Math.min(LANES, lines - line);
                        locate(source, line, starts, lanes);
                        gather(starts, lanes, tile);
                        long result = stockham.run(tile, tile + 2 * plane, plane, lanes);
                        if (roots != null) {
                            rotate(result, lanes, roots, line, period);
                        }
                        locate(target, line, starts, lanes);
                        scatter(starts, lanes, result, scale);
                    }
                }
            });
        }
    }

    private static void locate(Lines batch, long line, long[] starts, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            starts[lane] = batch.start(line + lane);
        }
    }

    /** Whether neighbouring lines are closer in memory than the points of one, and so are best walked together. */
    private static boolean interleaved(Lines batch, long[] starts, int lanes) {
        return lanes > 1 && Math.abs(starts[1] - starts[0]) < Math.abs(batch.step());
    }

    private void gather(long[] starts, int lanes, long tile) {
        Lines from = source;
        long real = inverse ? tile + plane : tile;
        long imag = inverse ? tile : tile + plane;
        long step = from.step();
        long row = (long) lanes * Double.BYTES;
        long end = n * row;
        if (interleaved(from, starts, lanes)) {
            for (long at = 0, offset = 0; at < end; offset += step) {
                for (int lane = 0; lane < lanes; lane++, at += Double.BYTES) {
                    Raw.setDouble(real + at, from.real(starts[lane] + offset));
                    Raw.setDouble(imag + at, from.imag(starts[lane] + offset));
                }
            }
            return;
        }
        for (int lane = 0; lane < lanes; lane++) {
            for (long at = (long) lane * Double.BYTES, point = starts[lane]; at < end; at += row, point += step) {
                Raw.setDouble(real + at, from.real(point));
                Raw.setDouble(imag + at, from.imag(point));
            }
        }
    }

    private void scatter(long[] starts, int lanes, long tile, double scale) {
        Lines to = target;
        long real = inverse ? tile + plane : tile;
        long imag = inverse ? tile : tile + plane;
        long step = to.step();
        long row = (long) lanes * Double.BYTES;
        long end = n * row;
        if (interleaved(to, starts, lanes)) {
            for (long at = 0, offset = 0; at < end; offset += step) {
                for (int lane = 0; lane < lanes; lane++, at += Double.BYTES) {
                    to.set(starts[lane] + offset, Raw.getDouble(real + at) * scale, Raw.getDouble(imag + at) * scale);
                }
            }
            return;
        }
        for (int lane = 0; lane < lanes; lane++) {
            for (long at = (long) lane * Double.BYTES, point = starts[lane]; at < end; at += row, point += step) {
                to.set(point, Raw.getDouble(real + at) * scale, Raw.getDouble(imag + at) * scale);
            }
        }
    }

    private void rotate(long tile, int lanes, Roots roots, long line, long period) {
        long row = (long) lanes * Double.BYTES;
        long end = tile + n * row;
        for (int lane = 0; lane < lanes; lane++) {
            long stride = (line + lane) % period;
            for (long at = tile + (long) lane * Double.BYTES, power = 0; at < end; at += row, power += stride) {
                double cos = roots.real(power);
                double sin = roots.imag(power);
                double real = Raw.getDouble(at);
                double imag = Raw.getDouble(at + plane);
                Raw.setDouble(at, real * cos - imag * sin);
                Raw.setDouble(at + plane, real * sin + imag * cos);
            }
        }
    }
}
