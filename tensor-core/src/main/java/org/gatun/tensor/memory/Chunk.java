package org.gatun.tensor.memory;

import org.gatun.tensor.MemoryLimitException;

/** An aligned piece of memory from the C allocator, in one of the cache's sizes. Nothing counts or guards it. */
public final class Chunk {
    private static final long CACHE_LINE = 64;
    private static final long HUGE_PAGE = 2L << 20;

    final long capacity;
    private final long allocation;
    private final long address;

    /** When the chunk entered the cache, in the cache's ticks. */
    int releasedAt;

    private Chunk(long allocation, long address, long capacity) {
        this.allocation = allocation;
        this.address = address;
        this.capacity = capacity;
    }

    /** Returns at least {@code bytes} of memory, from the cache if it has some. */
    public static Chunk take(long bytes, boolean zeroed) {
        long capacity = ChunkCache.capacityFor(bytes);
        Chunk cached = ChunkCache.poll(capacity);
        if (cached == null) {
            return allocate(bytes, capacity, zeroed);
        }
        if (zeroed) {
            Raw.zero(cached.address, bytes);
        }
        return cached;
    }

    private static Chunk allocate(long bytes, long capacity, boolean zeroed) {
        Janitor.ensureRunning();
        ChunkCache.shrinkTo(Ledger.headroom());
        long alignment = capacity >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
        long allocation = CAllocator.allocate(capacity + alignment, zeroed);
        if (allocation == 0) {
            Collector.collect();
            ChunkCache.shrinkTo(0);
            allocation = CAllocator.allocate(capacity + alignment, zeroed);
        }
        if (allocation == 0) {
            throw refused(bytes);
        }
        long address = (allocation + alignment - 1) & -alignment;
        if (alignment == HUGE_PAGE) {
            CAllocator.askForHugePages(address, capacity);
        }
        return new Chunk(allocation, address, capacity);
    }

    static MemoryLimitException refused(long bytes) {
        return new MemoryLimitException("allocate: the system refused " + bytes
                + " bytes; work in smaller pieces, close scopes sooner or map a file");
    }

    public long address() {
        return address;
    }

    /** Gives the memory back, once. */
    public void release() {
        if (!ChunkCache.offer(this)) {
            free();
        }
    }

    void free() {
        CAllocator.free(allocation);
    }
}
