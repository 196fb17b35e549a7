package org.gatun.linalg.matrix;

import java.util.Arrays;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/** Arithmetic on the leading axes of tensors whose last axes hold matrices or vectors. */
public final class BatchShapes {
    private BatchShapes() {}

    /** Returns the lengths of all but the last {@code coreAxes} axes. */
    public static long[] of(Tensor tensor, int coreAxes) {
        return Arrays.copyOf(tensor.shape().toArray(), Math.max(0, tensor.ndim() - coreAxes));
    }

    public static long[] broadcast(String op, Tensor a, int coreAxesOfA, Tensor b, int coreAxesOfB) {
        try {
            return Shapes.broadcast(op, of(a, coreAxesOfA), of(b, coreAxesOfB));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    op + ": the leading axes of " + a.shape() + " and " + b.shape()
                            + " do not broadcast; each pair of them must be equal, or one of the two 1",
                    e);
        }
    }

    /** Returns the index, along each axis of the batch, of the entry with this number. */
    public static long[] index(long[] batch, long entry) {
        long[] index = new long[batch.length];
        long rest = entry;
        for (int axis = batch.length - 1; axis >= 0; axis--) {
            index[axis] = rest % batch[axis];
            rest /= batch[axis];
        }
        return index;
    }
}
