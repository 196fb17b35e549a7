package org.gatun.tensor.op.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TileLoop;

/**
 * The elements of a table that index tensors pick, laid out in a shape of their own.
 *
 * @param strides the table's stride along each axis of the selection: 0 where an index decides the position
 */
record Selection(String op, Tensor table, long[] shape, long[] strides, List<Subscript> subscripts) {
    Selection {
        Shapes.size(op, shape);
    }

    /** Picks by position in C order. */
    static Selection flat(String op, Tensor table, Tensor indices) {
        return of(op, table, Subscript.flat(op, table, indices));
    }

    /** Picks whole slices along one axis, which the axes of {@code indices} replace. */
    static Selection slices(String op, Tensor table, Tensor indices, int axis) {
        int along = Shapes.axis(op, axis, table.ndim());
        Subscript subscript = new Subscript(op, table, along, indices, table.ndim() - along - 1);
        return replacing(op, table, along, indices.shape().toArray(), List.of(subscript));
    }

    /** Picks from each lane along one axis by that lane's own indices. */
    static Selection lanes(String op, Tensor table, Tensor indices, int axis) {
        int along = Shapes.axis(op, axis, table.ndim());
        if (indices.ndim() != table.ndim()) {
            throw new IllegalArgumentException(op + ": indices of shape " + indices.shape() + " need as many axes as "
                    + table.shape() + "; add the missing ones with expandDims");
        }
        long[] shape = table.shape().toArray();
        for (int i = 0; i < shape.length; i++) {
            if (i == along || shape[i] == 1) {
                shape[i] = indices.size(i);
            } else if (indices.size(i) != 1 && indices.size(i) != shape[i]) {
                throw new IllegalArgumentException(op + ": indices of shape " + indices.shape() + " do not match "
                        + table.shape() + " on axis " + i + "; they may differ on axis " + along + " only");
            }
        }
        long[] strides = broadcastStrides(table, shape.length);
        strides[along] = 0;
        return new Selection(op, table, shape, strides, List.of(new Subscript(op, table, along, indices, 0)));
    }

    /** Picks by one index tensor for each leading axis; they broadcast together. */
    static Selection leading(String op, Tensor table, List<Tensor> indices) {
        if (indices.isEmpty() || indices.size() > table.ndim()) {
            throw new IllegalArgumentException(op + ": got indices for " + indices.size() + " axes of shape "
                    + table.shape() + "; give at least one, and at most one for each axis");
        }
        long[] picked = {};
        List<Subscript> subscripts = new ArrayList<>();
        for (Tensor index : indices) {
            picked = Shapes.broadcast(op, picked, index.shape().toArray());
            subscripts.add(new Subscript(op, table, subscripts.size(), index, table.ndim() - indices.size()));
        }
        return replacing(op, table, 0, picked, subscripts);
    }

    private static Selection of(String op, Tensor table, Subscript subscript) {
        long[] shape = subscript.indices.shape().toArray();
        return new Selection(op, table, shape, new long[shape.length], List.of(subscript));
    }

    private static Selection replacing(String op, Tensor table, int first, long[] picked, List<Subscript> subscripts) {
        int end = first + subscripts.size();
        long[] shape = splice(table.shape().toArray(), first, end, picked);
        return new Selection(
                op, table, shape, splice(table.strides(), first, end, new long[picked.length]), subscripts);
    }

    private static long[] splice(long[] values, int from, int to, long[] replacement) {
        long[] spliced = Arrays.copyOf(values, values.length - (to - from) + replacement.length);
        System.arraycopy(replacement, 0, spliced, from, replacement.length);
        System.arraycopy(values, to, spliced, from + replacement.length, values.length - to);
        return spliced;
    }

    /** Returns the strides that walk {@code tensor} when it is broadcast to {@code ndim} axes. */
    static long[] broadcastStrides(Tensor tensor, int ndim) {
        Layout layout = StridedTensor.of(tensor).layout();
        long[] strides = new long[ndim];
        for (int axis = 0; axis < ndim; axis++) strides[axis] = layout.broadcastStride(axis, ndim);
        return strides;
    }

    /** Throws unless every index in {@code data}, which holds each subscript's indices, is inside its axis. */
    void checkIndices(Pins pins, List<Tensor> data) {
        for (int i = 0; i < data.size(); i++) {
            Tensor indices = data.get(i);
            if (indices.size() > 0) {
                Selection alone = of(op, table, subscripts.get(i).alone());
                if (MachineIndexer.tryRun(null, pins, alone, List.of(indices), indices)) continue;
                OffsetLister walk = new OffsetLister(pins, alone, List.of(indices), alone.strides);
                walk.forEach(TileLoop.grain(Selection.class, walk.runs(), Gather.GRAIN), false, null);
            }
        }
    }
}
