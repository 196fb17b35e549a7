package org.gatun.tensor.memory;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Released memory, kept by size so that the next result needs no page faults. It is bounded and drains when idle. */
public final class ChunkCache {
    private static final @Nullable Long CONFIGURED_BOUND = Long.getLong("gatun.cacheBytes");
    private static final long DEFAULT_BOUND = 1L << 30;

    /** Small chunks cost several times their size, so their number is bounded too. */
    private static final int MAX_PER_SHELF = 1 << 14;

    private static final int IDLE_TICKS = 5;
    private static final long SMALLEST = 64;

    /** Four sizes per doubling waste at most a fifth of a chunk. */
    private static final Shelf[] SHELVES = new Shelf[4 * 64];

    private static final AtomicLong CACHED = new AtomicLong();
    private static final AtomicInteger TICK = new AtomicInteger();

    static {
        for (int i = 0; i < SHELVES.length; i++) {
            SHELVES[i] = new Shelf();
        }
    }

    private ChunkCache() {}

    public static long cachedBytes() {
        return CACHED.get();
    }

    static long capacityFor(long bytes) {
        if (bytes <= SMALLEST) {
            return SMALLEST;
        }
        long step = Long.highestOneBit(bytes) >> 2;
        return (bytes + step - 1) & -step;
    }

    private static Shelf shelf(long capacity) {
        int power = 63 - Long.numberOfLeadingZeros(capacity);
        return SHELVES[4 * power + (int) ((capacity >> (power - 2)) & 3)];
    }

    static @Nullable Chunk poll(long capacity) {
        return shelf(capacity).newest();
    }

    static boolean offer(Chunk chunk) {
        long wanted = CACHED.get() + chunk.capacity;
        long bound =
                CONFIGURED_BOUND != null ? CONFIGURED_BOUND : MemoryBudget.grant(Math.min(wanted, DEFAULT_BOUND), 1);
        if (chunk.capacity > bound) {
            return false;
        }
        chunk.releasedAt = TICK.get();
        if (wanted > bound) {
            shrinkTo(bound - chunk.capacity);
        }
        shelf(chunk.capacity).add(chunk);
        return true;
    }

    /** Frees the chunks that would take the process past its limit, or near the end of the machine's memory. */
    static void makeRoom() {
        long cached = CACHED.get();
        if (cached > 0) {
            long held = Ledger.heldBytes();
            shrinkTo(Math.min(Ledger.limit(), MemoryBudget.grant(held + cached, 4)) - held);
        }
    }

    /** Gives all cached memory back to the system. */
    public static void trim() {
        shrinkTo(0);
        if (Ledger.peakBytes() > 0) {
            CAllocator.trim();
        }
    }

    /** Frees chunks, the largest first, until at most {@code bytes} are cached. */
    static void shrinkTo(long bytes) {
        for (int i = SHELVES.length - 1; i >= 0 && CACHED.get() > Math.max(0, bytes); i--) {
            boolean more = true;
            while (more && CACHED.get() > bytes) {
                more = SHELVES[i].freeOldest(Integer.MAX_VALUE);
            }
        }
    }

    /** Called once a second: frees the chunks that nothing has wanted for a while. */
    static void tick() {
        int idleSince = TICK.incrementAndGet() - IDLE_TICKS;
        long before = CACHED.get();
        for (Shelf shelf : SHELVES) {
            boolean more = CACHED.get() > 0;
            while (more) {
                more = shelf.freeOldest(idleSince);
            }
        }
        if (before > 0 && CACHED.get() == 0) {
            trim();
        }
    }

    private static final class Shelf {
        /** The newest chunk stands apart, where a loop that releases and takes one needs no lock. */
        private final AtomicReference<@Nullable Chunk> front = new AtomicReference<>();

        private final ArrayDeque<Chunk> chunks = new ArrayDeque<>(0);

        void add(Chunk chunk) {
            CACHED.addAndGet(chunk.capacity);
            Chunk older = front.getAndSet(chunk);
            if (older != null) {
                synchronized (this) {
                    chunks.addLast(older);
                    if (chunks.size() > MAX_PER_SHELF) {
                        freeOldest(Integer.MAX_VALUE);
                    }
                }
            }
        }

        @Nullable
        Chunk newest() {
            Chunk chunk = front.getAndSet(null);
            if (chunk == null) {
                synchronized (this) {
                    chunk = chunks.pollLast();
                }
            }
            if (chunk != null) {
                CACHED.addAndGet(-chunk.capacity);
            }
            return chunk;
        }

        synchronized boolean freeOldest(int releasedBy) {
            Chunk chunk = chunks.isEmpty() ? front.get() : chunks.getFirst();
            if (chunk == null || chunk.releasedAt > releasedBy) {
                return false;
            }
            if (chunks.pollFirst() != null || front.compareAndSet(chunk, null)) {
                chunk.free();
                CACHED.addAndGet(-chunk.capacity);
            }
            return true;
        }
    }
}
