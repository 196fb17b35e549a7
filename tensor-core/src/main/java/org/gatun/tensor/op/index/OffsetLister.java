package org.gatun.tensor.op.index;

import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.kernel.Walker;
import org.jspecify.annotations.Nullable;

/**
 * Lists, a batch at a time, where a selection's elements lie in the indexed tensor (the table) and in the tensor that
 * they are moved to or from (the partner). Elements that are adjacent in both are listed once, as a run.
 */
final class OffsetLister {
    /** Receives {@code count} runs, the first being number {@code first}; offsets are in elements. */
    @FunctionalInterface
    interface Batch {
        void accept(long[] table, long[] partner, int count, long first);
    }

    static final int BATCH = 512;

    private static final int TABLE = 0;
    private static final int PARTNER = 1;
    private static final int INDICES = 2;

    private final Walker grid;
    private final long[] steps;

    private final IndexReader[] readers;
    private final long run;

    /** Plans the walk; {@code data} holds each subscript's indices at an address. */
    OffsetLister(Pins pins, Selection selection, List<Tensor> data, long[] partnerStrides) {
        List<Subscript> subscripts = selection.subscripts();
        long[][] strides = new long[INDICES + subscripts.size()][];
        strides[TABLE] = selection.strides();
        strides[PARTNER] = partnerStrides;
        readers = new IndexReader[subscripts.size()];
        for (int i = 0; i < readers.length; i++) {
            readers[i] = new IndexReader(subscripts.get(i), pins.address(data.get(i)));
            strides[INDICES + i] = subscripts.get(i).stridesOver(data.get(i), selection.shape().length);
        }
        grid = Walker.of(selection.shape(), strides);
        boolean adjacent = true;
        for (int operand = 0; operand < strides.length; operand++) {
            adjacent &= grid.last().strides()[operand] == (operand < INDICES ? 1 : 0);
        }
        run = adjacent ? grid.takeLast().length() : 1;
        steps = grid.last().strides();
    }

    /** Returns the number of elements in each run. */
    long run() {
        return run;
    }

    long runs() {
        return grid.size();
    }

    /** Lists all runs, on threads that each get at least {@code grain}; the partner's offsets only if asked for. */
    void forEach(long grain, boolean withPartner, @Nullable Batch batch) {
        Split.of(runs(), grain).run(new Split.Task() {
            @Override
            public void run(int span, long from, long to) {
                grid.forEachRun(from, to, BATCH, new Span(from, to, withPartner, batch));
            }
        });
    }

    /** Fills the batches of the runs in {@code [from, to)}. Without a receiver, it only checks the indices. */
    private final class Span implements Walker.Run {
        private final long from;
        private final long to;
        private final long[] table;
        private final long[] partner;
        private final @Nullable Batch batch;

        Span(long from, long to, boolean withPartner, @Nullable Batch batch) {
            this.from = from;
            this.to = to;
            this.table = new long[(int) Math.min(BATCH, to - from)];
            this.partner = new long[withPartner ? table.length : 0];
            this.batch = batch;
        }

        @Override
        public void accept(long[] base, int count, long first) {
            int at = (int) ((first - from) % BATCH);
            listTable(table, at, count, base);
            if (partner.length > 0) Tiles.sequence(partner, at, count, base[PARTNER], steps[PARTNER]);
            if (batch != null && (at + count == BATCH || first + count == to)) {
                batch.accept(table, partner, at + count, first - at);
            }
        }
    }

    /** Returns whether {@link #lookUp} works: each line is single elements picked by consecutive plain indices. */
    boolean isLookup() {
        return run == 1 && readers.length == 1 && readers[0].isPlain() && steps[TABLE] == 0 && steps[INDICES] == 1;
    }

    /** Copies the elements from a table to a C-order result, with no list of offsets in between. */
    void lookUp(long grain, long table, long result, int width) {
        Walker.Run line = new Walker.Run() {
            @Override
            public void accept(long[] base, int count, long first) {
                readers[0].lookUp(table + base[TABLE] * width, base[INDICES], count, result + first * width, width);
            }
        };
        Split.of(runs(), grain).run(new Split.Task() {
            @Override
            public void run(int span, long from, long to) {
                grid.forEachRun(from, to, Tiles.LENGTH, line);
            }
        });
    }

    private void listTable(long[] offsets, int at, int count, long[] base) {
        long step = steps[TABLE];
        int next = 0;
        if (step == 0) {
            readers[next++].store(offsets, at, count, base[TABLE], base[INDICES], steps[INDICES]);
        } else {
            Tiles.sequence(offsets, at, count, base[TABLE], step);
        }
        for (; next < readers.length; next++) {
            readers[next].add(offsets, at, count, base[INDICES + next], steps[INDICES + next]);
        }
    }
}
