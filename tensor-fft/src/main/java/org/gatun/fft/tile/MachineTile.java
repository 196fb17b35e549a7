package org.gatun.fft.tile;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.kernel.LaneRoutine;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Scratch;
import org.gatun.tensor.kernel.StridedCopy;
import org.gatun.tensor.kernel.Tiles;

/**
 * A tile in native memory. Each point is the real parts of all its lanes followed by their imaginary parts, which is
 * what transposing the doubles of adjacent points gives. Every step goes from one buffer to the other.
 */
final class MachineTile implements Tile {
    private static final int VECTOR = LANES * Double.BYTES;

    /** Short lines share a tile until it has about so many points, which the nearest cache holds. */
    private static final int POINTS = 768;

    private final Stockham stockham;
    private final int n;
    private final boolean inverse;
    private final int width;

    /** The distance from a real part to its imaginary one; points are twice as far apart. */
    private final long imag;

    private final long point;
    private final Scratch memory;
    private final long twiddles;
    private final long extra;
    private final LaneRoutine.Arguments args;
    private long data;
    private long spare;
    private int lanes;
    private boolean extraIsFilled;

    MachineTile(Stockham stockham, int width, boolean inverse) {
        this.stockham = stockham;
        this.n = stockham.length;
        this.inverse = inverse;
        this.width = width;
        this.imag = (long) width * Double.BYTES;
        this.point = 2 * imag;
        long buffer = (n + 1) * point;
        double[] table = stockham.twiddles();
        long extraBytes = 2L * n * (VECTOR + Double.BYTES);
        this.memory = new Scratch(2 * buffer + extraBytes + (long) table.length * Double.BYTES);
        this.args = new LaneRoutine.Arguments(4 * stockham.largestRadix);
        this.data = memory.address();
        this.spare = data + buffer;
        this.extra = spare + buffer;
        this.twiddles = extra + extraBytes;
        copy(table, table.length, twiddles);
    }

    /** Returns the lanes of a tile for so many lines, or 0 if there is no machine code for their length. */
    static int widthFor(Stockham stockham, long lines) {
        boolean ready = stockham.largestRadix <= MachineButterfly.LARGEST
                && MachineCode.isReadyFor(lines * stockham.length)
                && TilePass.prepareAll();
        for (RadixStage stage : stockham.stages) {
            ready = ready && MachineButterfly.prepare(stage.radix);
        }
        return ready
                ? LANES * Math.clamp(Math.ceilDiv(lines, LANES), 1, Math.max(1, POINTS / LANES / stockham.length))
                : 0;
    }

    private static void copy(double[] values, int count, long address) {
        Raw.copy(MemorySegment.ofArray(values), 0, Raw.ALL, address, (long) count * Double.BYTES);
    }

    private void swap() {
        long written = spare;
        spare = data;
        data = written;
    }

    @Override
    public void gather(Lines source, long first, int count, int points) {
        lanes = count;
        // Whatever an unused lane held could be slow to compute with.
        if (count < width || !source.complex) {
            Raw.zero(data, points * point);
        }
        move(source, first, points, false);
        if (source.single) {
            everyNumber(TilePass.Job.WIDEN, points, VECTOR / 2, VECTOR, 1);
        }
        if (source.liesAcross()) {
            everyPair(TilePass.Job.SPLIT, points, 2 * VECTOR, VECTOR);
        }
    }

    @Override
    public void scatter(Lines target, long first, int points, double scale) {
        if (target.liesAcross()) {
            everyPair(TilePass.Job.JOIN, points, VECTOR, 2 * VECTOR);
        }
        if (target.single) {
            everyNumber(TilePass.Job.NARROW, points, VECTOR, VECTOR / 2, scale);
        } else if (scale != 1) {
            everyNumber(TilePass.Job.SCALE, points, VECTOR, VECTOR, scale);
        }
        move(target, first, points, true);
    }

    private void everyNumber(TilePass.Job job, int points, int fromStep, int toStep, double scale) {
        args.cursor(0, data, fromStep, 0, 0).cursor(1, spare, toStep, 0, 0).parameter(0, scale);
        TilePass.of(job).run(2 * points * width / LANES, 1, 1, args);
        swap();
    }

    private void everyPair(TilePass.Job job, int points, int fromStep, int toStep) {
        args.cursor(0, data, fromStep, point, 0)
                .cursor(1, spare, toStep, point, 0)
                .offset(0, imag);
        TilePass.of(job).run(width / LANES, points, 1, args);
        swap();
    }

