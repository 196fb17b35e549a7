package org.gatun.tensor.indexing;

import java.util.Arrays;

/** At least one axis, walked in C order by several operands, each with its own strides. */
final class Grid {
    final long[] shape;
    /** The strides by operand, then by axis. */
    final long[][] strides;

    Grid(long[] shape, long[][] strides) {
        this.shape = shape;
        this.strides = strides;
    }

    /** Returns the same walk over the fewest axes: those of length 1 dropped, and neighbours merged. */
    static Grid merged(long[] shape, long[]... strides) {
        long[] lengths = new long[Math.max(1, shape.length)];
        long[][] steps = new long[strides.length][lengths.length];
        lengths[0] = 1;
        int ndim = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            if (shape[axis] == 1) {
                continue;
            }
            boolean merges = ndim > 0;
            for (int operand = 0; merges && operand < strides.length; operand++) {
                merges = steps[operand][ndim - 1] == strides[operand][axis] * shape[axis];
            }
            if (merges) {
                lengths[ndim - 1] *= shape[axis];
            } else {
                lengths[ndim++] = shape[axis];
            }
            for (int operand = 0; operand < strides.length; operand++) {
                steps[operand][ndim - 1] = strides[operand][axis];
            }
        }
        return new Grid(lengths, steps).leading(Math.max(1, ndim));
    }

    /** Returns the grid of the first {@code ndim} axes; for none, a single position. */
    Grid leading(int ndim) {
        if (ndim == shape.length) {
            return this;
        }
        if (ndim == 0) {
            return new Grid(new long[] {1}, new long[strides.length][1]);
        }
        long[][] steps = new long[strides.length][];
        for (int operand = 0; operand < steps.length; operand++) {
            steps[operand] = Arrays.copyOf(strides[operand], ndim);
        }
        return new Grid(Arrays.copyOf(shape, ndim), steps);
    }

    long size() {
        long size = 1;
        for (long length : shape) {
            size *= length;
        }
        return size;
    }

    /** Returns the first operand's offset at a position in C order. */
    long offset(long position) {
        long offset = 0;
        long rest = position;
        for (int axis = shape.length - 1; axis > 0; axis--) {
            long outer = rest / shape[axis];
            offset += (rest - outer * shape[axis]) * strides[0][axis];
            rest = outer;
        }
        return offset + rest * strides[0][0];
    }
}
