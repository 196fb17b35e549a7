package org.gatun.tensor.compile.loop;

import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedCopy;
import org.gatun.tensor.kernel.StridedTensor;

/** Runs operands that are each contiguous or a single element. They need no plan, which would cost more than many loops. */
final class FlatLoop implements Split.Task {
    /** Shares begin on a cache line of every operand. */
    private static final int UNIT = 64;

    private final Loop loop;
    private final StridedTensor[] inputs;
    private final long[] scalars;
    private final StridedTensor out;

    private FlatLoop(Loop loop, StridedTensor[] inputs, long[] scalars, StridedTensor out) {
        this.loop = loop;
        this.inputs = inputs;
        this.scalars = scalars;
        this.out = out;
    }

    /** Runs the loop and returns true if the operands are flat. */
    static boolean tryRun(Loops loops, StridedTensor[] inputs, long[] scalars, StridedTensor out) {
        long size = out.layout().size();
        if (inputs.length > Long.SIZE || !isFlat(out, size)) {
            return false;
        }
        long broadcastSlots = 0;
        for (int i = 0; i < inputs.length; i++) {
            if (!isFlat(inputs[i], size)) {
                if (!isFlat(inputs[i], 1)) {
                    return false;
                }
                broadcastSlots |= 1L << i;
            }
        }
        Loop loop = loops.forBroadcast(broadcastSlots);
        if (loop.spillCount > 0) {
            return false;
        }
        if (size <= Tiling.DIRECT_RUN) {
            loop.expect(size);
            run(loop, inputs, scalars, out, 0, size);
        } else {
            loop.split(Math.ceilDiv(size, UNIT), size, loop.cost).run(new FlatLoop(loop, inputs, scalars, out));
        }
        return true;
    }

    private static boolean isFlat(StridedTensor tensor, long size) {
        return tensor.layout().size() == size
                && tensor.layout().isContiguous()
                && tensor.storage().isAddressable();
    }

    @Override
    public void run(int part, long from, long to) {
        run(loop, inputs, scalars, out, from * UNIT, Math.min(out.layout().size(), to * UNIT));
    }

    private static void run(Loop loop, StridedTensor[] inputs, long[] scalars, StridedTensor out, long from, long to) {
        long[] args = loop.arguments(inputs.length, scalars);
        int run = out.layout().size() > Tiling.STREAMED || loop.isMachineCode()
                ? Tiling.STREAMING_RUN
                : Tiling.DIRECT_RUN;
        for (long at = from; at < to; at += run) {
            int count = (int) Math.min(run, to - at);
            for (int i = 0; i < inputs.length; i++) {
                args[i] =
                        inputs[i].address() + ((loop.broadcastSlots >>> i & 1) == 0 ? at * inputs[i].elementSize() : 0);
            }
            args[inputs.length] = out.address() + at * out.elementSize();
            if (loop.copies) {
                StridedCopy.run(args[0], args[1], (long) count * out.elementSize());
            } else {
                loop.run(args, count);
            }
        }
    }
}
