package org.gatun.tensor.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.machine.NativeGate;
import org.gatun.tensor.machine.Unloading;
import org.jspecify.annotations.Nullable;

/**
 * The first chunks of a process without a {@link NativeGate}, which come from arenas. Linking the C allocator takes as long as starting the JVM, so
 * a small program never does it and a larger one does it on another thread. Arenas will not do for good: they zero all
 * their memory, have no huge pages, and stop every thread when they close.
 */
final class FirstMemory extends Thread {
    /** The page faults of this many bytes take about as long as linking. */
    private static final long MOST_BYTES = 64 << 20;

    private static final long BYTES_BEFORE_LINKING = 16 << 20;
    private static final int MOST_ARENAS = 256;

    /** Chunks up to this size are cut from slabs that are never freed. */
    private static final long SMALL = 8 << 10;

    private static final long SLAB = 64 << 10;
    private static final int MOST_SLABS = 16;

    private static final List<MemorySegment> LARGE = new ArrayList<>();
    private static long bytes;
    private static int arenas;
    private static int slabs;
    private static long next;
    private static long slabEnd;
    private static boolean linking;

    /** What an application leaves behind when it is unloaded can be freed only by calls of the C library. */
    private static volatile boolean over = Unloading.POSSIBLE || NativeGate.OPEN;

    private FirstMemory() {
        super(null, null, "gatun-linker", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    /** Returns a zeroed chunk, or null if it is the C allocator's turn. */
    static @Nullable Chunk take(long capacity) {
        return over ? null : cut(capacity);
    }

    private static synchronized @Nullable Chunk cut(long capacity) {
        if (bytes + capacity > MOST_BYTES || arenas == MOST_ARENAS || slabs == MOST_SLABS) {
            over = true;
            return null;
        }
        Chunk chunk;
        if (capacity <= SMALL) {
            if (next + capacity > slabEnd) {
                next = Arena.global().allocate(SLAB, Chunk.CACHE_LINE).address();
                slabEnd = next + SLAB;
                slabs++;
            }
            chunk = new Chunk(next, capacity, capacity, Arena.global());
            next = (next + capacity + Chunk.CACHE_LINE - 1) & -Chunk.CACHE_LINE;
        } else {
            Arena arena = Arena.ofShared();
            MemorySegment memory = arena.allocate(capacity, Chunk.CACHE_LINE);
            chunk = new Chunk(memory.address(), capacity, capacity, arena);
            LARGE.add(memory);
            arenas++;
        }
        bytes += capacity;
        if (bytes > BYTES_BEFORE_LINKING || arenas > MOST_ARENAS / 2 || slabs > MOST_SLABS / 2) {
            linkInBackground();
        }
        return chunk;
    }

    private static void linkInBackground() {
        if (!linking) {
            linking = true;
            new FirstMemory().start();
        }
    }

    /** Ends the use of arenas, and gives the large chunks that are still there the huge pages that later ones have. */
    static void useHugePages() {
        end();
        for (MemorySegment memory : takeLarge()) {
            if (memory.scope().isAlive()) {
                CAllocator.collapse(memory.address(), memory.address() + memory.byteSize());
            }
        }
    }

    private static synchronized List<MemorySegment> takeLarge() {
        List<MemorySegment> large = List.copyOf(LARGE);
        LARGE.clear();
        return large;
    }

    static void end() {
        CAllocator.link();
        over = true;
    }

    @Override
    public void run() {
        end();
    }
}
