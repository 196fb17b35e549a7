package org.gatun.linalg.einsum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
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
        int[] kept = IntStream.range(0, labels.length)
                .filter(axis -> operand.size(axis) != 1 && indexOf(labels, labels[axis]) == axis)
                .map(axis -> labels[axis])
                .toArray();
        return new Term(view.squeeze(), kept);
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
        int[] remaining =
                Arrays.stream(labels).filter(label -> (kept >>> label & 1) != 0).toArray();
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
        return IntStream.range(0, labels.length)
                .filter(axis -> (set >>> labels[axis] & 1) != 0)
                .boxed()
                .sorted(Comparator.comparingLong(axis -> -Math.abs(strides[axis])))
                .mapToInt(axis -> labels[axis])
                .toArray();
    }

    private int[] axesOf(int[] wanted) {
        return Arrays.stream(wanted)
                .map(label -> indexOf(labels, label))
                .filter(axis -> axis >= 0)
                .toArray();
    }

    private long[] lengths(int[] wanted) {
        return Arrays.stream(axesOf(wanted)).mapToLong(tensor::size).toArray();
    }

    private static int indexOf(int[] labels, int label) {
        for (int axis = 0; axis < labels.length; axis++) {
            if (labels[axis] == label) return axis;
        }
        return -1;
    }

    private static int[] join(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
