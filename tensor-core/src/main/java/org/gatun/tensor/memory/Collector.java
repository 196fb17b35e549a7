package org.gatun.tensor.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.gatun.tensor.machine.Jvm;

/** Owns the tensors made outside every scope. The garbage collector cannot see their bytes, so this prompts it. */
final class Collector {
    private static final long LEAST_GROWTH = 256L << 20;
    private static final long RETRY_NANOS = 1_000_000_000;

    /** The program should run this many times as long as the collections that it is made to wait for. */
    private static final int WORK_PER_PAUSE = 6;

    /** With less on the heap a collection is cheap, and a slow one only shows that the machine was busy. */
    private static final long COSTLY_HEAP = 64L << 20;

    private static final long NOTABLE_PAUSE_NANOS = 50_000_000;

    private static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();
    private static final Set<Watch> WATCHES = ConcurrentHashMap.newKeySet();
    private static final AtomicLong WEIGHT = new AtomicLong();

    /** Bookkeeping for small tensors is heap that a collection alone does not free, so their number is bounded too. */
    private static final long LEAST_COUNT =
            Math.max(10_000, Runtime.getRuntime().maxMemory() / 2048);

    /** The weight that survived the last collection, and how much more may come before the next. */
    private static volatile long baseWeight;

    private static volatile long growth = LEAST_GROWTH;
    private static volatile long countThreshold = LEAST_COUNT;
    private static volatile boolean grownSinceCollection;
    private static long lastRetry;
    private static long lastCollection = System.nanoTime();
    private static boolean advised;

    private Collector() {}

    private static final class Watch extends PhantomReference<Object> {
        private final Block block;
        private final boolean forBuffers;
        private final boolean holdsTensor;
        private boolean ended;

        Watch(Object holder, Block block, boolean forBuffers) {
            super(holder, QUEUE);
            this.block = block;
            this.forBuffers = forBuffers;
            this.holdsTensor = holder instanceof Claim;
        }

        /** Whoever finds the watch gone, or its weight, can count on the block being released. */
        synchronized void end() {
            if (!ended) {
                ended = true;
                if (forBuffers) {
                    block.removeBuffer();
                } else {
                    block.release();
                }
                long weight = WEIGHT.addAndGet(-block.weight());
                baseWeight = Math.min(baseWeight, weight);
                WATCHES.remove(this);
                Janitor.ensureRunning();
            }
        }
    }

    /** Takes over one use of a block. */
    static Claim own(Block block) {
        Claim claim = new Claim(block, null);
        watch(new Watch(claim, block, false));
        return claim;
    }

    /** Returns a segment that keeps the block alive by itself, as do the slices and buffers made from it. */
    @SuppressWarnings("restricted")
    static MemorySegment expose(Block block) {
        block.retain();
        Arena arena = Arena.ofAuto();
        watch(new Watch(arena.scope(), block, false));
        return Block.segment(block.address, block.byteSize).reinterpret(arena, null);
    }

    /** Keeps a block's memory from being freed or reused while a buffer of this closed arena can be reached. */
    static void keepForBuffers(MemorySegment.Scope arena, Block block) {
        block.addBuffer();
        watch(new Watch(arena, block, true));
    }

    private static void watch(Watch watch) {
        WATCHES.add(watch);
        WEIGHT.addAndGet(watch.block.weight());
        Janitor.ensureRunning();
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
        long grown = WEIGHT.get() - baseWeight;
        // Usual growth may take a sixth of the budget. More is granted only where the budget has been consulted.
        long allowed = growth > LEAST_GROWTH ? growth : MemoryBudget.grant(Math.min(grown, LEAST_GROWTH), 1);
        return grown > allowed || WATCHES.size() > countThreshold;
    }

    /** A service at its limit is refused many times a second, and must not pay for a collection each time. */
    static synchronized void collectIfItCouldFree(long bytes) {
        if (WEIGHT.get() >= bytes && (grownSinceCollection || System.nanoTime() - lastRetry > RETRY_NANOS)) {
            grownSinceCollection = false;
            lastRetry = System.nanoTime();
            collect();
        }
    }

    /** Collects, and releases the dead blocks on this thread so that allocation cannot outrun the janitor. */
    @SuppressWarnings("UnnecessaryAsync") // The volatile store keeps the JIT from dropping the filler.
    static synchronized void collect() {
        long start = System.nanoTime();
        long grown = WEIGHT.get() - baseWeight;
        WeakReference<Object> witness = new WeakReference<>(new Object());
        System.gc();
        // With -XX:+DisableExplicitGC only a full young generation starts a collection.
        AtomicReference<byte[]> filler = new AtomicReference<>(new byte[0]);
        for (long left = Runtime.getRuntime().totalMemory(); left > 0 && !witness.refersTo(null); left -= 1 << 16) {
            filler.set(new byte[1 << 16]);
        }
        long pause = System.nanoTime() - start;
        for (Watch watch : WATCHES) {
            if (watch.refersTo(null)) {
                watch.end();
            }
        }
        baseWeight = WEIGHT.get();
        countThreshold = Math.max(LEAST_COUNT, 2L * WATCHES.size());
        Runtime runtime = Runtime.getRuntime();
        double share = (double) pause / (double) Math.max(1, start - lastCollection);
        boolean costly = runtime.totalMemory() - runtime.freeMemory() > COSTLY_HEAP;
        long repaying = costly ? (long) ((double) grown * WORK_PER_PAUSE * share) : 0;
        growth = affordable(Math.max(baseWeight / 2, repaying));
        if (pause > NOTABLE_PAUSE_NANOS && repaying > LEAST_GROWTH && !advised) {
            advised = true;
            System.getLogger("org.gatun")
                    .log(
                            System.Logger.Level.WARNING,
                            "Gatun waited " + pause / 1_000_000
                                    + " ms for the garbage collector to find unused tensors;"
                                    + " make them inside a Scope, or with Scope.iterate, which frees them without it");
        }
        lastCollection = System.nanoTime();
    }

    /** Bounds more than the usual growth by a third of the memory that is left. */
    private static long affordable(long wanted) {
        if (wanted <= LEAST_GROWTH) {
            return LEAST_GROWTH;
        }
        long left = MemoryBudget.grant(Long.MAX_VALUE, 6) - Ledger.heldBytes();
        return Math.min(wanted, Math.min(left, Jvm.availableMemory()) / 3);
    }

    /** Waits up to {@code millis} for a dead tensor and releases its block. */
    static void releaseNext(long millis) throws InterruptedException {
        if (QUEUE.remove(millis) instanceof Watch watch) {
            watch.end();
        }
    }

    /** Releases a dead tensor's block if there is one. */
    static void poll() {
        if (QUEUE.poll() instanceof Watch watch) {
            watch.end();
        }
    }

    /** Returns the memory that only tensors can reach. */
    static List<Chunk> unsharedChunks() {
        List<Chunk> chunks = new ArrayList<>();
        for (Watch watch : WATCHES) {
            Chunk chunk = watch.holdsTensor ? watch.block.unsharedChunk() : null;
            if (chunk != null) {
                chunks.add(chunk);
            }
        }
        return chunks;
    }
}
