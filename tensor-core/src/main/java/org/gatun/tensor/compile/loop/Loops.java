package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.RowBundle;
import org.jspecify.annotations.Nullable;

/** The compiled forms of one body: one for each set of operands that are broadcast along the run. */
final class Loops {
    private static final int MAX_FORMS = 16;

    /** A dearer loop is not bound by memory, and several copies of it would not fit the registers. */
    private static final int MAX_BUNDLED_COST = 16;

    private final Body body;
    private final int slotCount;
    private final boolean copies;
    private boolean bundlesAllowed;
    private volatile @Nullable Loops bundled;
    private volatile Loop[] forms = new Loop[0];

    Loops(Body body, int slotCount, boolean copies) {
        this.body = body;
        this.slotCount = slotCount;
        this.copies = copies;
    }

    /** Declares that the body is a reduction's, with a state of one part. */
    void allowBundles() {
        bundlesAllowed = true;
    }

    /** Returns the form of one of these loops that does a {@link RowBundle} at once, or null if it has none. */
    @Nullable
    Loop bundleOf(Loop single) {
        int slots = RowBundle.ROWS * slotCount;
        if (!bundlesAllowed || single.spillCount > 0 || single.cost > MAX_BUNDLED_COST || slots > Long.SIZE) {
            return null;
        }
        Loops loops = bundled;
        if (loops == null) {
            loops = new Loops(RowBundle.of(body, slotCount), slots, false);
            bundled = loops;
        }
        long broadcastSlots = 0;
        for (int row = 0; row < RowBundle.ROWS; row++) {
            broadcastSlots |= single.broadcastSlots << (row * slotCount);
        }
        Loop bundle = loops.forBroadcast(broadcastSlots);
        return bundle.spillCount == 0 ? bundle : null;
    }

    Loop forBroadcast(long broadcastSlots) {
        Loop[] known = forms;
        for (Loop loop : known) {
            if (loop.broadcastSlots == broadcastSlots) {
                return loop;
            }
        }
        Loop loop = new Loop(body, broadcastSlots, slotCount, copies && broadcastSlots == 0);
        Loop[] longer = new Loop[Math.min(MAX_FORMS, known.length + 1)];
        System.arraycopy(known, 0, longer, 1, longer.length - 1);
        longer[0] = loop;
        forms = longer;
        return loop;
    }
}
