package org.gatun.tensor.op.view;

import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.gradient.Gradients;
import org.jspecify.annotations.Nullable;

/** An operation that gives another layout of the same storage. */
public interface View extends Op.Planned {
    Layout apply(Layout source);

    default boolean isReadOnly() {
        return false;
    }

    @Override
    default TensorType check(Tensor[] x) {
        return new TensorType(
                x[0].dtype(), apply(StridedTensor.describing(x[0]).layout()).shape());
    }

    @Override
    default Tensor evaluate(Tensor[] x) {
        StridedTensor source = StridedTensor.of(x[0]);
        return StridedTensor.over(
                "view", source.storage(), isReadOnly() || source.isReadOnly(), source.dtype(), apply(source.layout()));
    }

    /** Where no element shows twice, the same view of a tensor of zeros says where the gradient goes. */
    @Override
    default Pullback pullback(int operand, Tensor[] x, Tensor y) {
        return isReadOnly()
                ? Gradients.byPosition(this, x[0], List.of())
                : new Pullback(g -> {
                    Tensor gradient = Tensor.zerosLike(x[0]);
                    Engine.apply(this, gradient).copyFrom(g);
                    return gradient;
                });
    }

    /** Fixes an axis at an index and drops it. */
    record Select(int axis, long index) implements View {
        @Override
        public Layout apply(Layout source) {
            return source.select(axis, index);
        }
    }

    /** Keeps {@code length} indices of an axis, from {@code start} on; the caller has checked them. */
    record Narrow(int axis, long start, long length) implements View {
        @Override
        public Layout apply(Layout source) {
            long[] shape = source.shape();
            shape[axis] = length;
            boolean empty = length == 0 || source.size() == 0;
            return Layout.of(
                    label(), shape, source.strides(), source.offset() + (empty ? 0 : start * source.stride(axis)));
        }
    }

    /** Reorders the axes. */
    record PermuteDims(int[] axes) implements View {
        @Override
        public Layout apply(Layout source) {
            return source.permute("permuteDims", axes);
        }

        @Override
        public Pullback pullback(int operand, Tensor[] x, Tensor y) {
            return new Pullback(g -> g.permuteDims(AxisViews.inverse(axes)));
        }
    }

    /** Reverses some axes, or with none given all. */
    record Flip(int[] axes) implements View {
        @Override
        public Layout apply(Layout source) {
            boolean[] named = AxisViews.marked("flip", axes, source.ndim());
            long[] strides = source.strides();
            long offset = source.offset();
            for (int axis = 0; axis < named.length; axis++) {
                if ((named[axis] || axes.length == 0) && source.size() > 0) {
                    offset += (source.dim(axis) - 1) * strides[axis];
                    strides[axis] = -strides[axis];
                }
            }
            return Layout.of("view", source.shape(), strides, offset);
        }

        @Override
        public Pullback pullback(int operand, Tensor[] x, Tensor y) {
            return new Pullback(g -> g.flip(axes));
        }
    }

    /** Repeats the elements to fill a shape, or with none given only refuses writes. */
    record BroadcastTo(long @Nullable [] shape) implements View {
        @Override
        public Layout apply(Layout source) {
            return shape == null ? source : source.broadcastTo("broadcastTo", shape);
        }

        @Override
        public boolean isReadOnly() {
            return true;
        }

        @Override
        public Pullback pullback(int operand, Tensor[] x, Tensor y) {
            return new Pullback(g -> g);
        }
    }
}
