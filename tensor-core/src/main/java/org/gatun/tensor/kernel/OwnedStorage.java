package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.machine.NativeGate;
import org.gatun.tensor.memory.Claim;

/** A native block that belongs to a scope, to a caller's arena or to the garbage collector. */
final class OwnedStorage extends Storage {
    /** The JDK takes tens of milliseconds over its first access to a segment, which a few results are not worth. */
    private static int earlyReads = NativeGate.OPEN ? 100 : 0;

    private final Claim claim;

    OwnedStorage(Claim claim) {
        this.claim = claim;
    }

    @Override
    public Claim claim() {
        return claim;
    }

    @Override
    public Storage under(Claim heir) {
        return new OwnedStorage(heir);
    }

    @Override
    public long byteSize() {
        return claim.byteSize();
    }

    @Override
    public void check() {
        claim.check();
    }

    @Override
    public void pin() {
        claim.pin();
    }

    @Override
    public void unpin() {
        claim.unpin();
    }

    @Override
    public boolean isAddressable() {
        return true;
    }

    @Override
    public long address() {
        return claim.address();
    }

    @Override
    public boolean sharesAddressSpace(Storage other) {
        return other instanceof OwnedStorage || (other instanceof SegmentStorage && other.sharesAddressSpace(this));
    }

    @Override
    public MemorySegment segment() {
        return claim.segment(false);
    }

    @Override
    public long getBits(long offset, int bytes) {
        claim.hold();
        try {
            if (earlyReads > 0) {
                earlyReads--;
                return NativeGate.read(claim.address() + offset, bytes) << -(8 * bytes) >> -(8 * bytes);
            }
            return Raw.getBits(claim.address() + offset, bytes);
        } finally {
            claim.letGo();
        }
    }

    @Override
    public void setBits(long offset, int bytes, long bits) {
        claim.hold();
        try {
            Raw.setBits(claim.address() + offset, bytes, bits);
        } finally {
            claim.letGo();
        }
    }
}
