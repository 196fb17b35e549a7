package org.gatun.tensor.kernel;

import java.util.Arrays;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Tensor;

/** Checks and arithmetic on shapes and axis numbers. Each takes the operation's name for its message. */
public final class Shapes {
    /** The most axes that a tensor has, as in NumPy. A set of axes fits the bits of a long. */
    public static final int MAX_AXES = 64;

    private Shapes() {}

    /** Returns a possibly negative axis number as an index in {@code [0, ndim)}. */
    public static int axis(String op, int axis, int ndim) {
        if (axis < -ndim || axis >= ndim) {
            throw new IllegalArgumentException(op + ": axis " + axis + " does not exist in " + ndim + " dimensions; "
                    + (ndim == 0 ? "a 0-d tensor has no axes" : "use " + -ndim + " to " + (ndim - 1)));
        }
        return axis < 0 ? axis + ndim : axis;
    }

    /** Returns distinct axes as bits. */
    public static long axisBits(String op, Axes axes, int ndim) {
        return axes.isNone() ? 0 : axisBits(op, axes.toArray(), ndim);
    }

    /** Returns distinct axes as bits; no axes means all. */
    public static long axisBits(String op, int[] axes, int ndim) {
        if (axes.length == 0) {
            return ndim == 0 ? 0 : -1L >>> (MAX_AXES - ndim);
        }
        long bits = 0;
        for (int axis : axes) {
            long bit = 1L << axis(op, axis, ndim);
            if ((bits & bit) != 0) {
                throw new IllegalArgumentException(
                        op + ": axes " + Arrays.toString(axes) + " name axis " + axis + " twice; give each once");
            }
            bits |= bit;
        }
        return bits;
    }

    /** Refuses too many axes and negative lengths. */
    public static void requireValid(String op, long[] shape) {
        if (shape.length > MAX_AXES) {
            throw new IllegalArgumentException(
                    op + ": " + shape.length + " axes are more than the limit of " + MAX_AXES + "; merge some");
        }
        for (long length : shape) {
            if (length < 0) {
                throw new IllegalArgumentException(
                        op + ": shape " + text(shape) + " has the negative length " + length + "; use 0 or more");
            }
        }
    }

    /** Validates a shape and returns its number of elements. */
    public static long size(String op, long[] shape) {
        requireValid(op, shape);
        long size = 1;
        boolean empty = false;
        for (long length : shape) {
            if (length == 0) {
                empty = true;
            } else if (Math.multiplyHigh(size, length) != 0 || size * length < 0) {
                throw new IllegalArgumentException(
                        op + ": the size of shape " + text(shape) + " overflows long; use a smaller shape");
            } else {
                size *= length;
            }
        }
        return empty ? 0 : size;
    }

    /** Returns a shape without the axes whose bits are set, or with ones in their place. */
    public static long[] reduced(long[] shape, long axisBits, boolean kept) {
        long[] result = new long[shape.length - (kept ? 0 : Long.bitCount(axisBits))];
        for (int axis = 0, next = 0; axis < shape.length; axis++) {
            boolean named = (axisBits >>> axis & 1) != 0;
            if (kept || !named) {
                result[next++] = named ? 1 : shape[axis];
            }
        }
        return result;
    }

    /** Returns a shape with further axes after its own. */
    public static long[] append(long[] leading, long... trailing) {
        long[] shape = Arrays.copyOf(leading, leading.length + trailing.length);
        System.arraycopy(trailing, 0, shape, leading.length, trailing.length);
        return shape;
    }

    /** Returns a tensor's shape with another length along an axis that is not negative. */
    public static long[] resized(Tensor tensor, int axis, long length) {
        long[] shape = tensor.shape().toArray();
        shape[axis] = length;
        return shape;
    }

    /** Returns the bytes of a workspace of {@code count} items. */
    public static long bytes(String op, long count, long each) {
        if (Math.multiplyHigh(count, each) != 0 || count * each < 0) {
            throw new IllegalArgumentException(
                    op + ": the bytes of " + count + " elements overflow long; use a smaller shape");
        }
        return count * each;
    }

    /** Returns the shape that both broadcast to. */
    public static long[] broadcast(String op, long[] a, long[] b) {
        long[] result = (a.length >= b.length ? a : b).clone();
        long[] shorter = a.length >= b.length ? b : a;
        for (int i = 0; i < shorter.length; i++) {
            int axis = result.length - shorter.length + i;
            if (result[axis] == 1) {
                result[axis] = shorter[i];
            } else if (shorter[i] != 1 && shorter[i] != result[axis]) {
                throw new IllegalArgumentException(op + ": " + text(a) + " and " + text(b) + " do not broadcast (axis "
                        + (axis - result.length) + " differs); lengths must be equal or 1, counted from the last axis");
            }
        }
        return result;
    }

    /** Returns {@code shape} with its one -1, if any, replaced so that it holds the elements of {@code source}. */
    public static long[] infer(String op, long[] shape, Layout source) {
        long[] result = shape.clone();
        int unknown = -1;
        for (int axis = 0; axis < result.length; axis++) {
            if (result[axis] == -1) {
                if (unknown >= 0) {
                    throw new IllegalArgumentException(
                            op + ": shape " + text(shape) + " has -1 twice; give one length");
                }
                unknown = axis;
                result[axis] = 1;
            }
        }
        long known = size(op, result);
        if (unknown < 0 ? known != source.size() : known == 0 || source.size() % known != 0) {
            throw new IllegalArgumentException(op + ": the " + source.size() + " elements of " + text(source.shape())
                    + " do not fill shape " + text(shape) + "; the sizes must be equal");
        }
        if (unknown >= 0) {
            result[unknown] = source.size() / known;
        }
        return result;
    }

    /** Returns a shape as messages show it. */
    public static String text(long[] shape) {
        return Arrays.toString(shape);
    }
}
