package org.gatun.tensor.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable map from indices to positions in a storage: a shape, signed strides and an offset, in elements. */
public final class Layout {
    private final long[] shape;
    private final long[] strides;
    private final long offset;
    private final long size;
    private final boolean contiguous;

    private Layout(long[] shape, long[] strides, long offset, long size) {
        this.shape = shape;
        this.strides = strides;
        this.offset = offset;
        this.size = size;
        boolean packed = true;
        long expected = 1;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            packed &= shape[axis] == 1 || strides[axis] == expected;
            expected *= shape[axis];
        }
        this.contiguous = packed || size == 0;
    }

    /** Returns the C-order layout of a shape. */
    public static Layout contiguous(String op, long... shape) {
        long[] own = shape.clone();
        return new Layout(own, packedStrides(own), 0, Shapes.size(op, own));
    }

    /** Returns any layout. Whether it fits a storage is for {@link #requireWithin} to say. */
    public static Layout of(String op, long[] shape, long[] strides, long offset) {
        if (shape.length != strides.length) {
            throw new IllegalArgumentException(op + ": shape " + Shapes.text(shape) + " and strides "
                    + Shapes.text(strides) + " differ in length; give one stride per axis");
        }
        long[] own = shape.clone();
        return new Layout(own, strides.clone(), offset, Shapes.size(op, own));
    }

    private static long[] packedStrides(long[] shape) {
        long[] strides = new long[shape.length];
        long stride = 1;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            strides[axis] = stride;
            stride *= Math.max(1, shape[axis]);
        }
        return strides;
    }

    public int ndim() {
        return shape.length;
    }

    public long size() {
        return size;
    }

    public long dim(int axis) {
        return shape[axis];
    }

    public long stride(int axis) {
        return strides[axis];
    }

    public long offset() {
        return offset;
    }

    /** Returns a copy of the lengths. */
    public long[] shape() {
        return shape.clone();
    }

    /** Returns a copy of the strides. */
    public long[] strides() {
        return strides.clone();
    }

    public boolean isContiguous() {
        return contiguous;
    }

    public boolean hasShapeOf(Layout other) {
        return Arrays.equals(shape, other.shape);
    }

    /** Returns the C-order layout of this shape, at offset 0. */
    public Layout packed() {
        boolean same = offset == 0;
        long expected = 1;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            same &= strides[axis] == expected;
            expected *= shape[axis];
        }
        return same && size > 0 ? this : new Layout(shape, packedStrides(shape), 0, size);
    }

    /** Returns the stride along an axis of a result of {@code ndim} axes that this layout broadcasts to. */
    public long broadcastStride(int axis, int ndim) {
        int own = axis - (ndim - shape.length);
        return own < 0 || shape[own] == 1 ? 0 : strides[own];
    }

    /** Checks an index against its own axis and returns it counted from the start. */
    public long position(String op, int axis, long index) {
        long length = shape[axis];
        if (index < -length || index >= length) {
            throw new IndexOutOfBoundsException(
                    op + ": index " + index + " is outside axis " + axis + " of shape " + Shapes.text(shape)
                            + (length == 0
                                    ? ", which is empty; check size() first"
                                    : "; use " + -length + " to " + (length - 1)));
        }
        return index < 0 ? index + length : index;
    }

    /** Returns where an element is stored. A layout of one element also takes no indices. */
    public long locate(String op, long[] index) {
        if (index.length != shape.length && !(index.length == 0 && size == 1)) {
            throw new IllegalArgumentException(op + ": " + index.length + " indices " + Shapes.text(index)
                    + " for shape " + Shapes.text(shape) + "; give one per axis");
        }
        long at = offset;
        for (int axis = 0; axis < index.length; axis++) {
            at += position(op, axis, index[axis]) * strides[axis];
        }
        return at;
    }

    /** Returns the lowest position of a layout that is not empty. */
    public long lowest() {
        return reach(-1);
    }

    /** Returns the highest position of a layout that is not empty. */
    public long highest() {
        return reach(1);
    }

    private long reach(int direction) {
        long at = offset;
        for (int axis = 0; axis < shape.length; axis++) {
            if (Long.signum(strides[axis]) == direction) {
                at = Math.addExact(at, Math.multiplyExact(strides[axis], shape[axis] - 1));
            }
        }
        return at;
    }

    /** Refuses a layout that reaches outside a storage of {@code capacity} elements. */
    public void requireWithin(String op, long capacity) {
        boolean fits;
        try {
            fits = size == 0 || (lowest() >= 0 && highest() < capacity);
        } catch (ArithmeticException overflow) {
            fits = false;
        }
        if (!fits) {
            throw new IllegalArgumentException(op + ": " + this + " reaches outside the " + capacity
                    + " elements of the storage; strides and offset count elements, not bytes");
        }
    }

    public Layout select(int axis, long index) {
        int fixed = Shapes.axis("select", axis, shape.length);
        long at = offset + position("select", fixed, index) * strides[fixed];
        return new Layout(without(shape, fixed), without(strides, fixed), at, size / shape[fixed]);
    }

    private static long[] without(long[] values, int axis) {
        long[] result = Arrays.copyOf(values, values.length - 1);
        System.arraycopy(values, axis + 1, result, axis, result.length - axis);
        return result;
    }

    public Layout permute(String op, int[] axes) {
        int[] order = axes.clone();
        if (order.length != shape.length) {
            throw new IllegalArgumentException(op + ": " + Arrays.toString(order) + " is not an order of the axes of "
                    + Shapes.text(shape) + "; name each axis once");
        }
        Shapes.axisBits(op, order, shape.length);
        long[] newShape = new long[order.length];
        long[] newStrides = new long[order.length];
        for (int i = 0; i < order.length; i++) {
            int axis = Shapes.axis(op, order[i], order.length);
            newShape[i] = shape[axis];
            newStrides[i] = strides[axis];
        }
        return new Layout(newShape, newStrides, offset, size);
    }

    public boolean broadcastsTo(long[] target) {
        int extra = target.length - shape.length;
        boolean fits = extra >= 0;
        for (int axis = 0; fits && axis < shape.length; axis++) {
            fits = shape[axis] == 1 || shape[axis] == target[axis + extra];
        }
        return fits;
    }

    public Layout broadcastTo(String op, long[] target) {
        long[] newShape = target.clone();
        long newSize = Shapes.size(op, newShape);
        if (!broadcastsTo(newShape)) {
            throw new IllegalArgumentException(op + ": " + Shapes.text(shape) + " does not broadcast to "
                    + Shapes.text(newShape) + "; only axes of length 1 and new leading axes can grow");
        }
        long[] newStrides = new long[newShape.length];
        for (int axis = 0; axis < newShape.length; axis++) {
            newStrides[axis] = broadcastStride(axis, newShape.length);
        }
        return new Layout(newShape, newStrides, offset, newSize);
    }

    /** Returns the same elements in C order under a valid shape of the same size, or null if strides cannot say it. */
    public @Nullable Layout reshape(long[] target) {
        long[] newShape = target.clone();
        long[] newStrides = packedStrides(newShape);
        if (contiguous) {
            return new Layout(newShape, newStrides, offset, size);
        }
        // From the last axis on, new axes use up runs of old axes that are evenly spaced in memory.
        int old = shape.length;
        long left = 1;
        long stride = 1;
        for (int axis = newShape.length - 1; axis >= 0; axis--) {
            while (left % newShape[axis] != 0) {
                old--;
                if (left == 1) {
                    stride = strides[old];
                } else if (shape[old] != 1 && strides[old] != stride * left) {
                    return null;
                }
                left *= shape[old];
            }
            newStrides[axis] = stride;
            stride *= newShape[axis];
            left /= newShape[axis];
        }
        return new Layout(newShape, newStrides, offset, size);
    }

    @Override
    public String toString() {
        return "shape " + Shapes.text(shape) + " with strides " + Shapes.text(strides) + " and offset " + offset;
    }
}
