package org.gatun.tensor.op.keys;

import org.gatun.tensor.Axes;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/**
 * The axes of a tensor that an operation orders as one, in C order, and then removes.
 *
 * @param axisBits a bit for each axis of the group
 * @param length the number of elements along the group
 * @param inner the number of elements along the axes that follow the group
 * @param resultShape the shape without the group, or with ones in its place
 */
public record AxisGroup(long axisBits, long length, long inner, long[] resultShape) {
    /** Checks {@code axes} against {@code t}. */
    public static AxisGroup of(String operation, Tensor t, Axes axes) {
        long bits = Shapes.axisBits(operation, axes, t.ndim());
        long[] shape = t.shape().toArray();
        long length = 1;
        long inner = 1;
        for (int axis = 0; axis < shape.length; axis++) {
            if ((bits >>> axis & 1) == 0) {
                inner *= t.size(axis);

            } else {
                length *= t.size(axis);
                inner = 1;
            }
        }
        return new AxisGroup(bits, length, inner, Shapes.reduced(shape, bits, axes.isKept()));
    }

    /** Returns whether no other axis lies between two of the group. */
    public boolean isAdjacent() {
        long run = axisBits >>> Long.numberOfTrailingZeros(axisBits);
        return (run & (run + 1)) == 0;
    }

    /** Returns the number of elements in the result. */
    public long resultSize() {
        long size = 1;
        for (long length : resultShape) size *= length;
        return size;
    }

    /** Gives a result, or its gradient, the axes of {@code t} again, with length 1 for those of the group. */
    public Tensor kept(Tensor t, Tensor reduced) {
        return reduced.reshape(Shapes.reduced(t.shape().toArray(), axisBits, true));
    }

    /** Returns the view of {@code t} that has the group as its last axes. */
    public Tensor movedLast(Tensor t) {
        if (inner == 1 && isAdjacent()) return t;
        int[] order = new int[t.ndim()];
        int others = 0;
        int grouped = order.length - Long.bitCount(axisBits);
        for (int axis = 0; axis < order.length; axis++) {
            order[(axisBits >>> axis & 1) == 0 ? others++ : grouped++] = axis;
        }
        return t.permuteDims(order);
    }
}
