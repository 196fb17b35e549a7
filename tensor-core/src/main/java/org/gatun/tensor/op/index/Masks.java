package org.gatun.tensor.op.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.kernel.Walker;

/** Indexing of a tensor's leading axes by masks and index tensors. */
public final class Masks {
    private Masks() {}

    /** The coordinates of the elements that are not zero, one tensor to an axis. */
    public record Nonzero() implements Op {
        @Override
        public List<TensorType> checkAll(Tensor[] x) {
            Tensor tensor = x[0];
            if (tensor.ndim() == 0 || tensor.dtype() == DType.STRING) {
                throw new IllegalArgumentException("nonzero: needs numbers on at least one axis, not " + tensor.dtype()
                        + " of shape " + tensor.shape() + "; add an axis with reshape(1), or compare strings first");
            }
            return Collections.nCopies(tensor.ndim(), new TensorType(DType.INT64, TensorType.UNKNOWN));
        }

        @Override
        public List<Tensor> runAll(Tensor[] x, List<TensorType> types) {
            try (Pins pins = new Pins()) {
                return coordinates(pins, x[0], false);
            }
        }
    }

    /** Returns the shape of a selection by masks, whose count of true elements is not known. */
    static long[] shape(String op, Tensor table, List<Tensor> indices) {
        long[] picked = {1};
        int covered = 0;
        for (Tensor index : indices) {
            covered += index.dtype() == DType.BOOL ? index.ndim() : 1;
            picked = index.dtype() == DType.BOOL
                    ? picked
                    : Shapes.broadcast(op, picked, index.shape().toArray());
        }
        picked[picked.length - 1] = TensorType.UNKNOWN;
        long[] shape = table.shape().toArray();
        return Shapes.append(picked, Arrays.copyOfRange(shape, Math.min(covered, shape.length), shape.length));
    }

    /** Returns the elements that a mask of the table's shape selects. */
    static Tensor get(Pins pins, Tensor table, Tensor truths) {
        MaskBits mask = new MaskBits(pins, truths);
        Tensor result = StridedTensor.allocate(table.dtype(), mask.count());
        RunMover mover = RunMover.between(pins, table, result);
        if (mover instanceof NativeMover direct && direct.width() <= Long.BYTES && table.isContiguous()) {
            mask.compress(direct.table(), direct.partner(), (int) direct.width());
            return result;
        }
        Walker grid = Walker.of(table);
        mask.forEach(new MaskBits.Batch() {
            @Override
            public void accept(long[] positions, long[] spare, int count, long first) {
                toOffsets(grid, positions, count);
                mover.gather(positions, count, 1, first);
            }
        });
        return result;
    }

    /** Stores {@code values} in the elements that a mask of the table's shape selects. */
    static Tensor set(Pins pins, Tensor table, Tensor truths, Tensor values) {
        StridedTensor.of(table).requireWritable("set");
        MaskBits mask = new MaskBits(pins, truths);
        Tensor source = Scatter.prepare(pins, "set", table, values, new long[] {mask.count()});
        long step = Selection.broadcastStrides(source, 1)[0];
        RunMover mover = RunMover.between(pins, table, source);
        Walker grid = Walker.of(table);
        mask.forEach(new MaskBits.Batch() {
            @Override
            public void accept(long[] positions, long[] spare, int count, long first) {
                toOffsets(grid, positions, count);
                Tiles.sequence(spare, 0, count, first * step, step);
                mover.scatter(positions, spare, count, 1);
            }
        });
        return table;
    }

    static boolean isWholeMask(Tensor table, List<Tensor> indices) {
        return indices.size() == 1
                && indices.getFirst().dtype() == DType.BOOL
                && indices.getFirst().shape().equals(table.shape());
    }

    private static void toOffsets(Walker grid, long[] positions, int count) {
        long length = grid.last().length();
        long step = grid.last().strides()[0];
        if (grid.ndim() <= 1 && step == 1) {
            return;
        }
        long rowStart = 0;
        long rowOffset = 0;
        for (int i = 0; i < count; i++) {
            if (positions[i] - rowStart >= length) {
                rowStart = positions[i] - positions[i] % length;
                rowOffset = grid.offset(rowStart, 0);
            }
            positions[i] = rowOffset + (positions[i] - rowStart) * step;
        }
    }

    /** Replaces each mask by the coordinates of its true elements, as NumPy defines it. */
    static Selection select(Pins pins, String op, Tensor table, List<Tensor> indices) {
        Tensor indexed = table;
        List<Tensor> integers = new ArrayList<>();
        for (Tensor index : indices) {
            if (index.dtype() != DType.BOOL) {
                integers.add(index);
                continue;
            }
            int axis = integers.size();
            long[] shape = indexed.shape().toArray();
            int end = axis + index.ndim();
            boolean matches = end <= shape.length;
            for (int own = 0; matches && own < index.ndim(); own++) {
                // As in NumPy, an empty axis of a mask selects nothing from an axis of any length.
                matches = index.size(own) == 0 || index.size(own) == shape[axis + own];
            }
            if (!matches) {
                throw new IllegalArgumentException(op + ": a mask of shape " + index.shape() + " does not match "
                        + table.shape() + " from axis " + axis + " on; give it the lengths of the axes that it covers");
            }
            // A 0-d mask covers a new axis of length 1.
            indexed = index.ndim() == 0 ? indexed.expandDims(axis) : indexed;
            integers.addAll(coordinates(pins, index.ndim() == 0 ? index.view(1) : index, true));
        }
        return Selection.leading(op, indexed, integers);
    }

    private static List<Tensor> coordinates(Pins pins, Tensor tensor, boolean temporary) {
        MaskBits mask = new MaskBits(pins, tensor);
        long[] shape = tensor.shape().toArray();
        Tensor[] axes = new Tensor[shape.length];
        long[] addresses = new long[shape.length];
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis] = temporary
                    ? pins.temporary(DType.INT64, mask.count())
                    : StridedTensor.allocate(DType.INT64, mask.count());
            addresses[axis] = pins.address(axes[axis]);
        }
        mask.forEach(new MaskBits.Batch() {
            @Override
            public void accept(long[] positions, long[] spare, int count, long first) {
                for (int axis = shape.length - 1; axis > 0; axis--) {
                    MaskBits.splitLastAxis(positions, spare, count, shape[axis]);
                    Raw.setLongs(spare, count, addresses[axis] + first * Long.BYTES);
                }
                Raw.setLongs(positions, count, addresses[0] + first * Long.BYTES);
            }
        });
        return List.of(axes);
    }
}
