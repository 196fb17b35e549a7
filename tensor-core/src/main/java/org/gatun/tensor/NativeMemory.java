package org.gatun.tensor;

import org.gatun.tensor.memory.ChunkCache;
import org.gatun.tensor.memory.Ledger;
import org.gatun.tensor.monitoring.Monitoring;

/** The native memory that all tensors in the process hold, and its limit. */
public final class NativeMemory {
    private NativeMemory() {}

    /** Returns the bytes that tensors and running operations hold. Wrapped and mapped memory does not count. */
    public static long liveBytes() {
        return Ledger.liveBytes();
    }

    /** Returns the highest value that {@link #liveBytes} has had. */
    public static long peakBytes() {
        return Ledger.peakBytes();
    }

    /** Returns the released bytes that are kept for reuse. They go back to the system after a few idle seconds. */
    public static long cachedBytes() {
        return ChunkCache.cachedBytes();
    }

    /** Returns the limit on {@link #liveBytes}: {@code -Dgatun.maxBytes} at first, or {@code Long.MAX_VALUE}. */
    public static long limit() {
        return Ledger.limit();
    }

    /** Sets the limit past which an allocation throws {@link MemoryLimitException}. */
    public static void setLimit(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("setLimit: " + bytes + " bytes is negative; use 0 or more");
        }
        Ledger.setLimit(bytes);
    }

    /**
     * Registers the {@link NativeMemoryMXBean} and the Flight Recorder event {@code org.gatun.NativeMemory} now.
     * Without this call each appears about a second after JMX or Flight Recorder comes into use.
     */
    public static void publish() {
        Monitoring.publish(true);
    }

    /** Gives the cached bytes back to the system now, with what the C allocator keeps of freed tensors. */
    public static void trim() {
        ChunkCache.trim();
    }
}
