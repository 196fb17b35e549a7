package org.gatun.tensor.op.index;

import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.kernel.Walker;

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

    private static final int LOOKUP_BATCH = 4096;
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

    /** Lists the runs in {@code [from, to)}; the partner's offsets are left out unless asked for. */
    void forEach(long from, long to, boolean withPartner, Batch batch) {
        long[] table = new long[(int) Math.min(BATCH, to - from)];
        long[] partner = new long[withPartner ? table.length : 0];
        long partnerStep = steps[PARTNER];
        grid.forEachRun(from, to, BATCH, (base, count, first) -> {
            int at = (int) ((first - from) % BATCH);
            listTable(table, at, count, base);
            if (withPartner) {
                Tiles.sequence(partner, at, count, base[PARTNER], partnerStep);
            }
            if (at + count == BATCH || first + count == to) {
                batch.accept(table, partner, at + count, first - at);
            }
        });
    }

    /** Returns whether {@link #lookUp} works: each line is single elements picked by consecutive plain indices. */
    boolean isLookup() {
        return run == 1 && readers.length == 1 && readers[0].isPlain() && steps[TABLE] == 0 && steps[INDICES] == 1;
    }

    /** Copies elements {@code [from, to)} from a table to a C-order result, with no list of offsets in between. */
    void lookUp(long from, long to, long table, long result, int width) {
        grid.forEachRun(
                from,
                to,
                LOOKUP_BATCH,
                (base, count, first) -> readers[0].lookUp(
                        table + base[TABLE] * width, base[INDICES], count, result + first * width, width));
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
