package org.gatun.tensor.memory;

import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A native block that belongs to a scope, to a caller's arena or to the garbage collector. */
@SuppressWarnings("ReachabilityFenceUsage") // unpin and letGo are called from finally blocks
public final class OwnedStorage extends Storage {
    final Claim claim;
    private final Block block;
    private final @Nullable Region region;

    /** The block under the caller's arena, which then decides lifetime and thread in the region's stead. */
    private final @Nullable MemorySegment inCallersArena;

    private @Nullable OwnedStorage kept;

    OwnedStorage(Claim claim, @Nullable Region region, @Nullable MemorySegment inCallersArena) {
        this.claim = claim;
        this.block = claim.block;
        this.region = region;
        this.inCallersArena = inCallersArena;
    }

    /** Allocates for the calling thread's innermost scope, or for the collector if it has none. */
    public static OwnedStorage allocate(long bytes, boolean zeroed) {
        if (bytes > Block.MAX_BYTES) {
            throw Chunk.refused(bytes);
        }
        Region region = RegionStack.ofThisThread().innermost();
        return region == null ? Collector.own(Block.allocate(bytes, zeroed)) : allocateIn(region, bytes, zeroed);
    }

    private static OwnedStorage allocateIn(Region region, long bytes, boolean zeroed) {
        region.charge(bytes, true);
        Block block;
        try {
            block = Block.allocate(bytes, zeroed);
        } catch (RuntimeException | Error e) {
            region.refund(bytes);
            throw e;
        }
        return region.own(block);
    }

    /** Gives foreign memory the lifetime of a new allocation. {@code onRelease} runs once, even if this fails. */
    public static OwnedStorage adopt(MemorySegment memory, Runnable onRelease) {
        return ownedBy(RegionStack.ofThisThread().innermost(), new Block(memory, onRelease));
    }

    private static OwnedStorage ownedBy(@Nullable Region owner, Block block) {
        if (owner == null) {
            return Collector.own(block);
        }
        owner.charge(block.countedBytes(), false);
        return owner.own(block);
    }

    @Nullable
    Region region() {
        return region;
    }

    /** Returns the same block under another owner. This storage stays valid as long as it would have. */
    synchronized OwnedStorage handTo(@Nullable Region heir) {
        if (kept == null || !Objects.equals(kept.region, heir) || kept.claim.released) {
            block.retain();
            kept = ownedBy(heir, block);
            claim.refund();
        }
        return kept;
    }

    @Override
    public long version() {
        return block.exposed ? -1 : block.version;
    }

    @Override
    public void touch() {
        block.version++;
    }

    @Override
    public void expose() {
        block.exposed = true;
    }

    @Override
    public long byteSize() {
        return block.byteSize;
    }

    @Override
    public void check() {
        if (inCallersArena != null) {
            SegmentStorage.check(inCallersArena);
        } else if (region != null) {
            region.check();
        }
        if (claim.released) {
            throw new IllegalStateException(
                    "this tensor's memory has been released; release a tensor after its last use");
        }
    }

    @Override
    public void pin() {
        check();
        block.retain();
        // The pin may be an export's, and memory that is exported is not freed when Gatun is unloaded.
        Janitor.ensureRunning();
    }

    @Override
    public void unpin() {
        block.release();
        Reference.reachabilityFence(this);
    }

    @Override
    public void hold() {
        check();
        if (mayCloseMeanwhile()) {
            block.retain();
        }
    }

    @Override
    public void letGo() {
        if (mayCloseMeanwhile()) {
            block.release();
        }
        Reference.reachabilityFence(this);
    }

    @Override
    public boolean isAddressable() {
        return true;
    }

    @Override
    public long address() {
        return block.address;
    }

    @Override
    public boolean sharesAddressSpace(Storage other) {
        return other instanceof OwnedStorage || (other instanceof SegmentStorage && other.sharesAddressSpace(this));
    }

    @Override
    public MemorySegment segment() {
        return region == null ? collectedSegment() : region.expose(this, claim, inCallersArena, false);
    }

    @Override
    public void keepForBuffers() {
        if (region != null) {
            var _ = region.expose(this, claim, inCallersArena, true);
        }
    }

    private synchronized MemorySegment collectedSegment() {
        if (claim.segment == null) {
            claim.segment = Collector.expose(block);
        }
        return claim.segment;
    }

    /** Only another thread can free the memory while the caller is busy with it. */
    private boolean mayCloseMeanwhile() {
        return inCallersArena != null || (region != null && !region.isConfined());
    }

    @Override
    public long getBits(long offset, int bytes) {
        hold();
        try {
            return Raw.getBits(block.address + offset, bytes);
        } finally {
            letGo();
        }
    }

    @Override
    public void setBits(long offset, int bytes, long bits) {
        hold();
        try {
            Raw.setBits(block.address + offset, bytes, bits);
        } finally {
            letGo();
        }
    }
}
