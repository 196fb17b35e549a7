package org.gatun.tensor.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One owner's hold on a block, with the bytes charged to its scope. Running it ends the hold. */
final class Claim implements Runnable {
    private static final int CHARGED = 2;
    private static final int HELD = 1;
    private static final int ENDED = 0;

    final Block block;
    private final @Nullable Region region;
    private final AtomicInteger state = new AtomicInteger(CHARGED);

    /** The neighbours in the scope's list, in the order of their making. */
    @Nullable
    Claim previous;

    @Nullable
    Claim next;

    /** Whether the tensor was ended ahead of its scope. */
    volatile boolean released;

    /** The block as a segment that dies with this claim, once that has been handed out. */
    @Nullable
    MemorySegment segment;

    /** The arena of that segment, if it is Gatun's. It is made on demand, as closing a shared one stops every thread. */
    @Nullable
    Arena arena;

    /** Whether the segment has become an NIO buffer, whose address JNI code uses without a check. */
    boolean buffered;

    Claim(Block block, @Nullable Region region) {
        this.block = block;
        this.region = region;
    }

    /** Stops counting the block against the scope, as when it is kept. */
    void refund() {
        if (region != null && state.compareAndSet(CHARGED, HELD)) {
            region.refund(block.countedBytes());
        }
    }

    /** Ends the segment, or throws {@link IllegalStateException} while a native call holds it. */
    void closeSegment() {
        if (arena != null) {
            arena.close();
            arena = null;
        }
        if (segment != null && buffered) {
            Collector.keepForBuffers(segment.scope(), block);
        }
        segment = null;
    }

    /** Ends the hold and returns true, unless a native call holds the segment. */
    boolean tryEnd() {
        try {
            closeSegment();
        } catch (IllegalStateException inUse) {
            return false;
        }
        run();
        return true;
    }

    @Override
    public void run() {
        closeSegment();
        int before = state.getAndSet(ENDED);
        if (before == CHARGED && region != null) {
            region.refund(block.countedBytes());
        }
        if (before != ENDED) {
            block.release();
        }
    }
}
