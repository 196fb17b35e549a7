package org.gatun.tensor.op.index;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TileLoop;

/** Copies a selection out of its table. */
public final class Gather {
    /** The fewest scattered elements worth a task of their own. */
    static final long GRAIN = 1 << 14;

    /** About as many adjacent bytes are copied in the time that one scattered element takes. */
    private static final long BYTES_PER_ELEMENT = 16;

    private Gather() {}

    /** Returns the selected elements as a new tensor. */
    static Tensor of(Pins pins, Selection selection) {
        Tensor table = selection.table();
        List<Tensor> data = new ArrayList<>();
        for (Subscript subscript : selection.subscripts()) {
            data.add(pins.addressable(subscript.indices));
        }
        Tensor result = StridedTensor.allocate(table.dtype(), selection.shape());
        RunMover mover = RunMover.between(pins, table, result);
        if (result.size() == 0) {
            selection.checkIndices(pins, data);
            return result;
        }
        if (MachineIndexer.tryRun(Indexing.Access.READ, pins, selection, data, result)) {
            return result;
        }
        OffsetLister walk = new OffsetLister(pins, selection, data, result.strides());
        int width = table.dtype().byteSize();
        if (mover instanceof NativeMover direct && width <= Long.BYTES && walk.isLookup()) {
            walk.lookUp(TileLoop.grain(IndexReader.class, walk.runs(), GRAIN), direct.table(), direct.partner(), width);
            return result;
        }
        long run = walk.run();
        long grain = Math.ceilDiv(GRAIN, 1 + run * width / BYTES_PER_ELEMENT);
        walk.forEach(TileLoop.grain(Gather.class, walk.runs(), grain), false, new OffsetLister.Batch() {
            @Override
            public void accept(long[] offsets, long[] sources, int count, long first) {
                mover.gather(offsets, count, run, first * run);
            }
        });
        return result;
    }
}
