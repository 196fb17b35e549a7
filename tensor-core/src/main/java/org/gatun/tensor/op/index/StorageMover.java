package org.gatun.tensor.op.index;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Storage;

/** Moves elements of a table in a Java array or a caller's segment, whose first element is at byte {@code origin}. */
record StorageMover(Storage table, long origin, long partner, int width) implements RunMover {
    private static final int MAX_COUNT = 1 << 30;

    @Override
    public void gather(long[] offsets, int count, long run, long first) {
        long to = partner + first * width;
        if (run == 1 && width <= Long.BYTES) {
            for (int i = 0; i < count; i++, to += width) {
                Raw.setBits(to, width, table.getBits(origin + offsets[i] * width, width));
            }
            return;
        }
        for (int i = 0; i < count; i++, to += run * width) {
            for (long done = 0; done < run; done += MAX_COUNT) {
                int length = (int) Math.min(MAX_COUNT, run - done);
                table.read(origin + (offsets[i] + done) * width, width, width, length, to + done * width);
            }
        }
    }

    @Override
    public void scatter(long[] offsets, long[] sources, int count, long run) {
        if (run == 1 && width <= Long.BYTES) {
            for (int i = 0; i < count; i++) {
                table.setBits(origin + offsets[i] * width, width, Raw.getBits(partner + sources[i] * width, width));
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            for (long done = 0; done < run; done += MAX_COUNT) {
                int length = (int) Math.min(MAX_COUNT, run - done);
                long from = partner + (sources[i] + done) * width;
                table.write(origin + (offsets[i] + done) * width, width, width, length, from);
            }
        }
    }
}
