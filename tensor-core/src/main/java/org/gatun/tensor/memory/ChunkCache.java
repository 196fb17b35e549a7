package org.gatun.tensor.memory;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Released memory, kept by size so that the next result needs no page faults. It is bounded and drains when idle. */
public final class ChunkCache {
    private static final long BOUND = Long.getLong("gatun.cacheBytes", 1L << 30);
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
        if (chunk.capacity > BOUND) {
            return false;
        }
        chunk.releasedAt = TICK.get();
        shrinkTo(BOUND - chunk.capacity);
        shelf(chunk.capacity).add(chunk);
        return true;
    }

    /** Frees chunks, the largest first, until at most {@code bytes} are cached. */
    public static void shrinkTo(long bytes) {
        for (int i = SHELVES.length - 1; i >= 0 && CACHED.get() > bytes; i--) {
            boolean more = true;
            while (more && CACHED.get() > bytes) {
                more = SHELVES[i].freeOldest(Integer.MAX_VALUE);
            }
        }
    }

    /** Called once a second: frees the chunks that nothing has wanted for a while. */
    static void tick() {
        int idleSince = TICK.incrementAndGet() - IDLE_TICKS;
        for (Shelf shelf : SHELVES) {
            boolean more = CACHED.get() > 0;
            while (more) {
                more = shelf.freeOldest(idleSince);
            }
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
                CACHED.addAndGet(-chunk.capacity);
                chunk.free();
            }
            return true;
        }
    }
}
