package org.gatun.tensor.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.gatun.tensor.memory.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * The daemon thread that gets vector loops optimised before any operation runs them. A loop that the processor cannot
 * vectorise never becomes fast here, and so is never used.
 */
public final class VectorWarmup extends Thread {
    private static final long PAUSE_NANOS = 2_000_000;

    /** A few at once keep the compiler's queue from running empty. */
    private static final int AT_ONCE = 4;

    private static final Deque<VectorChoice<?>> QUEUE = new ArrayDeque<>();
    private static final AtomicInteger SWAPS = new AtomicInteger();
    private static boolean running;

    private record Trial(VectorChoice<?> choice, Chunk scratch) {}

    private final List<Trial> trials = new ArrayList<>();

    private VectorWarmup() {
        super(null, null, "gatun-warmup", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    static synchronized void submit(VectorChoice<?> choice) {
        if (!QUEUE.contains(choice)) {
            QUEUE.addLast(choice);
        }
        if (!running) {
            new VectorWarmup().start();
            running = true;
        }
    }

    /** Returns how many loops have changed to their vector form. */
    public static int swapCount() {
        return SWAPS.get();
    }

    /** Returns whether no loop is waiting to be warmed. */
    public static synchronized boolean isIdle() {
        return !running;
    }

    private static synchronized @Nullable VectorChoice<?> next() {
        return QUEUE.pollFirst();
    }

    private static synchronized boolean goOn(boolean busy) {
        running = busy || !QUEUE.isEmpty();
        return running;
    }

    @Override
    public void run() {
        while (goOn(!trials.isEmpty())) {
            try {
                VectorChoice<?> waiting = trials.size() < AT_ONCE ? next() : null;
                if (waiting != null && Vectors.areFast()) {
                    trials.add(new Trial(waiting, Chunk.take(waiting.scratchBytes(), true)));
                }
                for (int left = trials.size(); left > 0; left--) {
                    advance(trials.removeFirst());
                }
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                System.getLogger("org.gatun").log(System.Logger.Level.WARNING, "a loop stays scalar", e);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private void advance(Trial trial) {
        boolean more = false;
        try {
            more = trial.choice.warm(trial.scratch.address()) && trials.add(trial);
        } finally {
            if (!more) {
                trial.scratch.release();
                SWAPS.addAndGet(trial.choice.isReady() ? 1 : 0);
            }
        }
    }
}
