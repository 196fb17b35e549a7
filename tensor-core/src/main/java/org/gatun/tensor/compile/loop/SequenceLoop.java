package org.gatun.tensor.compile.loop;

import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;

/** Runs a program whose only tensor is its contiguous destination, and whose first scalar is the number of a run's first element. */
public final class SequenceLoop implements Split.Task {
    private static final int RUN = 1 << 15;

    private final Tiling tiling;
    private final long[] scalars;
    private final StridedTensor out;

    private SequenceLoop(Program program, long[] scalars, StridedTensor out) {
        TileOperand[] streams = {TileOperand.direct(1, out.elementSize(), 0)};
        this.tiling = new Tiling(program.elementwise(), streams, 1, out.layout().size(), false, RUN);
        this.scalars = scalars;
        this.out = out;
    }

    public static void run(Program program, long[] scalars, StridedTensor out) {
        try (Pins pins = new Pins()) {
            SequenceLoop loop = new SequenceLoop(program, scalars, pins.pin(out));
            long size = out.layout().size();
            loop.tiling.split(Math.ceilDiv(size, loop.tiling.columns), size).run(loop);
        }
    }

    @Override
    public void run(int part, long from, long to) {
        try (Tiling.Runner runner = tiling.runner(1, scalars)) {
            for (long first = from * tiling.columns; first < to * tiling.columns; first += tiling.columns) {
                runner.args[2] = first;
                runner.positions[0] = out.address() + first * out.elementSize();
                runner.run(1, (int) Math.min(tiling.columns, out.layout().size() - first));
            }
        }
    }
}
