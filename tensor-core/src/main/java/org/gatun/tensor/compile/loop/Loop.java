package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.compile.ir.Stages;
import org.gatun.tensor.compile.x86.MachineLoop;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Split;

/** A compiled body: the kernels of its stages, which run one after another over the same short run. */
final class Loop {
    /** A vector does the work of about this many scalar instructions. */
    private static final int SCALAR_SLOWDOWN = 6;

    /** The cost that an interpreter gets through in a nanosecond. */
    private static final int INTERPRETED_PER_NANO = 4;

    private static final int LONG_LOOP = 16;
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
        Stages stages = copies ? null : new Stages(body, broadcastSlots, firstSpillSlot);
        this.spillCount = stages == null ? 0 : stages.spillCount();
        this.kernels = new Kernel[stages == null ? 0 : stages.list().size()];
        int total = 6;
        for (int i = 0; stages != null && i < kernels.length; i++) {
            Stage stage = stages.list().get(i);
            kernels[i] = Kernels.of(stage);
            if (kernels[i].wantsMachine()) {
                expect(LONG_WORK, total);
            }
            total += stage.cost() * (stage.vectorizable() ? 1 : SCALAR_SLOWDOWN);
        }
        this.cost = total;
    }

    /** Returns the number of arguments. As many follow them, which are the pitches for {@link #runRows}. */
    int slotCount() {
        return firstSpillSlot + spillCount;
    }

    /** Returns the arguments of a run, with the scalars in place after the destination's slot. */
    long[] arguments(int outSlot, long[] scalars) {
        long[] args = new long[2 * slotCount()];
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
        expect(elements);
        // Machine code overlaps the steps of a long loop.
        int weight = costEach > LONG_LOOP && MachineCode.isReady() ? LONG_LOOP + (costEach - LONG_LOOP) / 4 : costEach;
        long worthwhile = elements / Math.max(1, Tiling.GRAIN / weight);
        for (int i = 0; i < kernels.length && worthwhile > 1 && elements < LONG_WORK; i++) {
            worthwhile = kernels[i].isCold() ? 1 : worthwhile;
        }
        return Split.balanced(pieces, worthwhile);
    }

    /** Announces work, which may be enough to be worth waiting for machine code. */
    void expect(long elements) {
        expect(elements, cost);
    }

    private static void expect(long elements, int cost) {
        var _ = MachineCode.isReadyFor(Math.min(elements, LONG_WORK) * cost / INTERPRETED_PER_NANO);
    }

    boolean isMachineCode() {
        return kernels.length == 1 && kernels[0].forRows() != null;
    }

    void run(long[] args, int count) {
        for (Kernel kernel : kernels) {
            kernel.run(args, count);
        }
    }

    /** Runs rows, and leaves the addresses anywhere. The pitch of each slot is {@code pitches} slots after it. */
    void runRows(long[] args, int pitches, int rows, int count) {
        MachineLoop machine = kernels.length == 1 ? kernels[0].forRows() : null;
        if (machine != null) {
            machine.runRows(args, pitches, rows, count);
            return;
        }
        for (int row = 1; row <= rows; row++) {
            run(args, count);
            for (int slot = 0; slot < firstSpillSlot && row < rows; slot++) {
                args[slot] += args[pitches + slot];
            }
        }
    }
}
