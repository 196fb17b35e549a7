package org.gatun.tensor.op.index;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** Writes values into a selection, in C order, once every index is known to be good. */
public final class Scatter {
    private Scatter() {}

    /** Stores the flattened {@code values}, repeated or cut to the number of indices, at positions in C order. */
    static void put(Pins pins, Selection selection, Tensor indices, Tensor values) {
        long count = indices.size();
        if (values.size() == 1 || values.shape().equals(indices.shape())) {
            write(pins, selection, values, false);
            return;
        }
        if (values.size() == 0 && count > 0) {
            throw new IllegalArgumentException("put: no values for " + count + " indices; give at least one");
        }
        long[] times = {count == 0 ? 0 : Math.ceilDiv(count, values.size())};
        long[] rounds = Shapes.append(times, values.shape().toArray());
        Tensor repeated = pins.temporary(selection.table().dtype(), rounds).copyFrom(values);
        write(pins, selection, repeated.view(-1).slice(":" + count).view(selection.shape()), false);
    }

    /** Stores or adds {@code values}, broadcast to the selection; of several stored in one element the last stays. */
    static void write(Pins pins, Selection selection, Tensor values, boolean adding) {
        Tensor table = selection.table();
        StridedTensor.of(table).requireWritable(selection.op());
        if (adding) {
            Adder.requireAddable(selection.op(), table.dtype(), values.dtype());
        }
        Tensor source = prepare(pins, selection.op(), table, values, selection.shape());
        List<Tensor> data = new ArrayList<>();
        for (Subscript subscript : selection.subscripts()) {
            data.add(apart(pins, subscript.indices, subscript.indices.dtype(), table));
        }
        RunMover mover = RunMover.between(pins, table, source);
        selection.checkIndices(pins, data);
        if (Shapes.size(selection.op(), selection.shape()) > 0
                && !MachineIndexer.tryRun(
                        adding ? Indexing.Access.ADD : Indexing.Access.STORE, pins, selection, data, source)) {
            OffsetLister walk = new OffsetLister(
                    pins, selection, data, Selection.broadcastStrides(source, selection.shape().length));
            long run = walk.run();
            OffsetLister.Batch batch = adding
                    ? new Adder(pins, table, source, run)
                    : new OffsetLister.Batch() {
                        @Override
                        public void accept(long[] offsets, long[] sources, int count, long first) {
                            mover.scatter(offsets, sources, count, run);
                        }
                    };
            walk.forEach(walk.runs(), true, batch);
        }
    }

    /** Returns {@code values}, which must broadcast to {@code shape}, in a form that can be moved into the table. */
    static Tensor prepare(Pins pins, String op, Tensor table, Tensor values, long[] shape) {
        for (int back = 1; back <= values.ndim(); back++) {
            long length = values.size(values.ndim() - back);
            if (length != 1 && (back > shape.length || length != shape[shape.length - back])) {
                throw new IllegalArgumentException(op + ": values of shape " + values.shape()
                        + " do not broadcast to the selected shape " + Shapes.text(shape) + "; reshape them");
            }
        }
        if ((table.dtype() == DType.STRING) != (values.dtype() == DType.STRING)) {
            throw new IllegalArgumentException(op + ": cannot store " + values.dtype() + " values in a " + table.dtype()
                    + " tensor; give values of its dtype");
        }
        return apart(pins, values, table.dtype(), table);
    }

    /** Returns {@code tensor} or a copy, in {@code dtype}, that writes to the table cannot change. */
    private static Tensor apart(Pins pins, Tensor tensor, DType dtype, Tensor table) {
        if (tensor.dtype() == dtype && !StridedTensor.of(table).mayOverlap(tensor)) {
            return dtype == DType.STRING ? tensor : pins.addressable(tensor);
        }
        return pins.temporary(dtype, tensor.shape().toArray()).copyFrom(tensor);
    }
}
