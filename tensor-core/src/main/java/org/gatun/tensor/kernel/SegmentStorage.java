package org.gatun.tensor.kernel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.gatun.tensor.memory.Claim;

/** A caller's segment, on the heap or native. Gatun cannot delay its close, so it borrows the JVM's checks. */
public final class SegmentStorage extends Storage {
    /** Never started; a segment that it may not access is confined. */
    private static final Thread STRANGER = new Thread(null, null, "gatun-confinement-probe", 0, false);

    private final MemorySegment segment;
    private final boolean addressable;

    public SegmentStorage(MemorySegment segment) {
        this.segment = segment;
        // A confined segment's owner is busy with the operation, and the global arena never closes.
        this.addressable = segment.isNative()
                && (!segment.isAccessibleBy(STRANGER)
                        || segment.scope().equals(Arena.global().scope()));
    }

    @Override
    public long byteSize() {
        return segment.byteSize();
    }

    @Override
    public void check() {
        Claim.check(segment);
    }

    @Override
    public boolean isAddressable() {
        return addressable;
    }

    @Override
    public long address() {
        return segment.address();
    }

    @Override
    public boolean sharesAddressSpace(Storage other) {
        if (other instanceof SegmentStorage that) {
            return segment.asOverlappingSlice(that.segment).isPresent();
        }
        return other instanceof OwnedStorage && segment.isNative();
    }

    @Override
    public MemorySegment segment() {
        check();
        return segment;
    }

    @Override
    public long getBits(long offset, int bytes) {
        return switch (bytes) {
            case 1 -> segment.get(ValueLayout.JAVA_BYTE, offset);
            case 2 -> segment.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset);
            case 4 -> segment.get(ValueLayout.JAVA_INT_UNALIGNED, offset);
            default -> segment.get(ValueLayout.JAVA_LONG_UNALIGNED, offset);
        };
    }

    @Override
    public void setBits(long offset, int bytes, long bits) {
        switch (bytes) {
            case 1 -> segment.set(ValueLayout.JAVA_BYTE, offset, (byte) bits);
            case 2 -> segment.set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, (short) bits);
            case 4 -> segment.set(ValueLayout.JAVA_INT_UNALIGNED, offset, (int) bits);
            default -> segment.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, bits);
        }
    }

    @Override
    public void read(long offset, long stride, int size, int count, long to) {
        if (stride == size) {
            Raw.copy(segment, offset, Raw.ALL, to, (long) count * size);
        } else {
            super.read(offset, stride, size, count, to);
        }
    }

    @Override
    public void write(long offset, long stride, int size, int count, long from) {
        if (stride == size) {
            Raw.copy(Raw.ALL, from, segment, offset, (long) count * size);
        } else {
            super.write(offset, stride, size, count, from);
        }
    }
}
