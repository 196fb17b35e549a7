package org.gatun.tensor.compile.loop;

import java.util.Arrays;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker;
import org.gatun.tensor.kernel.Walker.Axis;
import org.gatun.tensor.memory.Chunk;

/**
 * Reduces a program's values along some axes. Results are made in batches whose states stay in cache. When there are
 * few batches the reduced axes are cut into slices too, at points that do not depend on the number of threads.
 */
public final class ReductionLoop implements Split.Task {
    /** A shorter run is not worth folding in registers. */
    private static final int LONG_RUN = 32;

    private static final int FEW = 8;
    private static final int LONGEST_RUN_ACROSS = 4096;
    private static final int MAX_SLICES = 32;

    private final FoldLoops fold;
    private final long[] scalars;
    private final int outSlot;
    private final long[] origins;
    private final long count;
    private final Walker outerKept;
    private final Walker outerReduced;
    private final TiledAxis kept;
    private final TiledAxis reduced;

    /** Whether a tile's rows run along the reduced axis rather than across the results. */
    private final boolean along;

    private final Tiling tiling;
    private final Tiling finishing;
    private final int batchSize;
    private final long resultStride;
    private final long batchesPerLine;
    private final long stepsPerLine;
    private final long batches;
    private final Split steps;
    private final int slices;
    private final Split tasks;
    private long slicedStates;

    private ReductionLoop(
            FoldLoops fold, StridedTensor[] inputs, long[] scalars, long[] shape, long axes, StridedTensor out) {
        this.fold = fold;
        this.scalars = scalars;
        this.outSlot = inputs.length;
        StridedTensor[] operands = Arrays.copyOf(inputs, outSlot + 1);
        operands[outSlot] = out;
        this.origins = new long[operands.length];
        int leader = 0;
        for (int i = 0; i < operands.length; i++) {
            origins[i] = TileOperand.origin(operands[i]);
            leader = i < outSlot
                            && operands[i].layout().size()
                                    > operands[leader].layout().size()
                    ? i
                    : leader;
        }
        this.outerKept = new Walker(operands.length);
        this.outerReduced = new Walker(operands.length);
        for (int axis = 0; axis < shape.length; axis++) {
            ((axes >>> axis & 1) == 0 ? outerKept : outerReduced).add(operands, shape, axis);
        }
        this.count = outerReduced.size();
        Axis keptAxis = outerKept.sortBy(leader).merge().takeLast();
        Axis reducedAxis = takeReduced(leader);
        this.along = keptAxis.length() == 1
                || (reducedAxis.length() >= LONG_RUN
                        && (keptAxis.length() < FEW || reducedAxis.pace(leader) < keptAxis.pace(leader)));
        Tiling adjacent = plan(inputs, keptAxis, reducedAxis);
        boolean spread = adjacent.isOneBundle() && !fold.ordered;
        this.kept = new TiledAxis(keptAxis, along ? adjacent.rows : adjacent.columns, spread && along);
        this.reduced = new TiledAxis(reducedAxis, along ? adjacent.columns : adjacent.rows, spread && !along);
        this.tiling = spread ? plan(inputs, kept.within(), reduced.within()) : adjacent;
        this.batchSize = kept.size();
        this.resultStride = kept.within().strides()[outSlot];
        this.finishing = planFinish(out);
        this.batchesPerLine = kept.pieces();
        this.stepsPerLine = reduced.pieces();
        this.batches = outerKept.size() * batchesPerLine;

        long elements = count * out.layout().size();
        long worthwhile = elements / Math.max(1, Tiling.GRAIN / tiling.loop.cost);
        this.steps = Split.fixed(
                outerReduced.size() * stepsPerLine,
                Math.min(worthwhile, MAX_SLICES) / batches,
                fold.ordered ? 1 : MAX_SLICES);
        this.slices = steps.count();
        this.tasks = tiling.split(batches * slices, elements);
    }

    private Tiling plan(StridedTensor[] inputs, Axis keptAxis, Axis reducedAxis) {
        Axis rows = along ? keptAxis : reducedAxis;
        Axis columns = along ? reducedAxis : keptAxis;
        int longestRun = !along
                ? LONGEST_RUN_ACROSS
                : columns.length() > Tiling.STREAMED ? Tiling.STREAMING_RUN : Tiling.DIRECT_RUN;
        return new Tiling(
                along ? fold.along : fold.across,
                streams(inputs, rows, columns),
                rows.length(),
                columns.length(),
                false,
                longestRun);
    }

