package org.gatun.tensor.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One owner's hold on a block, with the bytes charged to its scope. Running it ends the hold. */
@SuppressWarnings("ReachabilityFenceUsage") // unpin and letGo are called from finally blocks
public final class Claim implements Runnable {
    private static final int CHARGED = 2;
    private static final int HELD = 1;
    private static final int ENDED = 0;

    final Block block;
    final @Nullable Region region;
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

    /** The block under the caller's arena, which then decides lifetime and thread in the region's stead. */
    @Nullable
    MemorySegment inCallersArena;

    private @Nullable Claim kept;

    Claim(Block block, @Nullable Region region) {
        this.block = block;
        this.region = region;
    }

    /** Allocates for the calling thread's innermost scope, or for the collector if it has none. */
    public static Claim allocate(long bytes, boolean zeroed) {
        if (bytes > Block.MAX_BYTES) {
            throw Chunk.refused(bytes);
        }
        Region region = RegionStack.current();
        return region == null ? Collector.own(Block.allocate(bytes, zeroed)) : region.allocate(bytes, zeroed);
    }

    /** Gives foreign memory the lifetime of a new allocation. {@code onRelease} runs once, even if this fails. */
    public static Claim adopt(MemorySegment memory, Runnable onRelease) {
        return ownedBy(RegionStack.current(), new Block(memory, onRelease));
    }

    private static Claim ownedBy(@Nullable Region owner, Block block) {
        if (owner == null) {
            return Collector.own(block);
        }
        owner.charge(block.countedBytes(), false);
        return owner.own(block);
    }

    /** Returns a hold on the same block for another owner. This one stays valid as long as it would have. */
    synchronized Claim handTo(@Nullable Region heir) {
        if (kept == null || !Objects.equals(kept.region, heir) || kept.released) {
            block.retain();
            kept = ownedBy(heir, block);
            refund();
        }
        return kept;
    }

    public long address() {
        return block.address;
    }

    public long byteSize() {
        return block.byteSize;
    }

    public long version() {
        return block.exposed ? -1 : block.version;
    }

    public void touch() {
        block.version++;
    }

    public void expose() {
        block.exposed = true;
    }

    /** Refuses use after the end and use from the wrong thread. */
    public void check() {
        if (inCallersArena != null) {
            check(inCallersArena);
        } else if (region != null) {
            region.check();
        }
        if (released) {
            throw new IllegalStateException(
                    "this tensor's memory has been released; release a tensor after its last use");
        }
    }

    /** Does the same for memory in a caller's arena. */
    public static void check(MemorySegment segment) {
        if (!segment.isAccessibleBy(Thread.currentThread())) {
            throw new WrongThreadException("this tensor's arena is confined to another thread than "
                    + Thread.currentThread() + "; use a shared arena to share tensors between threads");
        }
        if (!segment.scope().isAlive()) {
            throw new IllegalStateException(
                    "the arena that owns this tensor's memory is closed; copy the tensor before closing it");
        }
    }

    public void pin() {
        check();
        block.retain();
    }

    /** Announces that a pin is an export's: such memory is not freed when Gatun is unloaded. */
    public static void noteExport() {
        Janitor.ensureRunning();
    }

    public void unpin() {
        block.release();
        Reference.reachabilityFence(this);
    }

    /** Guards the access to one element, during which only another thread could free the memory. */
    public void hold() {
        check();
        if (mayCloseMeanwhile()) {
            block.retain();
        }
    }

    public void letGo() {
        if (mayCloseMeanwhile()) {
            block.release();
        }
        Reference.reachabilityFence(this);
    }

    private boolean mayCloseMeanwhile() {
        return inCallersArena != null || (region != null && !region.isConfined());
    }

    /** Returns the block as a segment that dies with this claim, or under the collector keeps the block alive. */
    public MemorySegment segment(boolean asBuffer) {
        if (region != null) {
            return region.expose(this, asBuffer);
        }
        synchronized (this) {
            if (segment == null) {
                segment = Collector.expose(block);
            }
            return segment;
        }
    }

    /** Stops counting the block against the scope, as when it is kept. */
    private void refund() {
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
