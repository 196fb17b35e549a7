package org.gatun.tensor.memory;

import java.util.concurrent.atomic.AtomicLong;
import org.gatun.tensor.MemoryLimitException;

/** The process-wide count of the native bytes that tensors hold, and its limit. */
public final class Ledger {
    private static final AtomicLong LIVE = new AtomicLong();
    private static final AtomicLong PEAK = new AtomicLong();
    private static volatile long limit = Long.getLong("gatun.maxBytes", Long.MAX_VALUE);

    private Ledger() {}

    public static long liveBytes() {
        return LIVE.get();
    }

    public static long peakBytes() {
        return PEAK.get();
    }

    public static long limit() {
        return limit;
    }

    public static void setLimit(long bytes) {
        limit = bytes;
        ChunkCache.shrinkTo(headroom());
    }

    static long headroom() {
        return Math.max(0, limit - LIVE.get());
    }

    static void charge(long bytes) {
        if (!tryAdd(LIVE, bytes, limit)) {
            if (bytes <= limit) {
                Collector.collectIfItCouldFree(bytes - headroom());
            }
            if (!tryAdd(LIVE, bytes, limit)) {
                throw new MemoryLimitException("allocate: " + bytes + " bytes on top of " + LIVE.get()
                        + " would pass the process-wide limit of " + limit
                        + "; close scopes sooner or raise gatun.maxBytes");
            }
        }
        long live = LIVE.get();
        long peak = PEAK.get();
        while (live > peak && !PEAK.compareAndSet(peak, live)) {
            peak = PEAK.get();
        }
    }

    static void refund(long bytes) {
        LIVE.addAndGet(-bytes);
    }

    /** Adds to a counter unless that would take it past {@code most}. */
    static boolean tryAdd(AtomicLong counter, long bytes, long most) {
        while (true) {
            long before = counter.get();
            if (bytes > 0 && bytes > most - before) {
                return false;
            }
            if (counter.compareAndSet(before, before + bytes)) {
                return true;
            }
        }
    }
}
