package org.gatun.tensor.op.index;

import org.gatun.tensor.kernel.TextStorage;

/** Moves strings; each origin is the position of its tensor's first element. */
record StringMover(TextStorage table, long tableOrigin, TextStorage partner, long partnerOrigin) implements RunMover {
    @Override
    public void gather(long[] offsets, int count, long run, long first) {
        long to = partnerOrigin + first;
        for (int i = 0; i < count; i++) {
            for (long j = 0; j < run; j++) {
                partner.set(to++, table.get(tableOrigin + offsets[i] + j));
            }
        }
    }

    @Override
    public void scatter(long[] offsets, long[] sources, int count, long run) {
        for (int i = 0; i < count; i++) {
            for (long j = 0; j < run; j++) {
                table.set(tableOrigin + offsets[i] + j, partner.get(partnerOrigin + sources[i] + j));
            }
        }
    }
}
