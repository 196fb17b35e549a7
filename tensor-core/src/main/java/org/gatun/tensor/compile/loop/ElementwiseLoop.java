package org.gatun.tensor.compile.loop;

import java.util.Arrays;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker;
import org.gatun.tensor.kernel.Walker.Axis;

/** Runs a program over every element of a destination. */
public final class ElementwiseLoop implements Split.Task {
    private static final int FEW = 16;

    private final long[] scalars;
    private final long[] origins;
    private final Walker outer;
    private final Axis rows;
    private final Axis columns;
    private final Tiling tiling;
    private final long rowTiles;
    private final long columnTiles;
    private final long interleaved;

    private ElementwiseLoop(Loops loops, StridedTensor[] inputs, long[] scalars, StridedTensor out) {
        StridedTensor[] operands = Arrays.copyOf(inputs, inputs.length + 1);
        operands[inputs.length] = out;
        long[] shape = out.layout().shape();
        this.outer = new Walker(operands.length);
        for (int axis = 0; axis < shape.length; axis++) {
            outer.add(operands, shape, axis);
        }
        this.columns = outer.sortBy(leader(operands)).merge().takeLast();
        this.rows = takeRows(operands);
        this.interleaved = outer.last().pace(inputs.length) < rows.pace(inputs.length)
                ? outer.last().length()
                : 1;
        this.scalars = scalars;
        this.origins = new long[operands.length];
        TileOperand[] streams = new TileOperand[operands.length];
        for (int i = 0; i < operands.length; i++) {
            origins[i] = TileOperand.origin(operands[i]);
            streams[i] = TileOperand.of(operands[i], i, rows.strides()[i], columns, i == inputs.length);
        }
        this.tiling = new Tiling(loops, streams, rows.length(), columns.length(), true, Tiling.DIRECT_RUN);
        this.rowTiles = Math.ceilDiv(rows.length(), tiling.rows);
        this.columnTiles = Math.ceilDiv(columns.length(), tiling.columns);
    }

    /** Returns the operand whose order the loop follows: the destination, unless that takes more bytes to transpose. */
    private int leader(StridedTensor[] operands) {
        int out = operands.length - 1;
        int[] bytes = new int[outer.ndim()];
        int[] fastest = new int[operands.length];
        for (int operand = 0; operand < operands.length && bytes.length > 1; operand++) {
            boolean repeats = false;
            for (int i = 0; i < bytes.length; i++) {
                repeats |= outer.axis(i).strides()[operand] == 0;
                fastest[operand] = outer.axis(i).pace(operand)
                                < outer.axis(fastest[operand]).pace(operand)
                        ? i
                        : fastest[operand];
            }
            bytes[fastest[operand]] += repeats ? 0 : operands[operand].elementSize();
        }
        // Writes across the lines of the cache cost more than reads, except of the narrowest elements.
        for (int operand = 0;
                operand < out && bytes.length > 1 && operands[out].elementSize() <= Short.BYTES;
                operand++) {
            if (bytes[fastest[operand]] > bytes[fastest[out]]
                    && outer.axis(fastest[operand]).length() >= FEW) {
                return operand;
            }
        }
        return out;
    }

    /** Takes for the rows the axis along which a transposed operand is fastest, or else the next that is not short. */
    private Axis takeRows(StridedTensor[] operands) {
        for (int operand = 0; operand < operands.length; operand++) {
            long fastest = Math.abs(columns.strides()[operand]);
            int found = -1;
            for (int i = 0; i < outer.ndim(); i++) {
                if (outer.axis(i).pace(operand) < fastest) {
                    fastest = outer.axis(i).pace(operand);
                    found = i;
                }
            }
            if (found >= 0) {
                return outer.take(found);
            }
        }
        int last = outer.ndim() - 1;
        boolean tiny = last > 0
                && outer.axis(last).length() * columns.length() < FEW * FEW
                && outer.axis(last - 1).length() > outer.axis(last).length();
        return tiny ? outer.take(last - 1) : outer.takeLast();
    }

    /** Runs a program whose inputs broadcast to {@code out}, and overlap it only element for element. */
    public static void run(Program program, StridedTensor[] inputs, long[] scalars, StridedTensor out) {
        try (Pins pins = new Pins()) {
            pins.pin(inputs, out);
            if (out.layout().size() > 0 && !FlatLoop.tryRun(program.elementwise(), inputs, scalars, out)) {
                ElementwiseLoop loop = new ElementwiseLoop(program.elementwise(), inputs, scalars, out);
                long tiles = loop.outer.size() * loop.rowTiles * loop.columnTiles;
                loop.tiling.split(tiles, out.layout().size()).run(loop);
            }
        }
    }

    @Override
    public void run(int part, long from, long to) {
        try (Tiling.Runner runner = tiling.runner(origins.length - 1, scalars)) {
            for (long tile = from; tile < to; tile++) {
                runTile(runner, tile);
            }
        }
    }

    private void runTile(Tiling.Runner runner, long tile) {
        long band = tile / columnTiles;
        long column = (tile - band * columnTiles) * tiling.columns;
        // Planes that lie between two rows take turns, while their lines are in the cache.
        long plane = band / rowTiles / interleaved * interleaved + band % interleaved;
        long row = band / interleaved % rowTiles * tiling.rows;
        System.arraycopy(origins, 0, runner.positions, 0, origins.length);
        outer.advance(plane, runner.positions);
        rows.advance(row, runner.positions);
        columns.advance(column, runner.positions);
        runner.run((int) Math.min(tiling.rows, rows.length() - row), (int)
                Math.min(tiling.columns, columns.length() - column));
    }
}
