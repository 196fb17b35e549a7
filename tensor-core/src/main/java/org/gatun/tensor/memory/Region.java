package org.gatun.tensor.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicLong;
import org.gatun.tensor.MemoryLimitException;
import org.jspecify.annotations.Nullable;

/** The state behind a scope: who may use it, what it owns and what it may still allocate. */
public final class Region {
    private final @Nullable Thread confinedTo;
    private final long depth;
    private final AtomicLong ownBytes = new AtomicLong();
    private final AtomicLong bytesWithNested = new AtomicLong();
    private volatile long limit = Long.MAX_VALUE;
    private volatile boolean closed;
    private @Nullable Region parent;
    private @Nullable Claim newest;

    /** The caller's arena, if tensors live in that rather than in this region. */
    private @Nullable Arena callersArena;

    /** Made only when a segment is asked for, because closing a shared arena stops every thread. */
    private @Nullable Arena arena;

    private Region(@Nullable Region parent, @Nullable Thread confinedTo, @Nullable Arena callersArena) {
        this.parent = parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.confinedTo = confinedTo;
        this.callersArena = callersArena;
    }

    /** Opens a region as the calling thread's innermost. */
    public static Region open(boolean shared, @Nullable Arena callersArena) {
        RegionStack stack = RegionStack.ofThisThread();
        Region region = new Region(stack.innermost(), shared ? null : Thread.currentThread(), callersArena);
        stack.push(region, false);
        if (LeakReport.ENABLED) {
            LeakReport.opened(region, region.confinedTo);
        }
        return region;
    }

    /** Opens a region for workspaces: under the innermost one's limit, open to any thread, and on no stack. */
    public static Region detached() {
        return new Region(RegionStack.ofThisThread().innermost(), null, null);
    }

    boolean isClosed() {
        return closed;
    }

    public long liveBytes() {
        return ownBytes.get();
    }

    public void setLimit(long bytes) {
        check();
        limit = bytes;
    }

    boolean isConfined() {
        return confinedTo != null;
    }

    /** Refuses use from another thread and use after close. */
    public void check() {
        checkThread();
        if (closed) {
            throw useAfterClose();
        }
    }

    private void checkThread() {
        if (confinedTo != null && !confinedTo.equals(Thread.currentThread())) {
            throw new WrongThreadException("this scope and its tensors are confined to " + confinedTo + ", not "
                    + Thread.currentThread() + "; use Scope.openShared() to share tensors between threads");
        }
    }

    static IllegalStateException useAfterClose() {
        return new IllegalStateException(
                "the scope that owns this memory is closed; use scope.keep(t) for a tensor that must outlive it");
    }

    /** Returns the nearest enclosing region that is still open. */
    @Nullable
    Region enclosing() {
        Region found = parent;
        while (found != null && found.closed) {
            found = found.parent;
            parent = found;
        }
        return found;
    }

    /** Counts bytes here and in every enclosing region, or in none if one's limit forbids it. */
    void charge(long bytes, boolean enforceLimits) {
        for (Region region = this; region != null; region = region.enclosing()) {
            if (!Ledger.tryAdd(region.bytesWithNested, bytes, enforceLimits ? region.limit : Long.MAX_VALUE)) {
                region.refuse(this, bytes);
            }
        }
        ownBytes.addAndGet(bytes);
    }

    private void refuse(Region requester, long bytes) {
        // A closed region drops out of the chain, so one that closes meanwhile is found by its depth, not by itself.
        for (Region region = requester; region != null && region.depth > depth; region = region.enclosing()) {
            region.bytesWithNested.addAndGet(-bytes);
        }
        throw new MemoryLimitException(
                "allocate: " + bytes + " bytes on top of " + bytesWithNested.get() + " would pass the scope's limit of "
                        + limit + "; release temporaries in a nested scope or raise the limit",
                true);
    }

    void refund(long bytes) {
        ownBytes.addAndGet(-bytes);
        for (Region region = this; region != null; region = region.enclosing()) {
            region.bytesWithNested.addAndGet(-bytes);
        }
    }

    /** Takes over one use of a block whose bytes are already charged here. On failure both are given back. */
    @SuppressWarnings("restricted")
    OwnedStorage own(Block block) {
        Claim claim = new Claim(block, this);
        try {
            if (confinedTo == null) {
                synchronized (this) {
                    add(claim);
                }
            } else if (callersArena == null) {
                add(claim);
            } else {
                check();
                MemorySegment bound =
                        Raw.segment(block.address, block.byteSize).reinterpret(callersArena, _ -> claim.run());
                return new OwnedStorage(claim, this, bound);
            }
        } catch (IllegalStateException | WrongThreadException e) {
            claim.run();
            throw e;
        }
        return new OwnedStorage(claim, this, null);
    }

    private void add(Claim claim) {
        check();
        claim.previous = newest;
        newest = claim;
    }

    /** Returns a segment over a block of this region that dies when the region closes. */
    @SuppressWarnings("restricted")
    synchronized MemorySegment expose(Block block) {
        check();
        if (arena == null) {
            arena = confinedTo == null ? Arena.ofShared() : Arena.ofConfined();
        }
        return Raw.segment(block.address, block.byteSize).reinterpret(arena, null);
    }

    /** Returns the same memory in a storage that outlives this region. */
    public Storage keep(Storage storage) {
        check();
        storage.check();
        if (storage instanceof TextStorage text) {
            return text.keptBy(this);
        }
        if (!(storage instanceof OwnedStorage owned) || owned.region() == null) {
            return storage;
        }
        Region heir = enclosing();
        for (Region outer = heir; outer != null; outer = outer.enclosing()) {
            if (outer.equals(owned.region())) {
                return storage;
            }
        }
        return owned.handTo(heir);
    }

    /** Releases what the region owns. Running operations keep their blocks until they end. */
    public void close() {
        checkThread();
        if (closed) {
            return;
        }
        if (confinedTo == null) {
            synchronized (this) {
                if (closed) {
                    return;
                }
                closed = true;
            }
            if (!tryRelease()) {
                Janitor.retryRelease(this);
            }
        } else {
            if (arena != null) {
                arena.close();
                arena = null;
            }
            closed = true;
            callersArena = null;
            tryRelease();
        }
        RegionStack.ofThisThread().remove(this);
        if (LeakReport.ENABLED) {
            LeakReport.closed(this);
        }
    }

    /** Returns false, having released nothing, while a native call on another thread holds one of the segments. */
    boolean tryRelease() {
        if (arena != null) {
            try {
                arena.close();
            } catch (IllegalStateException inUse) {
                return false;
            }
            arena = null;
        }
        while (newest != null) {
            Claim claim = newest;
            newest = claim.previous;
            claim.previous = null;
            claim.run();
        }
        return true;
    }
}
