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

    private final int n;
    private final int plane;
    private final int realPlane;
    private final int imagPlane;
    private final double[] data;
    private final long[] starts = new long[LANES];
    private int lanes;
    private int base;

    Tile(int n, int mostLanes, boolean inverse) {
        this.n = n;
        plane = Math.multiplyExact(n, mostLanes) + (n < PLANE_PADDING ? 0 : PLANE_PADDING);
        realPlane = inverse ? plane : 0;
        imagPlane = plane - realPlane;
        data = new double[Math.multiplyExact(4, plane)];
    }

    /** Loads {@code count} lines, from line {@code first}. */
    void gather(Lines source, long first, int count) {
        lanes = count;
        if (locate(source, first)) {
            for (int point = 0; point < n; point++) {
                load(source, starts[0] + point * source.step(), starts[1] - starts[0], point * lanes, 1, lanes);
            }
        } else {
            for (int lane = 0; lane < lanes; lane++) {
                load(source, starts[lane], source.step(), lane, lanes, n);
            }
        }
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
        if (locate(target, first)) {
            for (int point = 0; point < n; point++) {
                long address = starts[0] + point * target.step();
                store(target, address, starts[1] - starts[0], base + point * lanes, 1, lanes, scale);
            }
        } else {
            for (int lane = 0; lane < lanes; lane++) {
                store(target, starts[lane], target.step(), base + lane, lanes, n, scale);
            }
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
