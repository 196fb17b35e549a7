package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import org.gatun.tensor.memory.Claim;
import org.jspecify.annotations.Nullable;

/** Where a tensor's elements are, and who keeps them alive. Offsets are in bytes; callers stay inside the storage. */
public abstract sealed class Storage permits OwnedStorage, SegmentStorage, BooleanStorage, TextStorage {
    Storage() {}

    /** Returns the hold that decides when this storage ends, or null if the caller owns the memory. */
    public @Nullable Claim claim() {
        return null;
    }

    /** Returns the same elements under another owner's hold. */
    public Storage under(Claim heir) {
        return this;
    }

    /** Returns how many writes have been announced, or -1 if the memory can be written without an announcement. */
    public long version() {
        Claim claim = claim();
        return claim == null ? -1 : claim.version();
    }

    /** Announces a write. */
    void touch() {
        Claim claim = claim();
        if (claim != null) {
            claim.touch();
        }
    }

    /** Announces that code outside Gatun can write the memory from now on. */
    public void expose() {
        Claim claim = claim();
        if (claim != null) {
            claim.expose();
        }
    }

    public abstract long byteSize();

    /** Refuses use after close and use from the wrong thread. */
    public void check() {}

    /** Checks, and keeps the memory valid until {@link #unpin}. */
    public void pin() {
        check();
    }

    @SuppressWarnings("ReachabilityFenceUsage") // callers unpin in a finally block
    public void unpin() {
        Reference.reachabilityFence(this);
    }

    /** Returns whether {@link #address} may be read and written through {@link Raw} while pinned. */
    public boolean isAddressable() {
        return false;
    }

    /** Returns the first byte's address, or its offset within a Java array. */
    public long address() {
        return 0;
    }

    /** Returns whether equal {@link #address addresses} in the two storages are the same memory. */
    public abstract boolean sharesAddressSpace(Storage other);

    /** Returns the storage as a segment that dies with it. */
    public abstract MemorySegment segment();

    /** Announces an NIO buffer over the segment: the memory is neither freed nor reused while that can be reached. */
    public void keepForBuffers() {
        Claim claim = claim();
        if (claim != null) {
            var _ = claim.segment(true);
        }
    }

    /** Reads 1, 2, 4 or 8 bytes, sign-extended. */
    public abstract long getBits(long offset, int bytes);

    /** Writes the low 1, 2, 4 or 8 bytes of {@code bits}. */
    public abstract void setBits(long offset, int bytes, long bits);

    /** Packs {@code count} elements of {@code size} bytes, {@code stride} bytes apart, at a native address. */
    public void read(long offset, long stride, int size, int count, long to) {
        int word = Math.min(size, Long.BYTES);
        for (long i = 0; i < count; i++) {
            for (int part = 0; part < size; part += word) {
                Raw.setBits(to + i * size + part, word, getBits(offset + i * stride + part, word));
            }
        }
    }

    /** The reverse of {@link #read}. */
    public void write(long offset, long stride, int size, int count, long from) {
        int word = Math.min(size, Long.BYTES);
        for (long i = 0; i < count; i++) {
            for (int part = 0; part < size; part += word) {
                setBits(offset + i * stride + part, word, Raw.getBits(from + i * size + part, word));
            }
        }
    }
}
