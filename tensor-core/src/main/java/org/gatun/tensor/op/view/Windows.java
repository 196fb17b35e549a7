package org.gatun.tensor.op.view;

import java.util.Arrays;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Shapes;

/** Views that step along two axes at once: diagonals and sliding windows. */
public final class Windows {
    private Windows() {}

    /** A diagonal of two axes, which becomes the last axis. */
    public record Diagonal(long k, int rowAxis, int columnAxis, boolean isReadOnly) implements View {
        @Override
        public Layout apply(Layout source) {
            int ndim = source.ndim();
            boolean[] crossed = AxisViews.marked("diagonal", new int[] {rowAxis, columnAxis}, ndim);
            int row = Math.floorMod(rowAxis, ndim);
            int column = Math.floorMod(columnAxis, ndim);
            long[] own = source.strides();
            long[] shape = new long[ndim - 1];
            long[] strides = new long[ndim - 1];
            for (int axis = 0, next = 0; axis < ndim; axis++) {
                if (!crossed[axis]) {
                    shape[next] = source.dim(axis);
                    strides[next++] = own[axis];
                }
            }
            long length = Math.min(source.dim(row) + Math.min(k, 0), source.dim(column) - Math.max(k, 0));
            shape[ndim - 2] = Math.max(length, 0);
            strides[ndim - 2] = own[row] + own[column];
            long start = length <= 0 || source.size() == 0 ? 0 : k * (k >= 0 ? own[column] : -own[row]);
            return Layout.of("diagonal", shape, strides, source.offset() + start);
        }
    }

    /** All windows along some axes. */
    public record SlidingWindowView(long[] window, int[] axes) implements View {
        @Override
        public boolean isReadOnly() {
            return true;
        }

        @Override
        public Layout apply(Layout source) {
            String op = "slidingWindowView";
            if (window.length != axes.length) {
                throw new IllegalArgumentException(op + ": the window " + Shapes.text(window)
                        + " does not match the axes " + Arrays.toString(axes) + "; give one length to each axis");
            }
            int ndim = source.ndim();
            long[] shape = Arrays.copyOf(source.shape(), ndim + axes.length);
            long[] strides = Arrays.copyOf(source.strides(), shape.length);
            for (int i = 0; i < axes.length; i++) {
                int axis = Shapes.axis(op, axes[i], ndim);
                if (window[i] < 0 || window[i] > shape[axis]) {
                    throw new IllegalArgumentException(op + ": a window of " + window[i] + " does not fit axis " + axis
                            + " of " + Shapes.text(source.shape()) + "; give a length from 0 to " + shape[axis]);
                }
                shape[axis] -= window[i] - 1;
                shape[ndim + i] = window[i];
                strides[ndim + i] = strides[axis];
            }

            return Layout.of(op, shape, strides, source.offset());
        }
    }
}
