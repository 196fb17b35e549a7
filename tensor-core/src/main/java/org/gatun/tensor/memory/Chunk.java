package org.gatun.tensor.memory;

import java.lang.foreign.Arena;
import org.gatun.tensor.MemoryLimitException;
import org.jspecify.annotations.Nullable;

/** An aligned piece of native memory, in one of the cache's sizes. Nothing counts or guards it. */
public final class Chunk {
    static final boolean LINUX = "Linux".equals(System.getProperty("os.name"));
    static final long CACHE_LINE = 64;
    static final long HUGE_PAGE = 2L << 20;

    /** Fewer bytes are not worth a system call to give back. */
    private static final long WORTH_DISCARDING = 32 << 10;

    final long capacity;
    private final long allocation;
    private final long address;

    /** The arena of {@link FirstMemory} that this came from, or null for the C library's memory. */
    private final @Nullable Arena arena;

    /** The bytes that may be resident. */
    private long touched;

    /** When the chunk entered the cache, in the cache's ticks. */
    int releasedAt;

    Chunk(long allocation, long capacity, long touched, @Nullable Arena arena) {
        this.arena = arena;
        this.allocation = allocation;
        this.address = arena != null ? allocation : (allocation + alignment(capacity) - 1) & -alignment(capacity);
        this.capacity = capacity;
        this.touched = touched;
    }

    /** Returns at least {@code bytes} of memory, from the cache if it has some. */
    public static Chunk take(long bytes, boolean zeroed) {
        Chunk cached = reuse(bytes, zeroed);
        return cached != null ? cached : allocate(bytes, zeroed);
    }

    static @Nullable Chunk reuse(long bytes, boolean zeroed) {
        Chunk chunk = ChunkCache.poll(ChunkCache.capacityFor(bytes));
        if (chunk == null) {
            return null;
        }
        if (bytes > chunk.touched) {
            chunk.touched = bytes;
        } else if (chunk.touched - bytes >= WORTH_DISCARDING && Ledger.isNearLimit()) {
            // The limit counts only the bytes that were asked for.
            CAllocator.discard(chunk.address + bytes, chunk.address + chunk.touched);
            chunk.touched = bytes;
        }
        if (zeroed) {
            CAllocator.zero(chunk.address, bytes);
        }
        return chunk;
    }

    static Chunk allocate(long bytes, boolean zeroed) {
        Janitor.ensureRunning();
        ChunkCache.makeRoom();
        long capacity = ChunkCache.capacityFor(bytes);
        Chunk first = FirstMemory.take(capacity);
        if (first != null) {
            Ledger.countChunks(1);
            return first;
        }
        long allocation = obtain(capacity, zeroed);
        if (allocation == 0) {
            Collector.collect();
            ChunkCache.trim();
            allocation = obtain(capacity, zeroed);
        }
        if (allocation == 0) {
            throw refused(bytes);
        }
        Ledger.countChunks(1);
        Chunk chunk = new Chunk(allocation, capacity, bytes, null);
        if (isMapped(capacity)) {
            CAllocator.askForHugePages(chunk.address, bytes);
        }
        return chunk;
    }

    private static long obtain(long capacity, boolean zeroed) {
        long bytes = capacity + alignment(capacity);
        return isMapped(capacity) ? CAllocator.map(bytes) : CAllocator.allocate(bytes, zeroed);
    }

    /** Large chunks bypass malloc, which would keep up to 64 MB of them for each thread. */
    private static boolean isMapped(long capacity) {
        return capacity >= HUGE_PAGE && LINUX;
    }

    private static long alignment(long capacity) {
        return isMapped(capacity) ? HUGE_PAGE : CACHE_LINE;
    }

    static MemoryLimitException refused(long bytes) {
        return new MemoryLimitException("allocate: the system refused " + bytes
                + " bytes; work in smaller pieces, close scopes sooner or map a file");
    }

    public static void zero(long address, long bytes) {
        CAllocator.zero(address, bytes);
    }

    public long address() {
        return address;
    }

    /** Gives the memory back, once. */
    public void release() {
        if (!ChunkCache.offer(this)) {
            free();
        }
        Janitor.ensureRunning();
    }

    void free() {
        if (touched >= WORTH_DISCARDING && (arena != null || !isMapped(capacity))) {
            CAllocator.discard(address, address + capacity);
        }
        if (arena == null) {
            CAllocator.free(allocation, capacity + alignment(capacity), isMapped(capacity));
        } else if (!arena.equals(Arena.global())) {
            arena.close();
        }
        Ledger.countChunks(-1);
    }

    /** Returns {@link #free} as the arguments of a C call. */
    Object[] freeing() {
        return CAllocator.freeing(allocation, capacity + alignment(capacity), isMapped(capacity));
    }
}
