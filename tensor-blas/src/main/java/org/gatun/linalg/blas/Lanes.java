package org.gatun.linalg.blas;

import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.gatun.tensor.threads.Workers;

/** Shares the entries of a batch out among threads. */
public final class Lanes {
    /** The fewest multiply-adds worth waking a thread for. */
    private static final double THREAD_GRAIN = 1 << 17;

    /** What an entry costs however small it is, in multiply-adds. */
    private static final double ENTRY_OVERHEAD = 64;

    private Lanes() {}

    /** Returns how many threads should share {@code entries} entries of about {@code cost} multiply-adds each. */
    public static int count(long entries, double cost) {
        double worthwhile = Math.min((double) entries, entries * (cost + ENTRY_OVERHEAD) / THREAD_GRAIN);
        return worthwhile < 2 ? 1 : (int) Math.min(Workers.count(), worthwhile);
    }

    /**
     * Runs every entry. {@code newLane} is called on this thread, once for each lane, so it may allocate workspace. If
     * several entries fail, the lowest one's exception is thrown, whatever the number of lanes.
     */
    public static void run(long entries, int count, Supplier<LongConsumer> newLane) {
        if (entries == 0) return;
        if (count == 1) {
            LongConsumer lane = newLane.get();
            for (long entry = 0; entry < entries; entry++) lane.accept(entry);
            return;
        }
        LongConsumer[] lanes = new LongConsumer[count];
        for (int i = 0; i < count; i++) lanes[i] = newLane.get();
        RuntimeException[] failures = new RuntimeException[count];
        long share = Math.ceilDiv(entries, count);
        NativeCalls.runUnthreaded(count, i -> {
            try {
                long end = Math.min(entries, (i + 1L) * share);
                for (long entry = i * share; entry < end; entry++) lanes[i].accept(entry);
            } catch (RuntimeException e) {
                failures[i] = e;
            }
        });
        for (RuntimeException failure : failures) {
            if (failure != null) {
                // The trace should show the caller, not a worker.
                failure.fillInStackTrace();
                throw failure;
            }
        }
    }
}
