package org.gatun.tensor.memory;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.gatun.tensor.machine.Unloading;

/** Executable memory on Linux. A page is never writable and executable at once, and is reused once its owner is gone. */
public final class CodePages {
    private static final int PAGE = 4096;

    /** Address space for several times as many loops as are cached. Only pages in use take memory. */
    private static final int PAGES = 1 << 14;

    private static final BitSet TAKEN = new BitSet();
    private static final Set<Extent> EXTENTS = new HashSet<>();
    private static final ReferenceQueue<Object> UNUSED = new ReferenceQueue<>();
    private static long base;

    /** The pages from this one on are still writable. */
    private static int untouched;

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
        if (base == 0 && !reserve()) {
            return 0;
        }
        while (UNUSED.poll() instanceof Extent unused) {
            EXTENTS.remove(unused);
            TAKEN.clear(unused.first, unused.end);
        }
        int pages = Math.ceilDiv(code.length, PAGE / Long.BYTES);
        int first = TAKEN.nextClearBit(0);
        for (int next = TAKEN.nextSetBit(first); next >= 0 && next < first + pages; next = TAKEN.nextSetBit(first)) {
            first = TAKEN.nextClearBit(next);
        }
        long address = base + (long) first * PAGE;
        if (first + pages > PAGES || (first < untouched && !CAllocator.protect(address, (long) pages * PAGE, false))) {
            return 0;
        }
        untouched = Math.max(untouched, first + pages);
        CAllocator.write(code, address);
        if (!CAllocator.protect(address, (long) pages * PAGE, true)) {
            return 0;
        }
        TAKEN.set(first, first + pages);
        EXTENTS.add(new Extent(owner, first, first + pages));
        return address;
    }

    private static boolean reserve() {
        base = CAllocator.map((long) PAGES * PAGE);
        FirstMemory.end();
        if (base != 0 && Unloading.POSSIBLE) {
            Unloading.afterwards(CAllocator.Foreign.CALL, CAllocator.freeing(base, (long) PAGES * PAGE, true));
        }
        return base != 0;
    }
}
