package org.gatun.tensor.op.arrange;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.PadMode;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.gradient.Gradients;
import org.gatun.tensor.op.view.AxisViews;
import org.jspecify.annotations.Nullable;

/** Copies a tensor into the middle of a larger one, then grows it to the borders an axis at a time. */
public record Pad(long[][] widths, PadMode mode) implements Op.Single {
    public Pad {
        widths = widths.clone();
        for (int axis = 0; axis < widths.length; axis++) {
            widths[axis] = widths[axis].clone();
        }
    }

    /** A second operand is the one element that a constant border holds. */
    @Override
    public TensorType check(Tensor[] x) {
        Tensor tensor = x[0];
        if (x.length > 1 && (x[1].size() != 1 || (x[1].dtype() == DType.STRING) != (tensor.dtype() == DType.STRING))) {
            throw new IllegalArgumentException("pad: the value is " + x[1].dtype() + " of shape " + x[1].shape()
                    + "; give one element that converts to " + tensor.dtype());
        }
        long[][] pairs = pairs(tensor, widths);
        long[] shape = tensor.shape().toArray();
        for (int axis = 0; axis < shape.length; axis++) {
            long added = pairs[axis][0] + pairs[axis][1];
            if (added < 0 || shape[axis] + added < 0) {
                throw new IllegalArgumentException("pad: axis " + axis + " would overflow a long; give smaller widths");
            }
            if (shape[axis] == 0 && added > 0 && mode != PadMode.CONSTANT) {
                throw new IllegalArgumentException("pad: axis " + axis + " of " + tensor.shape()
                        + " has no elements for mode " + mode + " to copy; pad it with a constant");
            }
            shape[axis] += added;
        }
        return new TensorType(tensor.dtype(), shape);
    }

    @Override
    public @Nullable Pullback pullback(int operand, Tensor[] x, Tensor y) {
        return operand == 0 ? Gradients.byPosition(this, x[0], List.of()) : null;
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        Tensor tensor = x[0];
        Tensor value = x.length > 1
                ? x[1].view()
                : mode != PadMode.CONSTANT
                        ? null
                        : tensor.dtype() == DType.STRING ? Tensor.of("") : Literals.of("pad", tensor.dtype(), 0);
        long[][] pairs = pairs(tensor, widths);
        long[] shape = type.shape();
        // Each region is the one before it without the borders of one more axis.
        Tensor[] regions = new Tensor[shape.length + 1];
        regions[0] = type.allocate(label());
        for (int axis = 0; axis < shape.length; axis++) {
            regions[axis + 1] = AxisViews.narrow(regions[axis], axis, pairs[axis][0], tensor.size(axis));
        }
        regions[shape.length].copyFrom(tensor);
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            long length = tensor.size(axis);
            grow(regions[axis], axis, pairs[axis][0], length, mode, value);
            if (value == null) {
                grow(regions[axis].flip(axis), axis, pairs[axis][1], length, mode, null);
            } else if (pairs[axis][0] > 0) {
                AxisViews.narrow(regions[axis], axis, 0, pairs[axis][0]).copyFrom(value);
            }
        }
        return regions[0];
    }

    /** Fills the far border of {@code axis}; the tensor's own {@code length} elements begin at {@code start}. */
    private static void grow(Tensor region, int axis, long start, long length, PadMode mode, @Nullable Tensor value) {
        long end = start + length;
        long total = region.size(axis);
        if (end == total) {
            return;
        }
        if (value != null || mode == PadMode.EDGE || length == 1) {
            Tensor fill = value != null ? value : AxisViews.narrow(region, axis, end - 1, 1);
            AxisViews.narrow(region, axis, end, total - end).copyFrom(fill);
            return;
        }
        // What is filled so far is always a whole number of periods, so each round may copy all of it.
        int skipped = mode == PadMode.REFLECT ? 1 : 0;
        while (end < total) {
            long count = Math.min(end - start - skipped, total - end);
            Tensor source = mode == PadMode.WRAP
                    ? AxisViews.narrow(region, axis, start, count)
                    : AxisViews.narrow(region, axis, end - skipped - count, count)
                            .flip(axis);
            AxisViews.narrow(region, axis, end, count).copyFrom(source);
            end += count;
        }
    }

    private static long[][] pairs(Tensor tensor, long[][] widths) {
        boolean valid = widths.length == 1 || widths.length == tensor.ndim();
        for (long[] pair : widths) {
            valid &= pair.length == 2 && pair[0] >= 0 && pair[1] >= 0;
        }
        if (!valid) {
            throw new IllegalArgumentException("pad: the widths " + Arrays.deepToString(widths) + " do not suit "
                    + tensor.shape() + "; give a pair {before, after} >= 0 for each axis, or one for all");
        }
        long[][] pairs = new long[tensor.ndim()][];
        for (int axis = 0; axis < pairs.length; axis++) pairs[axis] = widths[axis % widths.length].clone();
        return pairs;
    }
}
