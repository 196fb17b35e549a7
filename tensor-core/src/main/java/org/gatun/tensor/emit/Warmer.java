package org.gatun.tensor.emit;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.gatun.tensor.ir.Body;
import org.gatun.tensor.ir.Node;
import org.gatun.tensor.ir.Prim;
import org.gatun.tensor.memory.Chunk;
import org.gatun.tensor.memory.Raw;
import org.jspecify.annotations.Nullable;

/**
 * The daemon thread that gets vector loops optimised before any operation runs them.
 *
 * <p>The JIT optimises a method after some thousands of calls, and empty calls count. Running only a few real ones keeps
 * the Vector API's slow fallback code from getting hot too, which would occupy the compiler for seconds. A loop that the
 * processor cannot vectorise never beats its scalar form here, and so is never used.
 */
public final class Warmer extends Thread {
    private static final int ELEMENTS = 512;
    private static final int EMPTY_CALLS = 400;

    /** Rounds of one real call and many empty ones, which is enough for each tier of the JIT. */
    private static final int EAGER_ROUNDS = 24;

    private static final long PAUSE_NANOS = 2_000_000;
    private static final int MAX_ROUNDS = 1500;
    private static final int ROUNDS_PER_TRIAL = 6;

    /** As a float or an integer of any width, this is an ordinary positive number. */
    private static final long FILLER = 0x3f3f_3f3f_3f3f_3f3fL;

    private static final Deque<Kernel> QUEUE = new ArrayDeque<>();
    private static boolean running;

    private Warmer() {
        super(null, null, "gatun-warmer", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    static synchronized void submit(Kernel kernel) {
        if (!QUEUE.contains(kernel)) {
            QUEUE.addLast(kernel);
        }
        if (!running) {
            new Warmer().start();
            running = true;
        }
    }

    /** Returns whether no kernel is waiting to be warmed. */
    public static synchronized boolean isIdle() {
        return !running;
    }

    private static synchronized @Nullable Kernel next() {
        running = !QUEUE.isEmpty();
        return QUEUE.pollFirst();
    }

    @Override
    public void run() {
        for (Kernel kernel = next(); kernel != null; kernel = next()) {
            boolean fast = false;
            try {
                fast = warm(kernel);
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                System.getLogger("org.gatun").log(System.Logger.Level.DEBUG, "a loop stays scalar for now", e);
            }
            kernel.warmed(fast);
        }
    }

    private static boolean warm(Kernel kernel) {
        Routine vector = kernel.vectorForm();
        Set<Integer> slots = LoopEmitter.addressSlots(kernel.stage.body());
        long streamBytes = (long) ELEMENTS * Long.BYTES;
        Chunk data = Chunk.take(slots.size() * streamBytes, false);
        try {
            for (long at = 0; at < slots.size() * streamBytes; at += Long.BYTES) {
                Raw.setLong(data.address() + at, FILLER);
            }
            long[] args = new long[slotCount(kernel.stage.body(), slots)];
            Arrays.fill(args, FILLER);
            long address = data.address();
            for (int slot : slots) {
                args[slot] = address;
                address += streamBytes;
            }
            return becomesFast(kernel, vector, args);
        } finally {
            data.release();
        }
    }

    private static int slotCount(Body body, Set<Integer> addressSlots) {
        int last = Collections.max(addressSlots);
        for (Node node : body.perElement()) {
            last = node.prim == Prim.PARAMETER ? Math.max(last, (int) node.number) : last;
        }
        return last + 1;
    }

    private static boolean becomesFast(Kernel kernel, Routine vector, long[] args) {
        long scalarNanos = Long.MAX_VALUE;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (round < EAGER_ROUNDS || round % ROUNDS_PER_TRIAL == 0) {
                long start = System.nanoTime();
                vector.run(args, 0, ELEMENTS);
                long middle = System.nanoTime();
                kernel.runScalar(args, ELEMENTS);
                scalarNanos = Math.min(scalarNanos, System.nanoTime() - middle);
                if (round >= EAGER_ROUNDS && isFaster(vector, args, middle - start, scalarNanos)) {
                    return true;
                }
            }
            for (int call = 0; call < EMPTY_CALLS; call++) {
                vector.run(args, 0, 0);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return false;
    }

    /** A call after a pause finds the caches cold, so a near miss gets a second try. */
    private static boolean isFaster(Routine vector, long[] args, long nanos, long scalarNanos) {
        if (nanos > 16 * scalarNanos) {
            return false;
        }
        long start = System.nanoTime();
        vector.run(args, 0, ELEMENTS);
        return System.nanoTime() - start < scalarNanos * 3 / 2;
    }
}
