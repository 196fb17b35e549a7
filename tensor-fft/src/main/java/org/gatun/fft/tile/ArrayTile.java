package org.gatun.fft.tile;

/** A tile in a Java array, whose accesses leave the compiler's inlining budget to the butterflies, as a segment's do not. */
final class ArrayTile implements Tile {
    /** Keeps the planes of a power-of-two tile out of each other's cache sets. */
    private static final int PLANE_PADDING = 136;

    /** The most points that are staged at once. */
    private static final int STAGED = 512;

    private final Stockham stockham;
    private final boolean inverse;
    private final int n;
    private final int plane;
    private final int realPlane;
    private final int imagPlane;
    private final double[] data;
    private final Staging staging;
    private final long[] starts = new long[LANES];
    private int lanes;
    private int base;
    private int points;

    /** The roots for each lane's own part of its column, and last those for the multiple. */
    private double[][] rotations = {};

    ArrayTile(Stockham stockham, int mostLanes, boolean inverse) {
        this.stockham = stockham;
        this.inverse = inverse;
        this.n = stockham.length;
        plane = Math.multiplyExact(n + 1, mostLanes) + (n < PLANE_PADDING ? 0 : PLANE_PADDING);
        realPlane = inverse ? plane : 0;
        imagPlane = plane - realPlane;
        data = new double[Math.multiplyExact(4, plane)];
        staging = new Staging(Math.min(STAGED, (n + 1) * mostLanes));
    }

    @Override
    public void gather(Lines source, long first, int count, int length) {
        lanes = count;
        points = length;
        base = 0;
        if (!locate(source, first)) {
            for (int lane = 0; lane < lanes; lane++) {
                gatherLine(source, lane);
            }
            return;
        }
        for (int point = 0; point < points; point += STAGED / LANES) {
            gatherAcross(source, point, Math.min(STAGED / LANES, points - point));
        }
    }

    private void gatherLine(Lines source, int lane) {
        long step = source.step();
        if (!source.isRun(step, points)) {
            load(source, starts[lane], step, lane, lanes, points);
            return;
        }
        for (int point = 0; point < points; point += STAGED) {
            int count = Math.min(STAGED, points - point);
            staging.read(source, starts[lane] + point * step, step, 0, count);
            unstage(point * lanes + lane, lanes, count);
        }
    }

    private void gatherAcross(Lines source, int first, int count) {
        for (int i = 0; i < count; i++) {
            staging.read(source, starts[0] + (first + i) * source.step(), starts[1] - starts[0], i * lanes, lanes);
        }
        unstage(first * lanes, 1, count * lanes);
    }

    @Override
    public void transform() {
        base = stockham.run(data, plane, lanes);
    }

    @Override
    public void untangle() {
        double[] twiddles = stockham.untangling(inverse);
        int real = base + realPlane;
        int imag = base + imagPlane;
        for (int lane = 0, last = n * lanes; lane < lanes; lane++, last++) {
            double a = data[real + lane];
            double b = data[inverse ? real + last : imag + lane];
            data[real + lane] = a + b;
            data[imag + lane] = inverse ? a - b : 0;
            data[real + last] = a - b;
            data[imag + last] = 0;
        }
        for (int k = 1; k <= n / 2; k++) {
            untangle(real + k * lanes, real + (n - k) * lanes, imag - real, twiddles[2 * k - 2], twiddles[2 * k - 1]);
        }
    }

    private void untangle(int first, int opposite, int toImag, double cos, double sin) {
        double[] tile = data;
        double factor = inverse ? 1 : 0.5;
        for (int low = first, high = opposite; low < first + lanes; low++, high++) {
            double sumReal = tile[low] + tile[high];
            double sumImag = tile[low + toImag] - tile[high + toImag];
            double gapReal = tile[low] - tile[high];
            double gapImag = tile[low + toImag] + tile[high + toImag];
            double real = gapReal * sin + gapImag * cos;
            double imag = gapImag * sin - gapReal * cos;
            tile[low] = factor * (sumReal + real);
            tile[low + toImag] = factor * (sumImag + imag);
            tile[high] = factor * (sumReal - real);
            tile[high + toImag] = factor * (imag - sumImag);
        }
    }

    @Override
    public void rotate(Roots roots, long firstColumn) {
        if (rotations.length == 0) {
            rotations = new double[LANES + 1][2 * n];
            for (int lane = 0; lane < LANES; lane++) {
                roots.list(rotations[lane], 0, lane, n);
            }
        }
        roots.list(rotations[LANES], 0, firstColumn, n);
        for (int lane = 0; lane < lanes; lane++) {
            rotate(base + lane, rotations[lane], rotations[LANES]);
        }
    }

    private void rotate(int first, double[] own, double[] shared) {
        double[] tile = data;
        for (int i = 0, at = first; i < own.length; i += 2, at += lanes) {
            double cos = own[i] * shared[i] - own[i + 1] * shared[i + 1];
            double sin = own[i] * shared[i + 1] + own[i + 1] * shared[i];
            double real = tile[at];
            double imag = tile[at + plane];
            tile[at] = real * cos - imag * sin;
            tile[at + plane] = real * sin + imag * cos;
        }
    }

    @Override
    public void close() {}

    @Override
    public void scatter(Lines target, long first, int length, double scale) {
        points = length;
        if (!locate(target, first)) {
            for (int lane = 0; lane < lanes; lane++) {
                scatterLine(target, lane, scale);
            }
            return;
        }
        for (int point = 0; point < points; point += STAGED / LANES) {
            scatterAcross(target, point, Math.min(STAGED / LANES, points - point), scale);
        }
    }

    private void scatterLine(Lines target, int lane, double scale) {
        long step = target.step();
        if (!target.isRun(step, points)) {
            store(target, starts[lane], step, base + lane, lanes, points, scale);
            return;
        }
        for (int point = 0; point < points; point += STAGED) {
            int count = Math.min(STAGED, points - point);
            stage(base + point * lanes + lane, lanes, count, scale);
            staging.write(target, starts[lane] + point * step, step, 0, count);
        }
    }

    private void scatterAcross(Lines target, int first, int count, double scale) {
        stage(base + first * lanes, 1, count * lanes, scale);
        for (int i = 0; i < count; i++) {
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
