package org.gatun.tensor.indexing;

import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.strided.Pins;

/**
 * Lists, a batch at a time, where a selection's elements lie in the indexed tensor (the table) and in the tensor that
 * they are moved to or from (the partner). Elements that are adjacent in both are listed once, as a run.
 */
final class Walk {
    /** Receives {@code count} runs, the first being number {@code first}; offsets are in elements. */
    @FunctionalInterface
    interface Batch {
        void accept(long[] table, long[] partner, int count, long first);
    }

    /** Receives {@code count} runs along the last axis, from number {@code first} and each operand's {@code base}. */
    @FunctionalInterface
    private interface Line {
        void accept(long[] base, int count, long first);
    }

    static final int BATCH = 512;

    private static final int LOOKUP_BATCH = 4096;
    private static final int TABLE = 0;
    private static final int PARTNER = 1;
    private static final int INDICES = 2;

    private final Grid grid;
    private final IndexReader[] readers;
    private final long run;

    /** Plans the walk; {@code data} holds each subscript's indices at an address. */
    Walk(Pins pins, Selection selection, List<Tensor> data, long[] partnerStrides) {
        List<Subscript> subscripts = selection.subscripts;
        long[][] strides = new long[INDICES + subscripts.size()][];
        strides[TABLE] = selection.strides;
        strides[PARTNER] = partnerStrides;
        readers = new IndexReader[subscripts.size()];
        for (int i = 0; i < readers.length; i++) {
            readers[i] = new IndexReader(subscripts.get(i), pins.address(data.get(i)));
            strides[INDICES + i] = subscripts.get(i).stridesOver(data.get(i), selection.shape.length);
        }
        Grid all = Grid.merged(selection.shape, strides);
        int last = all.shape.length - 1;
        boolean adjacent = true;
        for (int operand = 0; operand < strides.length; operand++) {
            adjacent &= all.strides[operand][last] == (operand < INDICES ? 1 : 0);
        }
        run = adjacent ? all.shape[last] : 1;
        grid = adjacent ? all.leading(last) : all;
    }

    /** Returns the number of elements in each run. */
    long run() {
        return run;
    }

    long runs() {
        return grid.size();
    }

    /** Lists the runs in {@code [from, to)}; the partner's offsets are left out unless asked for. */
    void forEach(long from, long to, boolean withPartner, Batch batch) {
        long[] table = new long[(int) Math.min(BATCH, to - from)];
        long[] partner = new long[withPartner ? table.length : 0];
        long partnerStep = grid.strides[PARTNER][grid.shape.length - 1];
        forEachLine(from, to, BATCH, (base, count, first) -> {
            int at = (int) ((first - from) % BATCH);
            listTable(table, at, count, base);
            if (withPartner) {
                sequence(partner, at, count, base[PARTNER], partnerStep);
            }
            if (at + count == BATCH || first + count == to) {
                batch.accept(table, partner, at + count, first - at);
            }
        });
    }

    /** Returns whether {@link #lookUp} works: each line is single elements picked by consecutive plain indices. */
    boolean isLookup() {
        int last = grid.shape.length - 1;
        return run == 1
                && readers.length == 1
                && readers[0].isPlain()
                && grid.strides[TABLE][last] == 0
                && grid.strides[INDICES][last] == 1;
    }

    /** Copies elements {@code [from, to)} from a table to a C-order result, with no list of offsets in between. */
    void lookUp(long from, long to, long table, long result, int width) {
        forEachLine(
                from,
                to,
                LOOKUP_BATCH,
                (base, count, first) -> readers[0].lookUp(
                        table + base[TABLE] * width, base[INDICES], count, result + first * width, width));
    }

    /** Cuts {@code [from, to)} wherever the last axis or a batch, whose length is a power of two, ends. */
    private void forEachLine(long from, long to, int batch, Line line) {
        int last = grid.shape.length - 1;
        long[] position = new long[grid.shape.length];
        long[] base = new long[grid.strides.length];
        long rest = from;
        for (int axis = last; axis >= 0 && rest > 0; axis--) {
            move(position, base, axis, rest % grid.shape[axis]);
            rest /= grid.shape[axis];
        }
        for (long done = from; done < to; ) {
            long room = batch - ((done - from) & (batch - 1));
            int count = (int) Math.min(Math.min(grid.shape[last] - position[last], to - done), room);
            line.accept(base, count, done);
            done += count;
            move(position, base, last, count);
            for (int axis = last; axis > 0 && position[axis] == grid.shape[axis]; axis--) {
                move(position, base, axis, -grid.shape[axis]);
                move(position, base, axis - 1, 1);
            }
        }
    }

    private void listTable(long[] offsets, int at, int count, long[] base) {
        int last = grid.shape.length - 1;
        long step = grid.strides[TABLE][last];
        int next = 0;
        if (step == 0) {
            readers[next++].store(offsets, at, count, base[TABLE], base[INDICES], grid.strides[INDICES][last]);
        } else {
            sequence(offsets, at, count, base[TABLE], step);
        }
        for (; next < readers.length; next++) {
            readers[next].add(offsets, at, count, base[INDICES + next], grid.strides[INDICES + next][last]);
        }
    }

    private void move(long[] position, long[] base, int axis, long by) {
        position[axis] += by;
        for (int operand = 0; operand < base.length; operand++) {
            base[operand] += by * grid.strides[operand][axis];
        }
    }

    static void sequence(long[] offsets, int at, int count, long first, long step) {
        long offset = first;
        for (int i = at; i < at + count; i++, offset += step) {
            offsets[i] = offset;
        }
    }
}
