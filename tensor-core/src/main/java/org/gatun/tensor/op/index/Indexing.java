package org.gatun.tensor.op.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.gradient.Gradients;
import org.jspecify.annotations.Nullable;

/**
 * Reads or writes through index tensors and masks. The operands are the table, the indices, and for a write the values.
 *
 * @param axis the axis of {@link Form#SLICES} and {@link Form#LANES}
 */
public record Indexing(String label, Form form, int axis, Access access) implements Op.Planned {
    /** What the indices pick. */
    public enum Form {
        FLAT,
        SLICES,
        LANES,
        LEADING
    }

    /** What is done there. */
    public enum Access {
        READ,
        STORE,
        ADD
    }

    public static Tensor read(String label, Form form, int axis, Tensor table, Tensor indices) {
        return Engine.apply(new Indexing(label, form, axis, Access.READ), table, indices);
    }

    public static Tensor write(
            String label, Form form, int axis, Access access, Tensor table, List<Tensor> indices, Tensor values) {
        List<Tensor> others = new ArrayList<>(indices);
        others.add(values);
        return Engine.apply(new Indexing(label, form, axis, access), table, others);
    }

    private List<Tensor> indices(Tensor[] x) {
        return Arrays.asList(x).subList(1, x.length - (access == Access.READ ? 0 : 1));
    }

    private Selection select(Tensor table, List<Tensor> indices) {
        return switch (form) {
            case FLAT -> Selection.flat(label, table, indices.getFirst());
            case SLICES -> Selection.slices(label, table, indices.getFirst(), axis);
            case LANES -> Selection.lanes(label, table, indices.getFirst(), axis);
            case LEADING -> Selection.leading(label, table, indices);
        };
    }

    @Override
    public TensorType check(Tensor[] x) {
        List<Tensor> indices = indices(x);
        boolean masked = false;
        for (Tensor index : indices) masked |= form == Form.LEADING && index.dtype() == DType.BOOL;
        Tensor table = StridedTensor.describing(x[0]);
        long[] shape = masked
                ? Masks.shape(label, table, indices)
                : select(table, indices).shape();
        return access == Access.READ ? new TensorType(table.dtype(), shape) : TensorType.of(table);
    }

    @Override
    public Tensor evaluate(Tensor[] x) {
        Tensor values = x[x.length - 1];
        try (Pins pins = new Pins()) {
            if (form == Form.LEADING && access != Access.ADD && Masks.isWholeMask(x[0], indices(x))) {
                return access == Access.READ ? Masks.get(pins, x[0], x[1]) : Masks.set(pins, x[0], x[1], values);
            }
            Selection selection =
                    form == Form.LEADING ? Masks.select(pins, label, x[0], indices(x)) : select(x[0], indices(x));
            if (access == Access.READ) {
                return Gather.of(pins, selection);
            }
            if (form == Form.FLAT) {
                Scatter.put(pins, selection, x[1], values);
            } else {
                Scatter.write(pins, selection, values, access == Access.ADD);
            }
            return x[0];
        }
    }

    @Override
    public @Nullable Pullback pullback(int operand, Tensor[] x, Tensor y) {
        if (operand > 0 || access != Access.READ) {
            return null;
        }
        if (form == Form.FLAT || form == Form.LEADING) {
            return Gradients.byPosition(this, x[0], indices(x));
        }
        // The table may have been broadcast along the other axes of its lanes.
        long[] shape = (form == Form.LANES ? y : x[0]).shape().toArray();
        shape[Math.floorMod(axis, shape.length)] = x[0].size(axis);
        return new Pullback(
                g -> write(label, form, axis, Access.ADD, Tensor.zeros(g.dtype(), shape), indices(x), g), x[1]);
    }
}
