package org.gatun.tensor.emit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The daemon thread that gets vector loops optimised before any operation runs them. A loop that the processor cannot
 * vectorise never becomes fast here, and so is never used.
 */
public final class Warmer extends Thread {
    private static final long PAUSE_NANOS = 2_000_000;

    /** A few at once keep the compiler's queue from running empty. */
    private static final int AT_ONCE = 4;

    private static final Deque<Supplier<Rehearsal>> QUEUE = new ArrayDeque<>();
    private static final AtomicInteger SWAPS = new AtomicInteger();
    private static boolean running;

    private final List<Rehearsal> rehearsals = new ArrayList<>();

    private Warmer() {
        super(null, null, "gatun-warmer", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    static synchronized void submit(Supplier<Rehearsal> rehearsal) {
        if (!QUEUE.contains(rehearsal)) {
            QUEUE.addLast(rehearsal);
        }
        if (!running) {
            new Warmer().start();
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

    private static synchronized @Nullable Supplier<Rehearsal> next() {
        return QUEUE.pollFirst();
    }

    private static synchronized boolean goOn(boolean busy) {
        running = busy || !QUEUE.isEmpty();
        return running;
    }

    @Override
    public void run() {
        while (goOn(!rehearsals.isEmpty())) {
            try {
                Supplier<Rehearsal> waiting = rehearsals.size() < AT_ONCE ? next() : null;
                if (waiting != null && Vectors.areFast()) {
                    rehearsals.add(waiting.get());
                }
                for (int left = rehearsals.size(); left > 0; left--) {
                    advance(rehearsals.removeFirst());
                }
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                System.getLogger("org.gatun").log(System.Logger.Level.WARNING, "a loop stays scalar", e);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private void advance(Rehearsal rehearsal) {
        boolean more = false;
        try {
            more = rehearsal.proceed() && rehearsals.add(rehearsal);
        } finally {
            if (!more && rehearsal.close()) {
                SWAPS.incrementAndGet();
            }
        }
    }
}
