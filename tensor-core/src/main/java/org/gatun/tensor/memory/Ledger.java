package org.gatun.tensor.memory;

import java.util.concurrent.atomic.AtomicLong;
import org.gatun.tensor.MemoryLimitException;

/** The process-wide count of the native bytes that tensors hold, and its limit. */
public final class Ledger {
    /** What a tensor costs beyond its elements, on the heap and in the allocator. */
    static final long OVERHEAD = 512;

    /** Limits ignore the overhead of this many tensors, so that a limit of exactly their bytes admits a few. */
    static final long FREE_TENSORS = 4096;

    private static final AtomicLong LIVE = new AtomicLong();
    private static final AtomicLong CHUNKS = new AtomicLong();

    /** The bytes of tensors that have ended, which wait until a buffer over them is unreachable. */
    private static final AtomicLong LINGERING = new AtomicLong();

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
        ChunkCache.makeRoom();
    }

    /** Returns the bytes that cannot be given back now. */
    static long heldBytes() {
        return LIVE.get() + LINGERING.get();
    }

    static boolean isNearLimit() {
        return heldBytes() + ChunkCache.cachedBytes() > limit / 2;
    }

    static void countChunks(int change) {
        CHUNKS.addAndGet(change);
    }

    static void countLingering(long change) {
        LINGERING.addAndGet(change);
    }

    /** Refuses new memory for bytes that are charged, if what tensors cost beside their elements passes the limit. */
    static void requireRoom(long bytes) {
        if (excess() > 0) {
            Collector.collectIfItCouldFree(excess());
            ChunkCache.shrinkTo(0);
            if (excess() > 0) {
                throw new MemoryLimitException("allocate: " + bytes + " bytes would pass the process-wide limit of "
                        + limit + ", as " + CHUNKS.get() + " tensors hold " + (LIVE.get() - bytes) + " bytes and cost "
                        + OVERHEAD + " more each, and NIO buffers of closed scopes hold " + LINGERING.get()
                        + "; close scopes sooner, drop those buffers or raise gatun.maxBytes");
            }
        }
    }

    private static long excess() {
        long beside = LINGERING.get() + OVERHEAD * Math.max(0, CHUNKS.get() - FREE_TENSORS);
        return beside == 0 ? 0 : LIVE.get() + beside - limit;
    }

    static void charge(long bytes) {
        if (!tryAdd(LIVE, bytes, limit)) {
            if (bytes <= limit) {
                Collector.collectIfItCouldFree(LIVE.get() + bytes - limit);
            }
            if (!tryAdd(LIVE, bytes, limit)) {
                throw new MemoryLimitException("allocate: " + bytes + " bytes on top of " + LIVE.get()
                        + " would pass the process-wide limit of " + limit
                        + "; close scopes sooner or raise gatun.maxBytes");
            }
        }
    }

    static void notePeak() {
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
