package org.gatun.tensor.loop;

import org.gatun.tensor.ir.Body;

/** The compiled forms of one body: one for each set of operands that are broadcast along the run. */
final class Loops {
    private static final int MAX_FORMS = 16;

    private final Body body;
    private final int slotCount;
    private final boolean copies;
    private volatile Loop[] forms = new Loop[0];

    Loops(Body body, int slotCount, boolean copies) {
        this.body = body;
        this.slotCount = slotCount;
        this.copies = copies;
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
