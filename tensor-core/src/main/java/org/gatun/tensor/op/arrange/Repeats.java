package org.gatun.tensor.op.arrange;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.gradient.Gradients;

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
        return Engine.apply(new Stretch(counts, false), tensor);
    }

    /** Repeats each element, in C order, by its own count. */
    public static Tensor repeat(Tensor tensor, Tensor counts) {
        try (Scope scope = Scope.open()) {
            return scope.keep(tensor.take(Engine.apply(new Sources(tensor.size()), counts)));
        }
    }

    /** Repeats each slice along {@code axis} by its own count. */
    public static Tensor repeat(Tensor tensor, Tensor counts, int axis) {
        int along = Shapes.axis("repeat", axis, tensor.ndim());
        try (Scope scope = Scope.open()) {
            return scope.keep(tensor.take(Engine.apply(new Sources(tensor.size(along)), counts), along));
        }
    }

    /** Repeats the whole tensor along each axis. */
    public static Tensor tile(Tensor tensor, long[] repetitions) {
        int ndim = Math.max(tensor.ndim(), repetitions.length);
        Tensor aligned = tensor.view(withLeadingOnes(tensor.shape().toArray(), ndim));
        return Engine.apply(new Stretch(withLeadingOnes(repetitions, ndim), true), aligned);
    }

    private static long[] withLeadingOnes(long[] values, int length) {
        long[] padded = new long[length];
        Arrays.fill(padded, 1);
        System.arraycopy(values, 0, padded, length - values.length, values.length);
        return padded;
    }

    /** Copies a view that has an axis of stride 0 beside each axis: before it to tile, after it to repeat. */
    private record Stretch(long[] counts, boolean tiling) implements Op.Single {
        @Override
        public String label() {
            return tiling ? "tile" : "repeat";
        }

        @Override
        public TensorType check(Tensor[] x) {
            long[] shape = x[0].shape().toArray();
            for (int axis = 0; axis < shape.length; axis++) {
                if (counts[axis] < 0 || counts[axis] > Long.MAX_VALUE / Math.max(1, shape[axis])) {
                    throw badCount(label(), counts[axis]);
                }
                shape[axis] *= counts[axis];
            }
            return new TensorType(x[0].dtype(), shape);
        }

        @Override
        public Pullback pullback(int operand, Tensor[] x, Tensor y) {
            return Gradients.byPosition(this, x[0], List.of());
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            if (Shapes.size(label(), type.shape()) == 0) {
                return type.allocate(label());
            }
            StridedTensor tensor = StridedTensor.of(x[0]);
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
            }
            return tensor.view(
                            tensor.dtype(), Arrays.copyOf(lengths, ndim), Arrays.copyOf(strides, ndim), tensor.offset())
                    .copy()
                    .view(type.shape());
        }
    }

    /** For each place in the result, the index below {@code length} that it repeats. */
    private record Sources(long length) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            Tensor counts = x[0];
            if (!counts.dtype().isInteger() || counts.ndim() > 1 || (counts.size() != length && counts.size() != 1)) {
                throw new IllegalArgumentException("repeat: the counts are " + counts.dtype() + " of shape "
                        + counts.shape() + "; give one integer, or a vector of " + length);
            }
            return new TensorType(DType.INT64, TensorType.UNKNOWN);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            try (Pins pins = new Pins()) {
                // A private copy cannot change between the two passes.
                Tensor copy = pins.temporary(DType.INT64, length);
                copy.copyFrom(x[0]);
                long address = pins.address(copy);
                long total = 0;
                for (long i = 0; i < length; i++) {
                    long count = Raw.getLong(address + i * Long.BYTES);
                    total += count;
                    if (count < 0 || total < 0) {
                        throw badCount("repeat", count);
                    }
                }
                Tensor sources = StridedTensor.allocate(DType.INT64, total);
                long next = pins.address(sources);
                for (long i = 0; i < length; i++) {
                    for (long left = Raw.getLong(address + i * Long.BYTES); left > 0; left--, next += Long.BYTES) {
                        Raw.setLong(next, i);
                    }
                }
                return sources;
            }
        }
    }

    private static IllegalArgumentException badCount(String op, long count) {
        return new IllegalArgumentException(
                op + ": cannot repeat " + count + " times; give counts >= 0 that keep the size within a long");
    }
}
