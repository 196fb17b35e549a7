package org.gatun.tensor.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Owns the tensors made outside every scope. The garbage collector cannot see their bytes, so this prompts it. */
final class Collector {
    private static final long LEAST_GROWTH = 256L << 20;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();
    private static final Set<Watch> WATCHES = ConcurrentHashMap.newKeySet();
    private static final AtomicLong WEIGHT = new AtomicLong();

    /** Bookkeeping for small tensors is heap that a collection alone does not free, so their number is bounded too. */
    private static final long LEAST_COUNT =
            Math.max(10_000, Runtime.getRuntime().maxMemory() / 2048);

    private static volatile long weightThreshold = LEAST_GROWTH;
    private static volatile long countThreshold = LEAST_COUNT;
    private static volatile boolean grownSinceCollection;
    private static long lastCollection;

    private Collector() {}

    private static final class Watch extends PhantomReference<Object> {
        private final Block block;
        private boolean ended;

        Watch(Object holder, Block block) {
            super(holder, QUEUE);
            this.block = block;
        }

        /** Whoever finds the watch gone, or its weight, can count on the block being released. */
        synchronized void end() {
            if (!ended) {
                ended = true;
                block.release();
                WEIGHT.addAndGet(-block.weight());
                WATCHES.remove(this);
            }
        }
    }

    /** Takes over one use of a block. */
    static OwnedStorage own(Block block) {
        OwnedStorage storage = new OwnedStorage(new Claim(block, null), null, null);
        watch(storage, block);
        return storage;
    }

    /** Returns a segment that keeps the block alive by itself, as do the slices and buffers made from it. */
    @SuppressWarnings("restricted")
    static MemorySegment expose(Block block) {
        block.retain();
        Arena arena = Arena.ofAuto();
        watch(arena.scope(), block);
        return Raw.segment(block.address, block.byteSize).reinterpret(arena, null);
    }

    private static void watch(Object holder, Block block) {
        Janitor.ensureRunning();
        WATCHES.add(new Watch(holder, block));
        WEIGHT.addAndGet(block.weight());
        grownSinceCollection = true;
        if (isDue()) {
            synchronized (Collector.class) {
                if (isDue()) {
                    collect();
                }
            }
        }
    }

    private static boolean isDue() {
        return WEIGHT.get() > weightThreshold || WATCHES.size() > countThreshold;
    }

    /** A service at its limit is refused many times a second, and must not pay for a collection each time. */
    static synchronized void collectIfItCouldFree(long bytes) {
        if (WEIGHT.get() >= bytes && (grownSinceCollection || System.nanoTime() - lastCollection > RETRY_NANOS)) {
            grownSinceCollection = false;
            lastCollection = System.nanoTime();
            collect();
        }
    }

    /** Collects, and releases the dead blocks on this thread so that allocation cannot outrun the janitor. */
    @SuppressWarnings("UnnecessaryAsync") // The volatile store keeps the JIT from dropping the filler.
    static synchronized void collect() {
        WeakReference<Object> witness = new WeakReference<>(new Object());
        System.gc();
        // With -XX:+DisableExplicitGC only a full young generation starts a collection.
        AtomicReference<byte[]> filler = new AtomicReference<>(new byte[0]);
        for (long left = Runtime.getRuntime().totalMemory(); left > 0 && !witness.refersTo(null); left -= 1 << 16) {
            filler.set(new byte[1 << 16]);
        }
        for (Watch watch : WATCHES) {
            if (watch.refersTo(null)) {
                watch.end();
            }
        }
        long surviving = WEIGHT.get();
        weightThreshold = surviving + Math.max(LEAST_GROWTH, surviving / 2);
        countThreshold = Math.max(LEAST_COUNT, 2L * WATCHES.size());
    }

    /** Waits up to {@code millis} for a dead tensor and releases its block. */
    static void releaseNext(long millis) throws InterruptedException {
        if (QUEUE.remove(millis) instanceof Watch watch) {
            watch.end();
            long weight = WEIGHT.get();
            weightThreshold = Math.min(weightThreshold, weight + Math.max(2 * LEAST_GROWTH, 2 * weight));
        }
    }
}
