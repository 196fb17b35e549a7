package org.gatun.tensor.memory;

import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Native memory with a count of its users: owners, running operations and exports. The last to leave frees it. */
final class Block {
    /** More than any machine has, and small enough that sums of sizes cannot overflow. */
    static final long MAX_BYTES = 1L << 56;

    private static final long MAPPING_WEIGHT = 1L << 20;

    final long address;
    final long byteSize;
    private final AtomicInteger users = new AtomicInteger(1);

    /** Buffers that outlive their tensor. They keep the memory from being freed or reused, but are no users. */
    private int buffers;

    private boolean ended;

    private final @Nullable Chunk chunk;
    private final @Nullable MemorySegment foreign;
    private final @Nullable Runnable onRelease;

    /** Shared by all storages of this block, so that a write through one shows in the others. */
    long version;

    volatile boolean exposed;

    private Block(Chunk chunk, long byteSize) {
        this.address = chunk.address();
        this.byteSize = byteSize;
        this.chunk = chunk;
        this.foreign = null;
        this.onRelease = null;
    }

    /** Takes over memory that Gatun did not allocate. */
    Block(MemorySegment foreign, Runnable onRelease) {
        this.address = foreign.address();
        this.byteSize = foreign.byteSize();
        this.chunk = null;
        this.foreign = foreign;
        this.onRelease = onRelease;
        this.exposed = !foreign.isReadOnly();
    }

    static Block allocate(long bytes, boolean zeroed) {
        Ledger.charge(bytes);
        try {
            Chunk chunk = Chunk.reuse(bytes, zeroed);
            if (chunk == null) {
                Ledger.requireRoom(bytes);
                chunk = Chunk.allocate(bytes, zeroed);
            }
            Ledger.notePeak();
            return new Block(chunk, bytes);
        } catch (RuntimeException | Error e) {
            Ledger.refund(bytes);
            throw e;
        }
    }

    @SuppressWarnings("restricted")
    static MemorySegment segment(long address, long bytes) {
        return MemorySegment.ofAddress(address).reinterpret(bytes);
    }

    /** Returns the bytes that count against limits: those that Gatun allocated. */
    long countedBytes() {
        return chunk == null ? 0 : byteSize;
    }

    /** Returns how strongly this block, once garbage, should prompt a collection. */
    long weight() {
        return foreign != null && foreign.isMapped() ? MAPPING_WEIGHT : byteSize + Ledger.OVERHEAD;
    }

    /** Adds a user, unless the memory is already gone. */
    void retain() {
        while (true) {
            int before = users.get();
            if (before == 0) {
                throw Region.useAfterClose();
            }
            if (users.compareAndSet(before, before + 1)) {
                return;
            }
        }
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            // No buffer is added once the users are gone, so only a count above zero needs the lock.
            if (buffers == 0 || !linger()) {
                free();
            }
            // Counted until it is in the cache or gone, so that no other thread takes its place too early.
            Ledger.refund(countedBytes());
        }
    }

    /** Adds a buffer; the caller is a user. */
    synchronized void addBuffer() {
        buffers++;
    }

    private synchronized boolean linger() {
        ended = buffers > 0;
        Ledger.countLingering(ended ? countedBytes() : 0);
        return ended;
    }

    void removeBuffer() {
        synchronized (this) {
            if (--buffers > 0 || !ended) {
                return;
            }
        }
        free();
        Ledger.countLingering(-countedBytes());
    }

    /** Returns the memory if its one user is all that can reach it. */
    synchronized @Nullable Chunk unsharedChunk() {
        return users.get() == 1 && buffers == 0 ? chunk : null;
    }

    private void free() {
        if (chunk != null) {
            chunk.release();
        } else if (onRelease != null) {
            try {
                onRelease.run();
            } catch (RuntimeException e) {
                // The last user may be any thread, busy with something else, and has other blocks to release.
                System.getLogger("org.gatun")
                        .log(System.Logger.Level.WARNING, "the release callback of foreign memory failed", e);
            } finally {
                Reference.reachabilityFence(foreign);
            }
        }
    }
}