    private Axis takeReduced(int leader) {
        if (fold.ordered) {
            return outerReduced.merge().takeLast();
        }
        int last = outerReduced.sortBy(leader).merge().ndim() - 1;
        boolean lastIsShort = last > 0
                && outerReduced.axis(last).length() < FEW
                && outerReduced.axis(last - 1).length() >= FEW;
        return lastIsShort ? outerReduced.take(last - 1) : outerReduced.takeLast();
    }

    /** Returns the inputs' streams, then the state's. */
    private TileOperand[] streams(StridedTensor[] inputs, Axis rows, Axis columns) {
        TileOperand[] streams = new TileOperand[inputs.length + fold.parts.size()];
        for (int i = 0; i < inputs.length; i++) {
            streams[i] = TileOperand.of(inputs[i], i, rows.strides()[i], columns, false);
        }
        for (int part = 0; part < fold.parts.size(); part++) {
            int size = fold.parts.get(part).bytes;
            streams[inputs.length + part] = TileOperand.direct(fold.stateSlot + part, size, along ? size : 0);
        }
        return streams;
    }

    /** Returns streams for the parts of the state and then of the other state, with room for more after them. */
    private TileOperand[] stateStreams(int parts, int more) {
        TileOperand[] streams = new TileOperand[parts + more];
        for (int i = 0; i < parts; i++) {
            streams[i] = TileOperand.direct(fold.stateSlot + i, fold.parts.get(i % fold.parts.size()).bytes, 0);
        }
        return streams;
    }

    /** Plans the loop from the state's streams to the result's. */
    private Tiling planFinish(StridedTensor out) {
        TileOperand[] streams = stateStreams(fold.parts.size(), 1);
        streams[fold.parts.size()] = TileOperand.of(out, outSlot, 0, kept.within(), true);
        return new Tiling(fold.finish, streams, 1, batchSize, false, Tiling.DIRECT_RUN);
    }

    /**
     * Reduces inputs that broadcast to {@code shape} along the axes whose bits are set. The destination is separate from
     * them, and has that shape with length 1 on those axes.
     */
    public static void run(
            Program program, StridedTensor[] inputs, long[] scalars, long[] shape, long axes, StridedTensor out) {
        try (Pins pins = new Pins()) {
            pins.pin(inputs, out);
            if (out.layout().size() > 0 && !isDecidedEarly(program.fold(), inputs, scalars, shape, out)) {
                new ReductionLoop(program.fold(), inputs, scalars, shape, axes, out).run();
            }
        }
    }

