package org.gatun.tensor.kernel;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.gatun.tensor.memory.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * The daemon thread that gets loops optimised before any operation runs them, the most costly first. A loop that the
 * processor cannot vectorise never becomes fast here, and so is never used.
 */
public final class VectorWarmup extends Thread {
    /** Loading the Vector API and compiling the first loops takes about this long, which a short program never repays. */
    private static final long OPENING_NANOS = 150_000_000;

    private static final long PAUSE_NANOS = 2_000_000;

    /** A few at once keep the compiler's queue from running empty. */
    private static final int AT_ONCE = 4;

    private static final Set<VectorChoice<?>> WAITING = new LinkedHashSet<>();

    private static final AtomicInteger SWAPS = new AtomicInteger();
    private static boolean opened;
    private static boolean running;

    private record Trial(VectorChoice<?> choice, Chunk scratch) {}

    private final List<Trial> trials = new ArrayList<>();

    private VectorWarmup() {
        super(null, null, "gatun-warmup", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    static synchronized void request(VectorChoice<?> choice) {
        WAITING.add(choice);
        if (!opened) {
            long spent = 0;
            for (VectorChoice<?> waiting : WAITING) {
                spent += waiting.spent();
            }
            opened = spent >= OPENING_NANOS;
        }
        if (opened && !running) {
            new VectorWarmup().start();
            running = true;
        }
    }

    /** Returns how many loops have changed their form. */
    public static int swapCount() {
        return SWAPS.get();
    }

    /** Returns whether no loop is being warmed. */
    public static synchronized boolean isIdle() {
        return !running;
    }

    private static synchronized @Nullable VectorChoice<?> next(List<Trial> busy) {
        for (Trial trial : busy) {
            WAITING.remove(trial.choice);
        }
        VectorChoice<?> costliest = null;
        for (VectorChoice<?> waiting : WAITING) {
            costliest = costliest == null || waiting.spent() > costliest.spent() ? waiting : costliest;
        }
        WAITING.remove(costliest);
        return costliest;
    }

    private static synchronized boolean goOn(boolean busy) {
        running = busy || !WAITING.isEmpty();
        return running;
    }

    @Override
    public void run() {
        while (goOn(!trials.isEmpty())) {
            try {
                VectorChoice<?> waiting = trials.size() < AT_ONCE ? next(trials) : null;
                if (waiting != null && waiting.prepare()) {
                    trials.add(new Trial(waiting, Chunk.take(waiting.scratchBytes(), true)));
                }
                for (int left = trials.size(); left > 0; left--) {
                    advance(trials.removeFirst());
                }
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                System.getLogger("org.gatun").log(System.Logger.Level.WARNING, "a loop keeps its first form", e);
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
                SWAPS.addAndGet(trial.choice.ready() != null ? 1 : 0);
                // A loop that failed asks again only after much more work.
                trial.choice.postpone();
            }
        }
    }
}
