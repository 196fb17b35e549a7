package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.compile.ir.Stages;
import org.gatun.tensor.kernel.Split;

/** A compiled body: the kernels of its stages, which run one after another over the same short run. */
final class Loop {
    /** A vector does the work of about this many scalar instructions. */
    private static final int SCALAR_SLOWDOWN = 6;

    private static final long LONG_WORK = 1 << 23;

    final long broadcastSlots;
    final int firstSpillSlot;
    final int spillCount;

    /** Whether this only moves the bytes of its one operand, and so has no kernels. */
    final boolean copies;

    /** The relative time per element, which decides when threads pay. */
    final int cost;

    private final Kernel[] kernels;

    Loop(Body body, long broadcastSlots, int firstSpillSlot, boolean copies) {
        this.broadcastSlots = broadcastSlots;
        this.firstSpillSlot = firstSpillSlot;
        this.copies = copies;
        Stages stages = new Stages(body, broadcastSlots, firstSpillSlot);
        this.spillCount = copies ? 0 : stages.spillCount();
        this.kernels = new Kernel[copies ? 0 : stages.list().size()];
        int total = 6;
        for (int i = 0; i < kernels.length; i++) {
            Stage stage = stages.list().get(i);
            kernels[i] = Kernels.of(stage);
            total += stage.cost() * (stage.vectorizable() ? 1 : SCALAR_SLOWDOWN);
        }
        this.cost = total;
    }

    /** Returns the arguments of a run, with the scalars in place after the destination's slot. */
    long[] arguments(int outSlot, long[] scalars) {
        long[] args = new long[firstSpillSlot + spillCount];
        for (int i = 0; i < scalars.length; i++) {
            args[outSlot + 1 + i] = scalars[i];
        }
        return args;
    }

    /**
     * Splits pieces of work that together have so many elements. Unless it is long, work stays on one thread while the
     * JIT has yet to optimise its loops: threads would fight over their profiles' counters and take the compiler's core.
     */
    Split split(long pieces, long elements, int costEach) {
        long worthwhile = elements / Math.max(1, Tiling.GRAIN / costEach);
        for (int i = 0; i < kernels.length && worthwhile > 1 && elements < LONG_WORK; i++) {
            worthwhile = kernels[i].isCold() ? 1 : worthwhile;
        }
        return Split.balanced(pieces, worthwhile);
    }

    void run(long[] args, int count) {
        for (Kernel kernel : kernels) {
            kernel.run(args, count);
        }
    }
}
