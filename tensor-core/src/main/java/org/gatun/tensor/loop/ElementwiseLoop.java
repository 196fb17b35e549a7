package org.gatun.tensor.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.gatun.tensor.layout.Layout;
import org.gatun.tensor.strided.Pinning;
import org.gatun.tensor.strided.StridedTensor;
import org.gatun.tensor.threads.Workers;

/** Runs a program over every element of a destination. */
public final class ElementwiseLoop implements IntConsumer {
    private final long[] scalars;
    private final long[] origins;
    private final List<Axis> outer = new ArrayList<>();
    private final Axis rows;
    private final Axis columns;
    private final Tiling tiling;
    private final long rowTiles;
    private final long columnTiles;
    private final long tiles;
    private final int tasks;

    private ElementwiseLoop(Loops loops, StridedTensor[] inputs, long[] scalars, StridedTensor out) {
        StridedTensor[] operands = Arrays.copyOf(inputs, inputs.length + 1);
        operands[inputs.length] = out;
        Layout layout = out.layout();
        for (int axis = 0; axis < layout.ndim(); axis++) {
            if (layout.dim(axis) != 1) {
                outer.add(Axis.of(operands, axis, layout.ndim(), layout.dim(axis)));
            }
        }
        Axis.sort(outer, inputs.length);
        Axis.merge(outer);
        this.columns = Axis.takeLast(outer, operands.length);
        this.rows = takeRows(operands);
        this.scalars = scalars;
        this.origins = new long[operands.length];
        Stream[] streams = new Stream[operands.length];
        for (int i = 0; i < operands.length; i++) {
            origins[i] = Stream.origin(operands[i]);
            streams[i] = Stream.of(operands[i], i, rows.strides[i], columns, i == inputs.length);
        }
        this.tiling = new Tiling(loops, streams, rows.length, columns.length, true, Tiling.DIRECT_RUN);
        this.rowTiles = Math.ceilDiv(rows.length, tiling.rows);
        this.columnTiles = Math.ceilDiv(columns.length, tiling.columns);
        this.tiles = Axis.count(outer) * rowTiles * columnTiles;
        this.tasks = Tiling.tasks(layout.size(), tiling.loop.cost, tiles);
    }

    /** Takes for the rows the axis along which a transposed operand is fastest, or else the destination's next. */
    private Axis takeRows(StridedTensor[] operands) {
        for (int operand = 0; operand < operands.length; operand++) {
            long fastest = Math.abs(columns.strides[operand]);
            int found = -1;
            for (int i = 0; i < outer.size(); i++) {
                if (outer.get(i).pace(operand) < fastest) {
                    fastest = outer.get(i).pace(operand);
                    found = i;
                }
            }
            if (found >= 0) {
                return outer.remove(found);
            }
        }
        return Axis.takeLast(outer, operands.length);
    }

    /** Runs a program whose inputs broadcast to {@code out}, and overlap it only element for element. */
    public static void run(Program program, StridedTensor[] inputs, long[] scalars, StridedTensor out) {
        Pinning.pin(inputs, out);
        try {
            if (out.layout().size() > 0 && !FlatLoop.tryRun(program.elementwise(), inputs, scalars, out)) {
                ElementwiseLoop loop = new ElementwiseLoop(program.elementwise(), inputs, scalars, out);
                Workers.run(loop.tasks, loop);
            }
        } finally {
            Pinning.unpin(inputs, out);
        }
    }

    @Override
    public void accept(int task) {
        try (Tiling.Runner runner = tiling.runner(origins.length - 1, scalars)) {
            long end = Tiling.share(tiles, task + 1, tasks);
            for (long tile = Tiling.share(tiles, task, tasks); tile < end; tile++) {
                runTile(runner, tile);
            }
        }
    }

    private void runTile(Tiling.Runner runner, long tile) {
        long band = tile / columnTiles;
        long column = (tile - band * columnTiles) * tiling.columns;
        long plane = band / rowTiles;
        long row = (band - plane * rowTiles) * tiling.rows;
        System.arraycopy(origins, 0, runner.positions, 0, origins.length);
        Axis.advance(outer, plane, runner.positions);
        rows.advance(row, runner.positions);
        columns.advance(column, runner.positions);
        runner.run((int) Math.min(tiling.rows, rows.length - row), (int)
                Math.min(tiling.columns, columns.length - column));
    }
}
