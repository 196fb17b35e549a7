package org.gatun.linalg.einsum;

import static org.gatun.linalg.einsum.Subscripts.join;

import java.util.Arrays;
import org.gatun.linalg.product.Matmul;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** A tensor with a distinct label on each axis, and no axis of length one. */
record Term(Tensor tensor, int[] labels) {
    /** Views an operand along the diagonal of each repeated label. Dropping axes of length one broadcasts them. */
    static Term of(Tensor operand, int[] labels) {
        Tensor view = operand;
        for (int axis = labels.length - 1; axis > 0; axis--) {
            int first = indexOf(labels, labels[axis]);
            if (first < axis) view = view.diagonal(0, first, axis).moveaxis(-1, first);
        }
        int[] kept = new int[labels.length];
        int count = 0;
        for (int axis = 0; axis < labels.length; axis++) {
            if (operand.size(axis) != 1 && indexOf(labels, labels[axis]) == axis) kept[count++] = labels[axis];
        }
        return new Term(view.squeeze(), Arrays.copyOf(kept, count));
    }

    long labelSet() {
        return Subscripts.setOf(labels);
    }

    Term with(Tensor sameShape) {
        return new Term(sameShape, labels);
    }

    /** Sums over every label outside {@code kept}. */
    Term reducedTo(long kept) {
        int[] axes = axesOf(among(~kept));
        if (axes.length == 0) return this;
        Tensor sum = tensor.sum(axes);
        int[] remaining = new int[labels.length - axes.length];
        int count = 0;
        for (int label : labels) {
            if ((kept >>> label & 1) != 0) remaining[count++] = label;
        }
        return new Term(sum.dtype() == tensor.dtype() ? sum : sum.astype(tensor.dtype()), remaining);
    }

    /** Multiplies by another term and sums over the shared labels outside {@code kept}, as one batched product. */
    Term contract(Term other, long kept) {
        long shared = labelSet() & other.labelSet();
        // The larger operand's order wins, so that it is the one that needs no copy.
        Term larger = tensor.size() >= other.tensor.size() ? this : other;
        int[] batch = larger.among(shared & kept);
        int[] summed = larger.among(shared & ~kept);
        int[] rows = among(~shared);
        int[] columns = other.among(~shared);
        Tensor left = asMatrices(batch, rows, summed);
        Tensor right = other.asMatrices(batch, summed, columns);
        Tensor product = summed.length == 0 ? left.multiply(right) : Matmul.multiply("einsum", left, right);
        long[] shape = Shapes.append(lengths(join(batch, rows)), other.lengths(columns));
        return new Term(product.view(shape), join(join(batch, rows), columns));
    }

    /** Returns a view with the axes in this order; labels that the term lacks are skipped. */
    Tensor arranged(int[] order) {
        return tensor.permuteDims(axesOf(order));
    }

    private Tensor asMatrices(int[] batch, int[] rows, int[] columns) {
        long[] matrix = {Shapes.size("einsum", lengths(rows)), Shapes.size("einsum", lengths(columns))};
        return arranged(join(join(batch, rows), columns)).reshape(Shapes.append(lengths(batch), matrix));
    }

    /** Returns this term's labels in the set, from the longest stride to the shortest. */
    private int[] among(long set) {
        long[] strides = StridedTensor.describing(tensor).strides();
        int[] found = new int[Long.bitCount(labelSet() & set)];
        int count = 0;
        for (int axis = 0; axis < labels.length; axis++) {
            if ((set >>> labels[axis] & 1) == 0) continue;
            int at = count++;
            for (; at > 0 && Math.abs(strides[found[at - 1]]) < Math.abs(strides[axis]); at--) {
                found[at] = found[at - 1];
            }
            found[at] = axis;
        }
        for (int i = 0; i < count; i++) found[i] = labels[found[i]];
        return found;
    }

    private int[] axesOf(int[] wanted) {
        int[] axes = new int[wanted.length];
        int count = 0;
        for (int label : wanted) {
            int axis = indexOf(labels, label);
            if (axis >= 0) axes[count++] = axis;
        }
        return Arrays.copyOf(axes, count);
    }

    private long[] lengths(int[] wanted) {
        int[] axes = axesOf(wanted);
        long[] lengths = new long[axes.length];
        for (int i = 0; i < axes.length; i++) lengths[i] = tensor.size(axes[i]);
        return lengths;
    }

    private static int indexOf(int[] labels, int label) {
        for (int axis = 0; axis < labels.length; axis++) {
            if (labels[axis] == label) return axis;
        }
        return -1;
    }
}
