package org.gatun.fft.tile;

/**
 * A few lines side by side in double precision, with room to transform them. The inverse transform is the forward one
 * with real and imaginary parts swapped on the way in and out.
 *
 * <p>The buffer is a Java array because array access leaves the compiler's inlining budget to the butterflies, which
 * segment access exhausts.
 */
final class Tile {
    static final int LANES = 8;

    /** Keeps the planes of a power-of-two tile out of each other's cache sets. */
    private static final int PLANE_PADDING = 136;

    /** The most points that are staged at once. */
    private static final int STAGED = 512;

    private final int n;
    private final int plane;
    private final int realPlane;
    private final int imagPlane;
    private final double[] data;
    private final Staging staging;
    private final long[] starts = new long[LANES];
    private int lanes;
    private int base;

    Tile(int n, int mostLanes, boolean inverse) {
        this.n = n;
        plane = Math.multiplyExact(n, mostLanes) + (n < PLANE_PADDING ? 0 : PLANE_PADDING);
        realPlane = inverse ? plane : 0;
        imagPlane = plane - realPlane;
        data = new double[Math.multiplyExact(4, plane)];
        staging = new Staging(Math.min(STAGED, n * mostLanes));
    }

    /** Loads {@code count} lines, from line {@code first}. */
    void gather(Lines source, long first, int count) {
        lanes = count;
        if (!locate(source, first)) {
            for (int lane = 0; lane < lanes; lane++) {
                gatherLine(source, lane);
            }
            return;
        }
        for (int point = 0; point < n; point += STAGED / LANES) {
            gatherAcross(source, point, Math.min(STAGED / LANES, n - point));
        }
    }

    private void gatherLine(Lines source, int lane) {
        long step = source.step();
        if (!source.isRun(step, n)) {
            load(source, starts[lane], step, lane, lanes, n);
            return;
        }
        for (int point = 0; point < n; point += STAGED) {
            int count = Math.min(STAGED, n - point);
            staging.read(source, starts[lane] + point * step, step, 0, count);
            unstage(point * lanes + lane, lanes, count);
        }
    }

    private void gatherAcross(Lines source, int first, int points) {
        for (int i = 0; i < points; i++) {
            staging.read(source, starts[0] + (first + i) * source.step(), starts[1] - starts[0], i * lanes, lanes);
        }
        unstage(first * lanes, 1, points * lanes);
    }

    void transform(Stockham stockham) {
        base = stockham.run(data, plane, lanes);
    }

    /** Multiplies point k of each line by root {@code k * (line % period)}. */
    void rotate(Roots roots, long first, long period) {
        for (int lane = 0; lane < lanes; lane++) {
            roots.rotate(data, base + lane, lanes, plane, n, (first + lane) % period);
        }
    }

    void scatter(Lines target, long first, double scale) {
        if (!locate(target, first)) {
            for (int lane = 0; lane < lanes; lane++) {
                scatterLine(target, lane, scale);
            }
            return;
        }
        for (int point = 0; point < n; point += STAGED / LANES) {
            scatterAcross(target, point, Math.min(STAGED / LANES, n - point), scale);
        }
    }

    private void scatterLine(Lines target, int lane, double scale) {
        long step = target.step();
        if (!target.isRun(step, n)) {
            store(target, starts[lane], step, base + lane, lanes, n, scale);
            return;
        }
        for (int point = 0; point < n; point += STAGED) {
            int count = Math.min(STAGED, n - point);
            stage(base + point * lanes + lane, lanes, count, scale);
            staging.write(target, starts[lane] + point * step, step, 0, count);
        }
    }

    private void scatterAcross(Lines target, int first, int points, double scale) {
        stage(base + first * lanes, 1, points * lanes, scale);
        for (int i = 0; i < points; i++) {
            staging.write(target, starts[0] + (first + i) * target.step(), starts[1] - starts[0], i * lanes, lanes);
        }
    }

    private void unstage(int index, int stride, int count) {
        double[] tile = data;
        double[] parts = staging.parts();
        int real = realPlane + index;
        int imag = imagPlane + index;
        for (int i = 0, at = 0; i < 2 * count; i += 2, at += stride) {
            tile[real + at] = parts[i];
            tile[imag + at] = parts[i + 1];
        }
    }

    private void stage(int index, int stride, int count, double scale) {
        double[] tile = data;
        double[] parts = staging.parts();
        int real = realPlane + index;
        int imag = imagPlane + index;
        for (int i = 0, at = 0; i < 2 * count; i += 2, at += stride) {
            parts[i] = tile[real + at] * scale;
            parts[i + 1] = tile[imag + at] * scale;
        }
    }

    /** Finds the lines, and returns whether they are evenly interleaved in memory and so best walked together. */
    private boolean locate(Lines batch, long first) {
        boolean even = lanes > 1;
        for (int lane = 0; lane < lanes; lane++) {
            starts[lane] = batch.start(first + lane);
            even &= lane < 2 || starts[lane] - starts[lane - 1] == starts[1] - starts[0];
        }
        return even && Math.abs(starts[1] - starts[0]) < Math.abs(batch.step());
    }

    private void load(Lines source, long address, long step, int index, int stride, int count) {
        double[] tile = data;
        int real = realPlane;
        int imag = imagPlane;
        long point = address;
        for (int at = index, end = index + count * stride; at != end; at += stride, point += step) {
            tile[real + at] = source.real(point);
            tile[imag + at] = source.imag(point);
        }
    }

    private void store(Lines target, long address, long step, int index, int stride, int count, double scale) {
        double[] tile = data;
        int real = realPlane;
        int imag = imagPlane;
        long point = address;
        for (int at = index, end = index + count * stride; at != end; at += stride, point += step) {
            target.set(point, tile[real + at] * scale, tile[imag + at] * scale);
        }
    }
}
