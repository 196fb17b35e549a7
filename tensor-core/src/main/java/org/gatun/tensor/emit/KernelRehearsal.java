package org.gatun.tensor.emit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import org.gatun.tensor.ir.Node;
import org.gatun.tensor.ir.Prim;
import org.gatun.tensor.memory.Chunk;
import org.gatun.tensor.memory.Raw;

/** Rehearses one kernel's vector form. */
final class KernelRehearsal extends Rehearsal {
    private static final int ELEMENTS = 256;

    /** As a float or an integer of any width, this is an ordinary positive number. */
    private static final long FILLER = 0x3f3f_3f3f_3f3f_3f3fL;

    private final Kernel kernel;
    private final Routine vector;
    private final long[] args;
    private final Chunk data;

    KernelRehearsal(Kernel kernel) {
        // Optimised code takes about a tenth of this, and code that makes objects of its vectors several times it.
        super(ELEMENTS * (2 + kernel.stage.cost() / 3L));
        this.kernel = kernel;
        this.vector = kernel.vectorForm();
        Set<Integer> slots = LoopEmitter.addressSlots(kernel.stage.body());
        int last = Collections.max(slots);
        for (Node node : kernel.stage.body().perElement()) {
            last = node.prim == Prim.PARAMETER ? Math.max(last, (int) node.number) : last;
        }
        this.args = new long[last + 1];
        Arrays.fill(args, FILLER);
        long streamBytes = (long) ELEMENTS * Long.BYTES;
        this.data = Chunk.take(slots.size() * streamBytes, false);
        long address = data.address();
        for (int slot : slots) {
            args[slot] = address;
            for (long end = address + streamBytes; address < end; address += Long.BYTES) {
                Raw.setLong(address, FILLER);
            }
        }
    }

    @Override
    void callEmpty(int times) {
        for (int call = 0; call < times; call++) {
            vector.run(args, 0, 0);
        }
    }

    @Override
    long time() {
        long start = System.nanoTime();
        vector.run(args, 0, ELEMENTS);
        return System.nanoTime() - start;
    }

    @Override
    void end(boolean becameFast) {
        data.release();
        kernel.warmed(becameFast);
    }
}