    /** Reduces the first few elements of a large tensor, and returns whether they decide its only result. */
    private static boolean isDecidedEarly(
            FoldLoops fold, StridedTensor[] inputs, long[] scalars, long[] shape, StridedTensor out) {
        if (fold.finalState < 0
                || inputs.length > 1
                || out.layout().size() > 1
                || inputs[0].layout().size() < Tiling.STREAMING_RUN) {
            return false;
        }
        int longest = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            longest = shape[axis] > shape[longest] ? axis : longest;
        }
        long[] few = new long[shape.length];
        Arrays.fill(few, 1);
        few[longest] = Math.min(shape[longest], 2 * LONG_RUN);
        new ReductionLoop(fold, inputs, scalars, few, -1, out).run();
        return out.storage().getBits(0, 1) == fold.finalState;
    }

    private long partBytes() {
        return (long) Long.BYTES * batchSize;
    }

    private long stateBytes() {
        return partBytes() * fold.parts.size();
    }

    private void run() {
        if (slices == 1) {
            tasks.run(this);
            return;
        }
        TileOperand[] pair = stateStreams(2 * fold.parts.size(), 0);
        Tiling merging = new Tiling(fold.merge, pair, 1, batchSize, false, Tiling.DIRECT_RUN);
        Chunk states = Chunk.take(batches * slices * stateBytes(), false);
        try (Tiling.Runner merger = merging.runner(outSlot, scalars);
                Tiling.Runner finisher = finishing.runner(outSlot, scalars)) {
            slicedStates = states.address();
            tasks.run(this);
            for (long batch = 0; batch < batches; batch++) {
                long first = slicedState(batch, 0);
                for (int slice = 1; slice < slices; slice++) {
                    pointAt(merger.positions, 0, first);
                    pointAt(merger.positions, fold.parts.size(), slicedState(batch, slice));
                    runOverStates(merger, merging.columns, sizeOf(batch), 0);
                }
                finish(finisher, batch, first);
            }
        } finally {
            states.release();
        }
    }

    private long slicedState(long batch, int slice) {
        return slicedStates + (batch * slices + slice) * stateBytes();
    }

    /** Runs over a batch's states, in pieces that fit the runner's buffers. A last stream may hold the results. */
    private void runOverStates(Tiling.Runner runner, int piece, int size, int resultStreams) {
        long[] positions = runner.positions;
        for (int done = 0; done < size; done += piece) {
            runner.run(1, Math.min(piece, size - done));
            for (int i = 0; i < positions.length; i++) {
                boolean isState = i < positions.length - resultStreams;
                positions[i] += piece * (isState ? fold.parts.get(i % fold.parts.size()).bytes : resultStride);
            }
        }
    }

    private void pointAt(long[] addresses, int first, long state) {
        for (int part = 0; part < fold.parts.size(); part++) {
            addresses[first + part] = state + part * partBytes();
        }
    }

    @Override
    public void run(int part, long from, long to) {
        Chunk ownState = Chunk.take(stateBytes(), false);
        try (Tiling.Runner runner = tiling.runner(outSlot, scalars);
                Tiling.Runner finisher = finishing.runner(outSlot, scalars)) {
            Loop start = fold.start.forBroadcast(0);
            long[] startArgs = start.arguments(outSlot, scalars);
            long[] corner = new long[origins.length];
            long[] position = new long[origins.length];
            for (long unit = from; unit < to; unit++) {
                // Slices vary slowest, so that a thread reads whole rows of a wide matrix.
                int slice = (int) (unit / batches);
                long batch = unit - slice * batches;
                long state = slices == 1 ? ownState.address() : slicedState(batch, slice);
                pointAt(startArgs, fold.stateSlot, state);
                start.run(startArgs, sizeOf(batch));
                pointAt(runner.positions, outSlot, state);
                locate(batch, corner);
                foldSlice(runner, corner, position, slice, sizeOf(batch));
                if (slices == 1) {
                    finish(finisher, corner[outSlot], sizeOf(batch), state);
                }
            }
        } finally {
            ownState.release();
        }
    }

    private void foldSlice(Tiling.Runner runner, long[] corner, long[] position, int slice, int size) {
        for (long step = steps.start(slice), end = steps.start(slice + 1); step < end; step++) {
            long line = step / stepsPerLine;
            long piece = step - line * stepsPerLine;
            System.arraycopy(corner, 0, position, 0, corner.length);
            outerReduced.advance(line, position);
            reduced.advance(piece, position);
            System.arraycopy(position, 0, runner.positions, 0, outSlot);
            int length = reduced.sizeOf(piece);
            runner.run(along ? size : length, along ? length : size);
            if (size == 1
                    && fold.finalState >= 0
                    && step + 1 < end
                    && Raw.getInt(runner.positions[outSlot]) == fold.finalState) {
                return;
            }
        }
    }

    private int sizeOf(long batch) {
        return kept.sizeOf(batch % batchesPerLine);
    }

    private void locate(long batch, long[] corner) {
        System.arraycopy(origins, 0, corner, 0, origins.length);
        outerKept.advance(batch / batchesPerLine, corner);
        kept.advance(batch % batchesPerLine, corner);
    }

    private void finish(Tiling.Runner finisher, long batch, long state) {
        long[] corner = new long[origins.length];
        locate(batch, corner);
        finish(finisher, corner[outSlot], sizeOf(batch), state);
    }

    private void finish(Tiling.Runner finisher, long result, int size, long state) {
        finisher.args[fold.countSlot] = count;
        pointAt(finisher.positions, 0, state);
        finisher.positions[fold.parts.size()] = result;
        runOverStates(finisher, finishing.columns, size, 1);
    }
}
