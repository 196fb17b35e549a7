package org.gatun.tensor.op.arrange;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.op.view.AxisViews;

/** {@code concat} and {@code stack}. */
public final class Joining {
    private Joining() {}

    /** Joins along an axis that the parts have. */
    public static Tensor concat(List<Tensor> tensors, int axis) {
        Tensor[] parts = parts("concat", tensors);
        long[] shape = parts[0].shape().toArray();
        int along = Shapes.axis("concat", axis, shape.length);
        long[] starts = new long[parts.length + 1];
        for (int i = 0; i < parts.length; i++) {
            Layout layout = StridedTensor.of(parts[i]).layout();
            boolean matches = layout.ndim() == shape.length;
            for (int other = 0; matches && other < shape.length; other++) {
                matches = other == along || layout.dim(other) == shape[other];
            }
            if (!matches) {
                throw mismatch("concat", parts, i, "they may differ on axis " + along + " only");
            }
            starts[i + 1] = starts[i] + layout.dim(along);
            if (starts[i + 1] < 0) {
                throw new IllegalArgumentException("concat: axis " + along + " would overflow a long; join less");
            }
        }
        shape[along] = starts[parts.length];
        return join("concat", parts, shape, along, starts);
    }

    /** Joins along a new axis. */
    public static Tensor stack(List<Tensor> tensors, int axis) {
        Tensor[] parts = parts("stack", tensors);
        Layout first = StridedTensor.of(parts[0]).layout();
        int along = Shapes.axis("stack", axis, first.ndim() + 1);
        long[] starts = new long[parts.length + 1];
        for (int i = 0; i < parts.length; i++) {
            if (!StridedTensor.of(parts[i]).layout().hasShapeOf(first)) {
                throw mismatch("stack", parts, i, "give them all one shape");
            }
            starts[i + 1] = i + 1L;
        }
        long[] shape = Arrays.copyOf(first.shape(), first.ndim() + 1);
        System.arraycopy(shape, along, shape, along + 1, first.ndim() - along);
        shape[along] = parts.length;
        return join("stack", parts, shape, along, starts);
    }

    private static Tensor join(String op, Tensor[] parts, long[] shape, int axis, long[] starts) {
        DType dtype = commonType(op, parts);
        try (Pins pins = new Pins()) {
            boolean plain = true;
            for (Tensor part : parts) {
                plain &= pins.pin(part).dtype() == dtype && part.isContiguous() && Pins.isAddressable(part);
            }
            StridedTensor result = pins.pin(StridedTensor.allocate(op, dtype, Layout.contiguous(op, shape), false));
            if (result.size() == 0) {
                return result;
            }
            if (plain) {
                RowJoiner.join(parts, starts, axis, result);
                return result;
            }
            for (int i = 0; i < parts.length; i++) {
                Tensor place = parts[i].ndim() < shape.length
                        ? result.select(axis, i)
                        : AxisViews.narrow(result, axis, starts[i], starts[i + 1] - starts[i]);
                place.copyFrom(parts[i]);
            }
            return result;
        }
    }

    private static Tensor[] parts(String op, List<Tensor> tensors) {
        Tensor[] parts = tensors.toArray(new Tensor[0]);
        if (parts.length == 0) {
            throw new IllegalArgumentException(op + ": there is nothing to join; give at least one tensor");
        }
        return parts;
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
