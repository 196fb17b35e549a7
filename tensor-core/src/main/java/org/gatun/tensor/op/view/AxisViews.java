package org.gatun.tensor.op.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Shapes;

/** Views that add, drop, reverse or reorder axes. */
public final class AxisViews {
    private AxisViews() {}

    /** Inserts axes of length 1; with none given, one at the front. */
    public static Tensor expandDims(Tensor tensor, int... axes) {
        int[] inserted = axes.length == 0 ? new int[] {0} : axes;
        long[] shape = new long[tensor.ndim() + inserted.length];
        boolean[] isNew = marked("expandDims", inserted, shape.length);
        for (int axis = 0, next = 0; axis < shape.length; axis++) {
            shape[axis] = isNew[axis] ? 1 : tensor.size(next++);
        }
        Shapes.size("expandDims", shape);
        return tensor.view(shape);
    }

    /** Drops axes of length 1; with none given, all of them. */
    public static Tensor squeeze(Tensor tensor, int... axes) {
        boolean[] named = marked("squeeze", axes, tensor.ndim());
        long[] shape = new long[named.length];
        int ndim = 0;
        for (int axis = 0; axis < named.length; axis++) {
            long length = tensor.size(axis);
            if (named[axis] && length != 1) {
                throw new IllegalArgumentException("squeeze: axis " + axis + " of " + tensor.shape() + " has length "
                        + length + ", not 1; pick one index of it with select");
            }
            if (axes.length == 0 ? length != 1 : !named[axis]) {
                shape[ndim++] = length;
            }
        }
        return tensor.view(Arrays.copyOf(shape, ndim));
    }

    /** Moves each source axis to its destination. */
    public static Tensor moveaxis(Tensor tensor, int[] sources, int[] destinations) {
        if (sources.length != destinations.length) {
            throw new IllegalArgumentException(
                    "moveaxis: the sources " + Arrays.toString(sources) + " and destinations "
                            + Arrays.toString(destinations) + " differ in number; give one destination to each source");
        }
        int ndim = tensor.ndim();
        boolean[] moved = marked("moveaxis", sources, ndim);
        boolean[] taken = marked("moveaxis", destinations, ndim);
        int[] order = new int[ndim];
        for (int i = 0; i < sources.length; i++) {
            order[Math.floorMod(destinations[i], ndim)] = Math.floorMod(sources[i], ndim);
        }
        for (int axis = 0, place = 0; axis < ndim; axis++) {
            if (!moved[axis]) {
                while (taken[place]) {
                    place++;
                }
                order[place++] = axis;
            }
        }
        return tensor.permuteDims(order);
    }

    /** Exchanges two axes. */
    public static Tensor swap(String op, Tensor tensor, int first, int second) {
        int a = Shapes.axis(op, first, tensor.ndim());
        int b = Shapes.axis(op, second, tensor.ndim());
        int[] order = new int[tensor.ndim()];
        for (int axis = 0; axis < order.length; axis++) order[axis] = axis;
        order[a] = b;
        order[b] = a;
        return tensor.permuteDims(order);
    }

    /** Returns the order of axes that undoes {@code permuteDims(axes)}. */
    public static int[] inverse(int... axes) {
        marked("inversePermutation", axes, axes.length);
        int[] inverse = new int[axes.length];
        for (int i = 0; i < axes.length; i++) {
            inverse[Math.floorMod(axes[i], axes.length)] = i;
        }
        return inverse;
    }

    /** Returns the shape that all of {@code shapes} broadcast to. */
    public static Shape broadcastShapes(String op, List<Shape> shapes) {
        long[] common = {};
        for (Shape shape : shapes) {
            common = Shapes.broadcast(op, common, shape.toArray());
        }
        return Shape.of(common);
    }

    /** Returns read-only views of {@code tensors} in their common shape. */
    public static List<Tensor> broadcastArrays(List<Tensor> tensors) {
        List<Shape> shapes = new ArrayList<>();
        for (Tensor tensor : tensors) shapes.add(tensor.shape());
        long[] common = broadcastShapes("broadcastArrays", shapes).toArray();
        List<Tensor> views = new ArrayList<>();
        for (Tensor tensor : tensors) views.add(tensor.broadcastTo(common));
        return List.copyOf(views);
    }

    /** Returns the view of the {@code length} indices from {@code start} on along {@code axis}. */
    public static Tensor narrow(Tensor tensor, int axis, long start, long length) {
        return Engine.apply(new View.Narrow(axis, start, length), tensor);
    }

    /** Returns which of {@code ndim} axes are among {@code axes}, where none may be named twice. */
    static boolean[] marked(String op, int[] axes, int ndim) {
        boolean[] marked = new boolean[ndim];
        for (int axis : axes) {
            int normal = Shapes.axis(op, axis, ndim);
            if (marked[normal]) {
                throw new IllegalArgumentException(
                        op + ": axis " + normal + " is repeated in " + Arrays.toString(axes) + "; name each axis once");
            }
            marked[normal] = true;
        }
        return marked;
    }
}
