package org.gatun.tensor.indexing;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.strided.Pins;
import org.gatun.tensor.strided.StridedTensor;
import org.gatun.tensor.threads.Spans;

/** Copies a selection out of its table. */
public final class Gather {
    /** The fewest scattered elements worth a task of their own. */
    static final long GRAIN = 1 << 14;

    /** About as many adjacent bytes are copied in the time that one scattered element takes. */
    private static final long BYTES_PER_ELEMENT = 16;

    private Gather() {}

    /** Returns the selected elements as a new tensor. */
    public static Tensor of(Selection selection) {
        try (Pins pins = new Pins()) {
            return of(pins, selection);
        }
    }

    static Tensor of(Pins pins, Selection selection) {
        Tensor table = selection.table;
        List<Tensor> data = new ArrayList<>();
        for (Subscript subscript : selection.subscripts) {
            data.add(pins.addressable(subscript.indices));
        }
        Tensor result = StridedTensor.allocate(table.dtype(), selection.shape);
        Mover mover = Mover.between(pins, table, result);
        if (result.size() == 0) {
            selection.checkIndices(pins, data);
            return result;
        }
        Walk walk = new Walk(pins, selection, data, result.strides());
        int width = table.dtype().byteSize();
        if (mover instanceof NativeMover direct && width <= Long.BYTES && walk.isLookup()) {
            Spans.of(walk.runs(), GRAIN)
                    .run((_, from, to) -> walk.lookUp(from, to, direct.table(), direct.partner(), width));
            return result;
        }
        long run = walk.run();
        long grain = Math.ceilDiv(GRAIN, 1 + run * width / BYTES_PER_ELEMENT);
        Walk.Batch copy = (offsets, _, count, first) -> mover.gather(offsets, count, run, first * run);
        Spans.of(walk.runs(), grain).run((_, from, to) -> walk.forEach(from, to, false, copy));
        return result;
    }
}
