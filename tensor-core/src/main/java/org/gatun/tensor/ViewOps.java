package org.gatun.tensor;

import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.op.view.Reshape;
import org.gatun.tensor.op.view.View;

/** The views of a {@link Tensor}: other layouts of the same storage, which live exactly as long as it does. */
public sealed interface ViewOps permits Tensor {
    private Tensor apply(Op.Single view) {
        return Engine.apply(view, (Tensor) this);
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
        return apply(new Slicing(indices.clone()));
    }

    /**
     * Returns the view that fixes {@code axis} at {@code index} and drops that axis.
     *
     * {@snippet :
     * Tensor lastColumn = matrix.select(1, -1);
     * }
     */
    default Tensor select(int axis, long index) {
        return apply(new View.Select(axis, index));
    }

    /** Returns the view with the order of all axes reversed, as NumPy's {@code T}. */
    default Tensor transpose() {
        int[] reversed = new int[((Tensor) this).ndim()];
        for (int i = 0; i < reversed.length; i++) {
            reversed[i] = reversed.length - 1 - i;
        }
        return permuteDims(reversed);
    }

    /** Returns the view whose i-th axis is this tensor's {@code axes[i]}. */
    default Tensor permuteDims(int... axes) {
        return apply(new View.PermuteDims(axes.clone()));
    }

    /** Returns the read-only view that repeats this tensor to fill a shape. */
    default Tensor broadcastTo(long... shape) {
        return apply(new View.BroadcastTo(shape.clone()));
    }

    /** Returns a view that refuses writes. */
    default Tensor asReadOnly() {
        return apply(new View.BroadcastTo(null));
    }

    /** Returns the elements, in C order, under another shape; one length may be -1. Throws rather than copy. */
    default Tensor view(long... shape) {
        return apply(new Reshape(shape, false));
    }

    /** Like {@link #view}, but copies where strides cannot express the new shape. */
    default Tensor reshape(long... shape) {
        return apply(new Reshape(shape, true));
    }
}
