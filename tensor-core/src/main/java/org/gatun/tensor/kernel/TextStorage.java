package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.gatun.tensor.memory.Claim;

/** Strings on the Java heap, each counting as one byte of offset. They obey their scope as native tensors do. */
public final class TextStorage extends Storage {
    /** The longest array that every JVM allocates. */
    public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    private final String[] values;

    /** An empty block that carries the lifetime and the version. */
    private final Claim lifetime;

    private TextStorage(String[] values, Claim lifetime) {
        this.values = values;
        this.lifetime = lifetime;
    }

    /** Allocates empty strings for the calling thread's innermost scope. */
    public static TextStorage allocate(long count) {
        if (count > MAX_LENGTH) {
            throw new IllegalArgumentException("allocate: " + count + " strings are more than the " + MAX_LENGTH
                    + " that a STRING tensor holds; split it");
        }
        String[] values = new String[(int) count];
        Arrays.fill(values, "");
        return new TextStorage(values, Claim.allocate(0, false));
    }

    @Override
    public Storage under(Claim heir) {
        return new TextStorage(values, heir);
    }

    /** Reads without a check, for callers that have made one. */
    public String get(long position) {
        return values[(int) position];
    }

    /** Writes without a check, for callers that have made one. */
    public void set(long position, String value) {
        values[(int) position] = value;
    }

    @Override
    public Claim claim() {
        return lifetime;
    }

    @Override
    public long byteSize() {
        return values.length;
    }

    @Override
    public void check() {
        lifetime.check();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only the same array can overlap.
    public boolean sharesAddressSpace(Storage other) {
        return other instanceof TextStorage that && values == that.values;
    }

    @Override
    public MemorySegment segment() {
        throw noBytes();
    }

    @Override
    public long getBits(long offset, int bytes) {
        throw noBytes();
    }

    @Override
    public void setBits(long offset, int bytes, long bits) {
        throw noBytes();
    }

    private static IllegalArgumentException noBytes() {
        return new IllegalArgumentException(
                "a STRING tensor holds Java strings, not bytes; use getString and setString");
    }
}
