package org.gatun.linalg.blas;

import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.gatun.tensor.kernel.Split;

/** Shares the entries of a batch out among threads. */
public final class BatchRunner {
    /** The fewest multiply-adds worth waking a thread for. */
    private static final double THREAD_GRAIN = 1 << 17;

    /** What an entry costs however small it is, in multiply-adds. */
    private static final double ENTRY_OVERHEAD = 64;

    private BatchRunner() {}

    /** Returns how many threads should share {@code entries} entries of about {@code cost} multiply-adds each. */
    public static int count(long entries, double cost) {
        double worthwhile = Math.min((double) entries, entries * (cost + ENTRY_OVERHEAD) / THREAD_GRAIN);
        return Split.of((long) worthwhile, 1).count();
    }

    /**
     * Runs every entry. {@code newLane} is called on this thread, once for each lane, so it may allocate workspace. If
     * several entries fail, the lowest one's exception is thrown, whatever the number of lanes.
     */
    public static void run(long entries, int count, Supplier<LongConsumer> newLane) {
        run(entries, count, true, newLane);
    }

    /** Is {@link #run} for lanes that never call OpenBLAS, which it then does not load. */
    public static void runInJava(long entries, int count, Supplier<LongConsumer> newLane) {
        run(entries, count, false, newLane);
    }

    private static void run(long entries, int count, boolean callsBlas, Supplier<LongConsumer> newLane) {
        if (entries == 0) return;
        if (count == 1) {
            LongConsumer lane = newLane.get();
            for (long entry = 0; entry < entries; entry++) lane.accept(entry);
            return;
        }
        LongConsumer[] lanes = new LongConsumer[count];
        for (int i = 0; i < count; i++) lanes[i] = newLane.get();
        RuntimeException[] failures = new RuntimeException[count];
        Split split = new Split(entries, count);
        IntConsumer task = i -> {
            try {
                for (long entry = split.start(i), end = split.start(i + 1); entry < end; entry++) {
                    lanes[i].accept(entry);
                }
            } catch (RuntimeException e) {
                failures[i] = e;
            }
        };
        if (callsBlas) NativeCalls.runUnthreaded(count, task);
        else Split.each(count, task);
        for (RuntimeException failure : failures) {
            if (failure != null) {
                // The trace should show the caller, not a worker.
                failure.fillInStackTrace();
                throw failure;
            }
        }
    }
}
