package org.gatun.tensor.op.arrange;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.view.AxisViews;

/** Joins tensors along an axis that they have, or if it {@code stacks} them along a new one. */
public record Joining(int axis, boolean stacks) implements Op.Single {
    @Override
    public String label() {
        return stacks ? "stack" : "concat";
    }

    @Override
    public TensorType check(Tensor[] parts) {
        if (parts.length == 0) {
            throw new IllegalArgumentException(label() + ": there is nothing to join; give at least one tensor");
        }
        long[] shape = stacks ? stacked(parts) : concatenated(parts);
        return new TensorType(commonType(label(), parts), shape);
    }

    private long[] concatenated(Tensor[] parts) {
        long[] shape = parts[0].shape().toArray();
        int along = Shapes.axis("concat", axis, shape.length);
        long total = 0;
        for (int i = 0; i < parts.length; i++) {
            Layout layout = StridedTensor.describing(parts[i]).layout();
            boolean matches = layout.ndim() == shape.length;
            for (int other = 0; matches && other < shape.length; other++) {
                matches = other == along || layout.dim(other) == shape[other];
            }
            if (!matches) {
                throw mismatch("concat", parts, i, "they may differ on axis " + along + " only");
            }
            total += layout.dim(along);
            if (total < 0) {
                throw new IllegalArgumentException("concat: axis " + along + " would overflow a long; join less");
            }
        }
        shape[along] = total;
        return shape;
    }

    private long[] stacked(Tensor[] parts) {
        Layout first = StridedTensor.describing(parts[0]).layout();
        int along = Shapes.axis("stack", axis, first.ndim() + 1);
        for (int i = 0; i < parts.length; i++) {
            if (!StridedTensor.describing(parts[i]).layout().hasShapeOf(first)) {
                throw mismatch("stack", parts, i, "give them all one shape");
            }
        }
        long[] shape = Arrays.copyOf(first.shape(), first.ndim() + 1);
        System.arraycopy(shape, along, shape, along + 1, first.ndim() - along);
        shape[along] = parts.length;
        return shape;
    }

    /** Returns where each part begins along the axis, and last its length. */
    private long[] starts(Tensor[] parts) {
        long[] starts = new long[parts.length + 1];
        for (int i = 0; i < parts.length; i++) {
            starts[i + 1] = starts[i] + (stacks ? 1 : parts[i].size(axis));
        }
        return starts;
    }

    private Tensor place(Tensor whole, long from, long to) {
        return stacks
                ? whole.select(axis, from)
                : AxisViews.narrow(whole, Math.floorMod(axis, whole.ndim()), from, to - from);
    }

    @Override
    public Pullback pullback(int operand, Tensor[] parts, Tensor y) {
        return new Pullback(g -> {
            long[] starts = starts(parts);
            return place(g, starts[operand], starts[operand + 1]);
        });
    }

    @Override
    public Tensor run(Tensor[] parts, TensorType type) {
        long[] starts = starts(parts);
        try (Pins pins = new Pins()) {
            boolean plain = true;
            for (Tensor part : parts) {
                plain &= pins.pin(part).dtype() == type.dtype() && part.isContiguous() && Pins.isAddressable(part);
            }
            StridedTensor result = pins.pin(type.allocate(label()));
            if (result.size() == 0) {
                return result;
            }
            if (plain) {
                RowJoiner.join(parts, starts, Math.floorMod(axis, result.ndim()), result);
                return result;
            }
            for (int i = 0; i < parts.length; i++) {
                place(result, starts[i], starts[i + 1]).copyFrom(parts[i]);
            }
            return result;
        }
    }

    private static DType commonType(String op, Tensor[] parts) {
        DType first = parts[0].dtype();
        DType[] all = new DType[parts.length];
        boolean same = true;
        for (int i = 0; i < parts.length; i++) {
            all[i] = parts[i].dtype();
            same &= all[i] == first;
            if ((all[i] == DType.STRING) != (first == DType.STRING)) {
                throw new IllegalArgumentException(
                        op + ": cannot join " + first + " and " + all[i] + "; give only strings or only numbers");
            }
        }
        return same ? first : DType.resultType(first, all);
    }

    private static IllegalArgumentException mismatch(String op, Tensor[] parts, int i, String remedy) {
        return new IllegalArgumentException(op + ": tensor 0 has shape " + parts[0].shape() + " and tensor " + i
                + " has " + parts[i].shape() + "; " + remedy);
    }
}
