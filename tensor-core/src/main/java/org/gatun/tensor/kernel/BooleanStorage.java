package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;

/** A caller's {@code boolean[]}, the one primitive array that cannot back a segment. */
public final class BooleanStorage extends Storage {
    private final boolean[] values;

    public BooleanStorage(boolean[] values) {
        this.values = values;
    }

    @Override
    public long byteSize() {
        return values.length;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only the same array can overlap.
    public boolean sharesAddressSpace(Storage other) {
        return other instanceof BooleanStorage that && values == that.values;
    }

    @Override
    public MemorySegment segment() {
        throw new IllegalArgumentException(
                "segment: Java has no segments over boolean[]; take the segment of a copy()");
    }

    @Override
    public long getBits(long offset, int bytes) {
        return values[(int) offset] ? 1 : 0;
    }

    @Override
    public void setBits(long offset, int bytes, long bits) {
        values[(int) offset] = (byte) bits != 0;
    }
}
