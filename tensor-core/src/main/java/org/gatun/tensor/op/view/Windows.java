package org.gatun.tensor.op.view;

import java.util.Arrays;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/** Views that step along two axes at once: diagonals and sliding windows. */
public final class Windows {
    private Windows() {}

    /** Returns a diagonal as the last axis; the view is writable if {@code tensor} is. */
    public static Tensor diagonal(Tensor tensor, long k, int rowAxis, int columnAxis) {
        int ndim = tensor.ndim();
        boolean[] crossed = AxisViews.marked("diagonal", new int[] {rowAxis, columnAxis}, ndim);
        int row = Math.floorMod(rowAxis, ndim);
        int column = Math.floorMod(columnAxis, ndim);
        long[] own = tensor.strides();
        long[] shape = new long[ndim - 1];
        long[] strides = new long[ndim - 1];
        for (int axis = 0, next = 0; axis < ndim; axis++) {
            if (!crossed[axis]) {
                shape[next] = tensor.size(axis);
                strides[next++] = own[axis];
            }
        }
        long length = Math.min(tensor.size(row) + Math.min(k, 0), tensor.size(column) - Math.max(k, 0));
        shape[ndim - 2] = Math.max(length, 0);
        strides[ndim - 2] = own[row] + own[column];
        long start = length <= 0 || tensor.size() == 0 ? 0 : k * (k >= 0 ? own[column] : -own[row]);
        return AxisViews.strided(tensor, shape, strides, tensor.offset() + start);
    }

    /** Returns the read-only view of all windows, given one length for each axis. */
    public static Tensor sliding(Tensor tensor, long[] window) {
        int[] axes = new int[tensor.ndim()];
        Arrays.setAll(axes, axis -> axis);
        return sliding(tensor, window, axes);
    }

    /** Returns the read-only view of all windows along {@code axes}. */
    public static Tensor sliding(Tensor tensor, long[] window, int[] axes) {
        String op = "slidingWindowView";
        if (window.length != axes.length) {
            throw new IllegalArgumentException(op + ": the window " + Shapes.text(window) + " does not match the axes "
                    + Arrays.toString(axes) + "; give one length to each axis");
        }
        int ndim = tensor.ndim();
        long[] shape = Arrays.copyOf(tensor.shape().toArray(), ndim + axes.length);
        long[] strides = Arrays.copyOf(tensor.strides(), shape.length);
        for (int i = 0; i < axes.length; i++) {
            int axis = Shapes.axis(op, axes[i], ndim);
            if (window[i] < 0 || window[i] > shape[axis]) {
                throw new IllegalArgumentException(op + ": a window of " + window[i] + " does not fit axis " + axis
                        + " of " + tensor.shape() + "; give a length from 0 to " + shape[axis]);
            }
            shape[axis] -= window[i] - 1;
            shape[ndim + i] = window[i];
            strides[ndim + i] = strides[axis];
        }
        Shapes.size(op, shape);
        return AxisViews.strided(tensor, shape, strides, tensor.offset()).asReadOnly();
    }
}
