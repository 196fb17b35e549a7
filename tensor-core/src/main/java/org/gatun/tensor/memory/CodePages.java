package org.gatun.tensor.memory;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.gatun.tensor.machine.Unloading;

/**
 * Executable memory on Linux, which is reused once its owner is gone. Like the JVM's own code cache it stays writable:
 * a fresh page and a change of protection for each loop would cost more than writing the loop.
 */
public final class CodePages {
    /** Code takes whole slots, which keeps its constants aligned. */
    private static final int SLOT = 512;

    /** Address space for several times as many loops as are cached. Only pages in use take memory. */
    private static final int SLOTS = 1 << 17;

    private static final BitSet TAKEN = new BitSet();
    private static final Set<Extent> EXTENTS = new HashSet<>();
    private static final ReferenceQueue<Object> UNUSED = new ReferenceQueue<>();
    private static long base;
    private static boolean isExecutable;

    private static final class Extent extends PhantomReference<Object> {
        final int first;
        final int end;

        Extent(Object owner, int first, int end) {
            super(owner, UNUSED);
            this.first = first;
            this.end = end;
        }
    }

    private CodePages() {}

    /** Returns the address of a copy of the code that lasts as long as its owner, or 0 if there is no room or right. */
    public static synchronized long install(long[] code, Object owner) {
        if (base == 0) {
            reserve();
        }
        if (!isExecutable) {
            return 0;
        }
        while (UNUSED.poll() instanceof Extent unused) {
            EXTENTS.remove(unused);
            TAKEN.clear(unused.first, unused.end);
        }
        int slots = Math.ceilDiv(code.length, SLOT / Long.BYTES);
        int first = TAKEN.nextClearBit(0);
        for (int next = TAKEN.nextSetBit(first); next >= 0 && next < first + slots; next = TAKEN.nextSetBit(first)) {
            first = TAKEN.nextClearBit(next);
        }
        long address = base + (long) first * SLOT;
        if (first + slots > SLOTS) {
            return 0;
        }
        CAllocator.write(code, address);
        TAKEN.set(first, first + slots);
        EXTENTS.add(new Extent(owner, first, first + slots));
        return address;
    }

    private static void reserve() {
        base = CAllocator.map((long) SLOTS * SLOT);
        FirstMemory.end();
        if (base != 0 && Unloading.POSSIBLE) {
            Unloading.afterwards(CAllocator.Foreign.CALL, CAllocator.freeing(base, (long) SLOTS * SLOT, true));
        }
        isExecutable = base != 0 && CAllocator.allowExecution(base, (long) SLOTS * SLOT);
    }
}
