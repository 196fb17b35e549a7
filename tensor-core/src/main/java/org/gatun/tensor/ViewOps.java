package org.gatun.tensor;

import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** The views of a {@link Tensor}: other layouts of the same storage, which live exactly as long as it does. */
public sealed interface ViewOps permits Tensor {
    private StridedTensor self() {
        return StridedTensor.of((Tensor) this);
    }

    /**
     * Returns the view that Python's slice notation describes.
     *
     * {@snippet :
     * Tensor view = t.slice("1:, ::-1, ..., None");
     * }
     */
    default Tensor slice(String indices) {
        return slice(Slicing.parse(indices));
    }

    /** Returns the view that the entries describe; axes that they leave out are taken whole. */
    default Tensor slice(Index... indices) {
        return self().withLayout(Slicing.apply(self().layout(), indices));
    }

    /**
     * Returns the view that fixes {@code axis} at {@code index} and drops that axis.
     *
     * {@snippet :
     * Tensor lastColumn = matrix.select(1, -1);
     * }
     */
    default Tensor select(int axis, long index) {
        return self().withLayout(self().layout().select(axis, index));
    }

    /** Returns the view with the order of all axes reversed, as NumPy's {@code T}. */
    default Tensor transpose() {
        int[] reversed = new int[self().ndim()];
        for (int i = 0; i < reversed.length; i++) {
            reversed[i] = reversed.length - 1 - i;
        }
        return permuteDims(reversed);
    }

    /** Returns the view whose i-th axis is this tensor's {@code axes[i]}. */
    default Tensor permuteDims(int... axes) {
        return self().withLayout(self().layout().permute("permuteDims", axes));
    }

    /** Returns the read-only view that repeats this tensor to fill a shape. */
    default Tensor broadcastTo(long... shape) {
        return self().withLayout(self().layout().broadcastTo("broadcastTo", shape))
                .asReadOnly();
    }

    /** Returns a view that refuses writes. */
    default Tensor asReadOnly() {
        return StridedTensor.over("asReadOnly", self().storage(), true, self().dtype(), self().layout());
    }

    /** Returns the elements, in C order, under another shape; one length may be -1. Throws rather than copy. */
    default Tensor view(long... shape) {
        Layout layout = self().layout();
        Layout viewed = layout.reshape(Shapes.infer("view", shape, layout));
        if (viewed == null) {
            throw new IllegalArgumentException(
                    "view: " + layout + " cannot become " + Shapes.text(shape) + " without a copy; use reshape");
        }
        return self().withLayout(viewed);
    }

    /** Like {@link #view}, but copies where strides cannot express the new shape. */
    default Tensor reshape(long... shape) {
        Layout layout = self().layout();
        long[] inferred = Shapes.infer("reshape", shape, layout);
        Layout viewed = layout.reshape(inferred);
        return viewed == null ? self().copy().view(inferred) : self().withLayout(viewed);
    }
}
