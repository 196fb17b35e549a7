package org.gatun.tensor.loop;

import java.util.Collections;
import java.util.List;
import org.gatun.tensor.strided.StridedTensor;

/** One axis of a traversal: its length, and the bytes that each operand moves per step. */
final class Axis {
    final long length;
    final long[] strides;

    private Axis(long length, long[] strides) {
        this.length = length;
        this.strides = strides;
    }

    /** Returns an axis of a shape of {@code ndim} axes that the operands broadcast to. */
    static Axis of(StridedTensor[] operands, int axis, int ndim, long length) {
        long[] strides = new long[operands.length];
        for (int i = 0; i < strides.length; i++) {
            strides[i] = operands[i].layout().broadcastStride(axis, ndim) * operands[i].elementSize();
        }
        return new Axis(length, strides);
    }

    /** Returns this axis with longer steps, of which the caller takes only as many as fit. */
    Axis stretched(long factor) {
        long[] longer = strides.clone();
        for (int i = 0; i < longer.length; i++) {
            longer[i] *= factor;
        }
        return new Axis(length, longer);
    }

    /** Returns how far an operand moves per step; not moving counts as slowest. */
    long pace(int operand) {
        return strides[operand] == 0 ? Long.MAX_VALUE : Math.abs(strides[operand]);
    }

    /** Orders axes so that one operand's fastest comes last. */
    static void sort(List<Axis> axes, int operand) {
        for (int i = 1; i < axes.size(); i++) {
            for (int j = i; j > 0 && axes.get(j - 1).pace(operand) < axes.get(j).pace(operand); j--) {
                Collections.swap(axes, j - 1, j);
            }
        }
    }

    /** Joins neighbours that every operand walks as one axis. */
    static void merge(List<Axis> axes) {
        for (int i = axes.size() - 1; i > 0; i--) {
            Axis outer = axes.get(i - 1);
            Axis inner = axes.get(i);
            boolean joins = true;
            for (int operand = 0; operand < inner.strides.length; operand++) {
                joins &= outer.strides[operand] == inner.strides[operand] * inner.length;
            }
            if (joins) {
                axes.set(i - 1, new Axis(outer.length * inner.length, inner.strides));
                axes.remove(i);
            }
        }
    }

    /** Removes the last axis, or makes up one of length 1. */
    static Axis takeLast(List<Axis> axes, int operands) {
        return axes.isEmpty() ? new Axis(1, new long[operands]) : axes.removeLast();
    }

    static long count(List<Axis> axes) {
        long count = 1;
        for (int i = 0; i < axes.size(); i++) {
            count *= axes.get(i).length;
        }
        return count;
    }

    /** Adds to each operand's offset the way to the {@code position}-th point of the axes, in C order. */
    static void advance(List<Axis> axes, long position, long[] offsets) {
        long rest = position;
        for (int i = axes.size() - 1; i > 0; i--) {
            Axis axis = axes.get(i);
            axis.advance(rest % axis.length, offsets);
            rest /= axis.length;
        }
        if (rest != 0) {
            axes.getFirst().advance(rest, offsets);
        }
    }

    void advance(long steps, long[] offsets) {
        for (int operand = 0; operand < strides.length; operand++) {
            offsets[operand] += steps * strides[operand];
        }
    }
}
