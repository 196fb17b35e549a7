package org.gatun.tensor.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.gatun.tensor.memory.Chunk;
import org.gatun.tensor.strided.Pinning;
import org.gatun.tensor.strided.StridedTensor;
import org.gatun.tensor.threads.Workers;

/**
 * Reduces a program's values along some axes. Results are made in batches whose states stay in cache. When there are
 * few batches the reduced axes are cut into slices too, at points that do not depend on the number of threads.
 */
public final class ReductionLoop implements IntConsumer {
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
    private final List<Axis> outerKept = new ArrayList<>();
    private final List<Axis> outerReduced = new ArrayList<>();
    private final Cut kept;
    private final Cut reduced;

    /** Whether a tile's rows run along the reduced axis rather than across the results. */
    private final boolean along;

    private final Tiling tiling;
    private final Tiling finishing;
    private final int batchSize;
    private final long resultStride;
    private final long batchesPerLine;
    private final long stepsPerLine;
    private final long batches;
    private final long steps;
    private final int slices;
    private final int tasks;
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
            origins[i] = Stream.origin(operands[i]);
            leader = i < outSlot
                            && operands[i].layout().size()
                                    > operands[leader].layout().size()
                    ? i
                    : leader;
        }
        for (int axis = 0; axis < shape.length; axis++) {
            if (shape[axis] != 1) {
                ((axes >>> axis & 1) == 0 ? outerKept : outerReduced)
                        .add(Axis.of(operands, axis, shape.length, shape[axis]));
            }
        }
        this.count = Axis.count(outerReduced);
        Axis.sort(outerKept, leader);
        Axis.merge(outerKept);
        Axis keptAxis = Axis.takeLast(outerKept, operands.length);
        Axis reducedAxis = takeReduced(leader, operands.length);
        this.along = keptAxis.length == 1
                || (reducedAxis.length >= LONG_RUN
                        && (keptAxis.length < FEW || reducedAxis.pace(leader) < keptAxis.pace(leader)));
        Tiling adjacent = plan(inputs, keptAxis, reducedAxis);
        boolean spread = adjacent.isOneBundle() && !fold.ordered;
        this.kept = new Cut(keptAxis, along ? adjacent.rows : adjacent.columns, spread && along);
        this.reduced = new Cut(reducedAxis, along ? adjacent.columns : adjacent.rows, spread && !along);
        this.tiling = spread ? plan(inputs, kept.within(), reduced.within()) : adjacent;
        this.batchSize = kept.size();
        this.resultStride = kept.within().strides[outSlot];
        this.finishing = planFinish(out);
        this.batchesPerLine = kept.pieces();
        this.stepsPerLine = reduced.pieces();
        this.batches = Axis.count(outerKept) * batchesPerLine;
        this.steps = Axis.count(outerReduced) * stepsPerLine;
        long elements = count * out.layout().size();
        long worthwhile = elements / Math.max(1, Tiling.GRAIN / tiling.loop.cost);
        this.slices = fold.ordered
                ? 1
                : Math.clamp(Math.min(steps, Math.min(worthwhile, MAX_SLICES) / batches), 1, MAX_SLICES);
        this.tasks = Tiling.tasks(elements, tiling.loop.cost, batches * slices);
    }

    private Tiling plan(StridedTensor[] inputs, Axis keptAxis, Axis reducedAxis) {
        Axis rows = along ? keptAxis : reducedAxis;
        Axis columns = along ? reducedAxis : keptAxis;
        int longestRun = !along
                ? LONGEST_RUN_ACROSS
                : columns.length > Tiling.STREAMED ? Tiling.STREAMING_RUN : Tiling.DIRECT_RUN;
        return new Tiling(
                along ? fold.along : fold.across,
                streams(inputs, rows, columns),
                rows.length,
                columns.length,
                false,
                longestRun);
    }

    private Axis takeReduced(int leader, int operands) {
        if (!fold.ordered) {
            Axis.sort(outerReduced, leader);
        }
        Axis.merge(outerReduced);
        int last = outerReduced.size() - 1;
        if (!fold.ordered
                && last > 0
                && outerReduced.get(last).length < FEW
                && outerReduced.get(last - 1).length >= FEW) {
            return outerReduced.remove(last - 1);
        }
        return Axis.takeLast(outerReduced, operands);
    }

    /** Returns the inputs' streams, then the state's. */
    private Stream[] streams(StridedTensor[] inputs, Axis rows, Axis columns) {
        Stream[] streams = new Stream[inputs.length + fold.parts.size()];
        for (int i = 0; i < inputs.length; i++) {
            streams[i] = Stream.of(inputs[i], i, rows.strides[i], columns, false);
        }
        for (int part = 0; part < fold.parts.size(); part++) {
            int size = fold.parts.get(part).bytes;
            streams[inputs.length + part] = Stream.direct(fold.stateSlot + part, size, along ? size : 0);
        }
        return streams;
    }

    /** Returns streams for the parts of the state and then of the other state, with room for more after them. */
    private Stream[] stateStreams(int parts, int more) {
        Stream[] streams = new Stream[parts + more];
        for (int i = 0; i < parts; i++) {
            streams[i] = Stream.direct(fold.stateSlot + i, fold.parts.get(i % fold.parts.size()).bytes, 0);
        }
        return streams;
    }

    /** Plans the loop from the state's streams to the result's. */
    private Tiling planFinish(StridedTensor out) {
        Stream[] streams = stateStreams(fold.parts.size(), 1);
        streams[fold.parts.size()] = Stream.of(out, outSlot, 0, kept.within(), true);
        return new Tiling(fold.finish, streams, 1, batchSize, false, Tiling.DIRECT_RUN);
    }

    /**
     * Reduces inputs that broadcast to {@code shape} along the axes whose bits are set. The destination is separate from
     * them, and has that shape with length 1 on those axes.
     */
    public static void run(
            Program program, StridedTensor[] inputs, long[] scalars, long[] shape, long axes, StridedTensor out) {
        Pinning.pin(inputs, out);
        try {
            if (out.layout().size() > 0) {
                new ReductionLoop(program.fold(), inputs, scalars, shape, axes, out).run();
            }
        } finally {
            Pinning.unpin(inputs, out);
        }
    }

    private long partBytes() {
        return (long) Long.BYTES * batchSize;
    }

    private long stateBytes() {
        return partBytes() * fold.parts.size();
    }

    private void run() {
        if (slices == 1) {
            Workers.run(tasks, this);
            return;
        }
        Stream[] pair = stateStreams(2 * fold.parts.size(), 0);
        Tiling merging = new Tiling(fold.merge, pair, 1, batchSize, false, Tiling.DIRECT_RUN);
        Chunk states = Chunk.take(batches * slices * stateBytes(), false);
        try (Tiling.Runner merger = merging.runner(outSlot, scalars);
                Tiling.Runner finisher = finishing.runner(outSlot, scalars)) {
            slicedStates = states.address();
            Workers.run(tasks, this);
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
    public void accept(int task) {
        Chunk ownState = Chunk.take(stateBytes(), false);
        try (Tiling.Runner runner = tiling.runner(outSlot, scalars);
                Tiling.Runner finisher = finishing.runner(outSlot, scalars)) {
            Loop start = fold.start.forBroadcast(0);
            long[] startArgs = start.arguments(outSlot, scalars);
            long[] corner = new long[origins.length];
            long[] position = new long[origins.length];
            long end = Tiling.share(batches * slices, task + 1, tasks);
            for (long unit = Tiling.share(batches * slices, task, tasks); unit < end; unit++) {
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
        long end = Tiling.share(steps, slice + 1, slices);
        for (long step = Tiling.share(steps, slice, slices); step < end; step++) {
            long line = step / stepsPerLine;
            long piece = step - line * stepsPerLine;
            System.arraycopy(corner, 0, position, 0, corner.length);
            Axis.advance(outerReduced, line, position);
            reduced.advance(piece, position);
            System.arraycopy(position, 0, runner.positions, 0, outSlot);
            int length = reduced.sizeOf(piece);
            runner.run(along ? size : length, along ? length : size);
        }
    }

    private int sizeOf(long batch) {
        return kept.sizeOf(batch % batchesPerLine);
    }

    private void locate(long batch, long[] corner) {
        System.arraycopy(origins, 0, corner, 0, origins.length);
        Axis.advance(outerKept, batch / batchesPerLine, corner);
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