    /** Copies numbers as they are, for each stretch of evenly spaced lines. Those that lie across keep their pairs. */
    private void move(Lines lines, long first, int points, boolean out) {
        int size = lines.single ? Float.BYTES : Double.BYTES;
        long row = (long) width * size;
        for (int lane = 0, count; lane < lanes; lane += count) {
            count = (int) Math.min(lanes - lane, lines.evenFrom(first + lane));
            long start = lines.start(first + lane);
            long own = data + (long) lane * size;
            if (lines.liesAcross()) {
                move(
                        start,
                        lines.step(),
                        lines.apart(),
                        own + (long) lane * size,
                        2 * row,
                        points,
                        count,
                        2 * size,
                        out);
            } else if (lines.complex && lines.imagOffset * 2 == lines.step()) {
                move(start, lines.imagOffset, lines.apart(), own, row, 2 * points, count, size, out);
            } else {
                for (int part = 0; part < (lines.complex ? 2 : 1); part++) {
                    move(
                            start + part * lines.imagOffset,
                            lines.step(),
                            lines.apart(),
                            own + part * row,
                            2 * row,
                            points,
                            count,
                            size,
                            out);
                }
            }
        }
    }

    private static void move(
            long start, long step, long apart, long own, long pitch, int length, int count, int size, boolean out) {
        if (!out) {
            StridedCopy.move(start, step, apart, own, pitch, size, length, count, size);
        } else if (step == size) {
            StridedCopy.move(own, size, pitch, start, apart, step, count, length, size);
        } else {
            StridedCopy.move(own, pitch, size, start, step, apart, length, count, size);
        }
    }

    @Override
    public void transform() {
        long table = twiddles;
        int run = 1;
        for (int number = 0; number < stockham.stages.size(); number++) {
            RadixStage stage = stockham.stages.get(number);
            int radix = stage.radix;
            long perGroup = 2L * (radix - 1) * Double.BYTES;
            args.cursor(0, data, point, run * point, VECTOR)
                    .cursor(1, spare, point, run * point * radix, VECTOR)
                    .cursor(2, table, 0, perGroup, 0);
            for (int i = 0; i < 2 * radix; i++) {
                long part = (i % 2 == 0) == inverse ? imag : 0;
                args.offset(i, i / 2 * point * run * stage.groups + part)
                        .offset(2 * radix + i, i / 2 * point * run + part);
            }
            MachineButterfly.of(radix).run(run, stage.groups, width / LANES, args);
            swap();
            table += stage.groups * perGroup;
            run *= radix;
        }
    }

    @Override
    public void untangle() {
        if (!extraIsFilled) {
            copy(stockham.untangling(inverse), n / 2 * 2, extra);
            extraIsFilled = true;
        }
        long last = data + n * point;
        args.cursor(0, data, VECTOR, 0, 0).cursor(1, last, VECTOR, 0, 0).offset(0, imag);
        TilePass.of(inverse ? TilePass.Job.INVERSE_ENDS : TilePass.Job.FORWARD_ENDS)
                .run(width / LANES, 1, 1, args);
        args.cursor(0, data + point, VECTOR, point, 0)
                .cursor(1, last - point, VECTOR, -point, 0)
                .cursor(2, extra, 0, 2 * Double.BYTES, 0)
                .parameter(1, inverse ? 1 : 0.5);
        TilePass.of(TilePass.Job.UNTANGLE).run(width / LANES, n / 2, 1, args);
    }

    @Override
    public void rotate(Roots roots, long firstColumn) {
        long ofMultiple = extra + 2L * n * VECTOR;
        for (int lane = 0; lane < LANES && !extraIsFilled; lane++) {
            tabulate(roots, lane, ofMultiple);
            StridedCopy.line(
                    ofMultiple, 2 * Double.BYTES, extra + 2L * lane * Double.BYTES, 2 * VECTOR, n, 2 * Double.BYTES);
        }
        extraIsFilled = true;
        for (int lane = 0; lane < lanes; lane += LANES) {
            tabulate(roots, firstColumn + lane, ofMultiple);
            args.cursor(0, data + (long) lane * Double.BYTES, point, 0, 0)
                    .cursor(1, ofMultiple, 2 * Double.BYTES, 0, 0)
                    .cursor(2, extra, 2 * VECTOR, 0, 0);
            TilePass.of(TilePass.Job.ROTATE)
                    .run(n, 1, 1, args.offset(0, inverse ? imag : 0).offset(1, inverse ? 0 : imag));
        }
    }

    /** Writes powers 0, {@code step} and so on, one for each point. */
    private void tabulate(Roots roots, long step, long address) {
        Tiles tiles = Tiles.ofThisThread();
        for (int first = 0; first < n; first += Tiles.LENGTH / 2) {
            int count = Math.min(Tiles.LENGTH / 2, n - first);
            roots.list(tiles.doubles(0), first * step, step, count);
            tiles.write(tiles.doubles(0), address + 2L * first * Double.BYTES, 2L * count * Double.BYTES);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
