package org.gatun.tensor.emit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import org.gatun.tensor.ir.Node;
import org.gatun.tensor.ir.Prim;
import org.gatun.tensor.memory.Chunk;
import org.gatun.tensor.memory.Raw;

/**
 * Runs one kernel's vector form on dummy data until the JIT has made it fast.
 *
 * <p>The JIT optimises a method after some thousands of calls, and empty calls count. Running only a few real ones keeps
 * the Vector API's slow fallback code from getting hot too, which would occupy the compiler for seconds.
 */
final class Rehearsal implements AutoCloseable {
    private static final int ELEMENTS = 256;
    private static final int EMPTY_CALLS = 500;

    /** Rounds that all make a real call, which is enough to profile the loop. */
    private static final int EAGER_ROUNDS = 16;

    private static final int ROUNDS_PER_TRIAL = 6;
    private static final int MAX_ROUNDS = 5000;

    /** As a float or an integer of any width, this is an ordinary positive number. */
    private static final long FILLER = 0x3f3f_3f3f_3f3f_3f3fL;

    private final Kernel kernel;
    private final Routine vector;
    private final long[] args;
    private final Chunk data;
    private int round;
    private boolean fast;

    Rehearsal(Kernel kernel) {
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

    /** Does one round, and returns whether more are needed. */
    boolean proceed() {
        if (round < EAGER_ROUNDS || round % ROUNDS_PER_TRIAL == 0) {
            // Optimised code takes about a tenth of this, and code that makes objects of its vectors several times it.
            long allowed = ELEMENTS * (2 + kernel.stage.cost() / 3L);
            // A call after a pause finds the caches cold, so a near miss gets a second try.
            fast = timeVector() < 8 * allowed && timeVector() < allowed;
        }
        for (int call = 0; call < EMPTY_CALLS; call++) {
            vector.run(args, 0, 0);
        }
        return !fast && ++round < MAX_ROUNDS;
    }

    private long timeVector() {
        long start = System.nanoTime();
        vector.run(args, 0, ELEMENTS);
        return System.nanoTime() - start;
    }

    @Override
    public void close() {
        data.release();
        kernel.warmed(fast);
    }
}
