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
    private final AtomicLong tensorsWithNested = new AtomicLong();
    private volatile long limit = Long.MAX_VALUE;
    private volatile boolean closed;
    private @Nullable Region parent;
    private @Nullable Claim newest;

    /** The caller's arena, if tensors live in that rather than in this region. */
    private @Nullable Arena callersArena;

    /** Whether a claim may have a segment to close. */
    private boolean exposes;

    /** The stack of the thread that opened this, which a close on another thread tidies. */
    private @Nullable RegionStack openedOn;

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
        region.openedOn = stack;
        if (LeakReport.ENABLED) {
            LeakReport.opened(region, region.confinedTo);
        }
        return region;
    }

    /** Opens a shared region that is on no thread's stack. */
    public static Region create() {
        Region region = detached();
        if (LeakReport.ENABLED) {
            LeakReport.opened(region, null);
        }
        return region;
    }

    /** Opens a region for workspaces: under the innermost one's limit, open to any thread, and on no stack. */
    public static Region detached() {
        return new Region(RegionStack.current(), null, null);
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

    /** Counts a tensor here and in every enclosing region, or in none if one's limit forbids it. */
    void charge(long bytes, boolean enforceLimits) {
        for (Region region = this; region != null; region = region.enclosing()) {
            long overhead =
                    Ledger.OVERHEAD * Math.max(0, region.tensorsWithNested.incrementAndGet() - Ledger.FREE_TENSORS);
            long most = enforceLimits ? region.limit - overhead : Long.MAX_VALUE;
            boolean crowded = overhead > 0 && region.bytesWithNested.get() > most;
            if (crowded || !Ledger.tryAdd(region.bytesWithNested, bytes, most)) {
                region.refuse(this, bytes, overhead);
            }
        }
        ownBytes.addAndGet(bytes);
    }

    private void refuse(Region requester, long bytes, long overhead) {
        long tensors = tensorsWithNested.decrementAndGet();
        // A closed region drops out of the chain, so one that closes meanwhile is found by its depth, not by itself.
        for (Region region = requester; region != null && region.depth > depth; region = region.enclosing()) {
            region.uncount(bytes);
        }
        throw new MemoryLimitException(
                "allocate: " + bytes + " bytes on top of " + bytesWithNested.get()
                        + (overhead == 0 ? "" : ", and " + overhead + " of overhead for " + tensors + " tensors,")
                        + " would pass the scope's limit of " + limit
                        + "; release temporaries in a nested scope or raise the limit",
                true);
    }

    void refund(long bytes) {
        ownBytes.addAndGet(-bytes);
        for (Region region = this; region != null; region = region.enclosing()) {
            region.uncount(bytes);
        }
    }

    private void uncount(long bytes) {
        bytesWithNested.addAndGet(-bytes);
        tensorsWithNested.decrementAndGet();
    }

    Claim allocate(long bytes, boolean zeroed) {
        charge(bytes, true);
        Block block;
        try {
            block = Block.allocate(bytes, zeroed);
        } catch (RuntimeException | Error e) {
            refund(bytes);
            throw e;
        }
        return own(block);
    }

    /** Takes over one use of a block whose bytes are already charged here. On failure both are given back. */
    @SuppressWarnings("restricted")
    Claim own(Block block) {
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
                claim.inCallersArena =
                        Block.segment(block.address, block.byteSize).reinterpret(callersArena, _ -> claim.run());
            }
        } catch (IllegalStateException | WrongThreadException e) {
            claim.run();
            throw e;
        }
        return claim;
    }

    private void add(Claim claim) {
        check();
        claim.previous = newest;
        if (newest != null) {
            newest.next = claim;
        }
        newest = claim;
    }

    private void unlink(Claim claim) {
        if (claim.previous != null) {
            claim.previous.next = claim.next;
        }
        if (claim.next != null) {
            claim.next.previous = claim.previous;
        } else {
            newest = claim.previous;
        }
        claim.previous = null;
        claim.next = null;
    }

    /** Returns a segment over a claim's block that dies with the claim. */
    @SuppressWarnings("restricted")
    synchronized MemorySegment expose(Claim claim, boolean asBuffer) {
        claim.check();
        MemorySegment segment = claim.inCallersArena != null ? claim.inCallersArena : claim.segment;
        if (segment == null) {
            exposes = true;
            claim.arena = confinedTo == null ? Arena.ofShared() : Arena.ofConfined();
            segment = Block.segment(claim.block.address, claim.block.byteSize).reinterpret(claim.arena, null);
        }
        claim.buffered |= asBuffer;
        claim.segment = segment;
        return segment;
    }

    /** Returns whether this region holds a claim. */
    public boolean owns(@Nullable Claim claim) {
        return claim != null && equals(claim.region);
    }

    /** Ends a claim of this region ahead of the others. */
    public void release(@Nullable Claim claim) {
        check();
        if (claim == null || !owns(claim)) {
            throw new IllegalArgumentException("release: this scope does not own the tensor; call release on the scope"
                    + " that was innermost when the tensor was made, or that keep handed it to");
        }

        synchronized (this) {
            check();
            if (claim.released) {
                return;
            }
            if (confinedTo != null && callersArena == null) {
                claim.closeSegment();
            }
            claim.released = true;
            if (callersArena == null) {
                unlink(claim);
            } else if (claim.segment != null) {
                // Only the caller can end a segment of that arena, and its close ends the claim.
                return;
            }
        }
        end(claim);
    }

    private static void end(Claim claim) {
        if (!claim.tryEnd()) {
            Janitor.endLater(claim);
        }
    }

    /** Returns a hold on the same memory that outlives this region. */
    public Claim keep(Claim claim) {
        Region heir = enclosing();
        boolean outlives = claim.region == null;
        for (Region outer = heir; outer != null && !outlives; outer = outer.enclosing()) {
            outlives = outer.equals(claim.region);
        }
        return outlives ? claim : claim.handTo(heir);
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
        } else {
            for (Claim claim = exposes ? newest : null; claim != null; claim = claim.previous) {
                claim.closeSegment();
            }
            closed = true;
            callersArena = null;
        }
        while (newest != null) {
            Claim claim = newest;
            unlink(claim);
            end(claim);
        }
        if (openedOn != null) {
            openedOn.remove(this);
            openedOn = null;
        }
        if (LeakReport.ENABLED) {
            LeakReport.closed(this);
        }
    }
}
