package org.gatun.tensor.op.arrange;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.op.view.AxisViews;

/** {@code repeat} and {@code tile}. */
public final class Repeats {
    private Repeats() {}

    /** Repeats each element, in C order. */
    public static Tensor repeat(Tensor tensor, long count) {
        Tensor repeated = repeat(tensor.ndim() == 0 ? tensor.view(1) : tensor, count, -1);
        return repeated.view(repeated.size());
    }

    /** Repeats each slice along {@code axis}. */
    public static Tensor repeat(Tensor tensor, long count, int axis) {
        long[] counts = new long[tensor.ndim()];
        Arrays.fill(counts, 1);
        counts[Shapes.axis("repeat", axis, tensor.ndim())] = count;
        return stretch("repeat", tensor, counts, false);
    }

    /** Repeats each element, in C order, by its own count. */
    public static Tensor repeat(Tensor tensor, Tensor counts) {
        try (Pins pins = new Pins()) {
            return tensor.take(sources(pins, counts, tensor.size()));
        }
    }

    /** Repeats each slice along {@code axis} by its own count. */
    public static Tensor repeat(Tensor tensor, Tensor counts, int axis) {
        int along = Shapes.axis("repeat", axis, tensor.ndim());
        try (Pins pins = new Pins()) {
            return tensor.take(sources(pins, counts, tensor.size(along)), along);
        }
    }

    /** Repeats the whole tensor along each axis. */
    public static Tensor tile(Tensor tensor, long[] repetitions) {
        int ndim = Math.max(tensor.ndim(), repetitions.length);
        Tensor aligned = tensor.view(withLeadingOnes(tensor.shape().toArray(), ndim));
        return stretch("tile", aligned, withLeadingOnes(repetitions, ndim), true);
    }

    private static long[] withLeadingOnes(long[] values, int length) {
        long[] padded = new long[length];
        Arrays.fill(padded, 1);
        System.arraycopy(values, 0, padded, length - values.length, values.length);
        return padded;
    }

    /** Copies a view that has an axis of stride 0 beside each axis: before it to tile, after it to repeat. */
    private static Tensor stretch(String op, Tensor tensor, long[] counts, boolean tiling) {
        long[] shape = tensor.shape().toArray();
        long[] own = tensor.strides();
        long[] lengths = new long[2 * shape.length];
        long[] strides = new long[lengths.length];
        int ndim = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            for (boolean copies : new boolean[] {tiling, !tiling}) {
                lengths[ndim] = copies ? counts[axis] : shape[axis];
                strides[ndim] = copies ? 0 : own[axis];
                ndim += lengths[ndim] == 1 ? 0 : 1;
            }
            if (counts[axis] < 0 || counts[axis] > Long.MAX_VALUE / Math.max(1, shape[axis])) {
                throw badCount(op, counts[axis]);
            }
            shape[axis] *= counts[axis];
        }
        if (Shapes.size(op, shape) == 0) {
            return StridedTensor.allocate(tensor.dtype(), shape);
        }
        return AxisViews.strided(tensor, Arrays.copyOf(lengths, ndim), Arrays.copyOf(strides, ndim), tensor.offset())
                .copy()
                .view(shape);
    }

    /** Returns, for each place in the result, the index below {@code length} that it repeats. */
    private static Tensor sources(Pins pins, Tensor counts, long length) {
        if (!counts.dtype().isInteger() || counts.ndim() > 1 || (counts.size() != length && counts.size() != 1)) {
            throw new IllegalArgumentException("repeat: the counts are " + counts.dtype() + " of shape "
                    + counts.shape() + "; give one integer, or a vector of " + length);
        }
        // A private copy cannot change between the two passes.
        Tensor copy = pins.temporary(DType.INT64, length);
        copy.copyFrom(counts);
        long address = pins.address(copy);
        long total = 0;
        for (long i = 0; i < length; i++) {
            long count = Raw.getLong(address + i * Long.BYTES);
            total += count;
            if (count < 0 || total < 0) {
                throw badCount("repeat", count);
            }
        }
        Tensor sources = pins.temporary(DType.INT64, total);
        long next = pins.address(sources);
        for (long i = 0; i < length; i++) {
            for (long left = Raw.getLong(address + i * Long.BYTES); left > 0; left--, next += Long.BYTES) {
                Raw.setLong(next, i);
            }
        }
        return sources;
    }

    private static IllegalArgumentException badCount(String op, long count) {
        return new IllegalArgumentException(
                op + ": cannot repeat " + count + " times; give counts >= 0 that keep the size within a long");
    }
}
