package org.gatun.linalg.product;

import java.util.Arrays;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/**
 * The sizes of a batch of products of {@code m} by {@code k} with {@code k} by {@code n} matrices.
 *
 * @param hasRows false if the left operand is a vector, which leaves that axis out of the result
 * @param hasColumns false if the right operand is a vector
 */
record ProductShape(long[] batch, long m, long k, long n, boolean hasRows, boolean hasColumns) {
    private static final long[] NO_BATCH = {};

    static ProductShape of(String op, Tensor a, Tensor b) {
        Layout left = StridedTensor.describing(a).layout();
        Layout right = StridedTensor.describing(b).layout();
        if (left.ndim() == 0 || right.ndim() == 0) {
            throw new IllegalArgumentException(op + ": " + a.shape() + " and " + b.shape()
                    + " must each have an axis; use multiply to scale by a 0-d tensor");
        }
        boolean hasRows = left.ndim() > 1;
        boolean hasColumns = right.ndim() > 1;
        long k = left.dim(left.ndim() - 1);
        long otherK = right.dim(hasColumns ? right.ndim() - 2 : 0);
        if (k != otherK) {
            throw new IllegalArgumentException(op + ": " + a.shape() + " and " + b.shape() + " do not align (" + k
                    + " != " + otherK + "); transpose an operand or check its shape");
        }
        long[] batch = left.ndim() <= 2 && right.ndim() <= 2 ? NO_BATCH : BatchShapes.broadcast(op, a, 2, b, 2);
        long m = hasRows ? left.dim(left.ndim() - 2) : 1;
        return new ProductShape(batch, m, k, hasColumns ? right.dim(right.ndim() - 1) : 1, hasRows, hasColumns);
    }

    long[] result() {
        long[] shape = Arrays.copyOf(batch, batch.length + (hasRows ? 1 : 0) + (hasColumns ? 1 : 0));
        if (hasRows) shape[batch.length] = m;
        if (hasColumns) shape[shape.length - 1] = n;
        return shape;
    }

    void requireDestination(String op, Tensor out) {
        long[] expected = result();
        if (!Arrays.equals(expected, StridedTensor.describing(out).layout().shape())) {
            throw new IllegalArgumentException(op + ": the product has shape " + Shapes.text(expected)
                    + " but the destination has " + out.shape() + "; pass a destination of the product's shape");
        }
    }

    /** Returns the multiply-adds in one entry. */
    double cost() {
        return (double) m * k * n;
    }

    Stack left(Pins pins, Tensor a) {
        return Stack.of(pins, a, batch, hasRows, true);
    }

    Stack right(Pins pins, Tensor b) {
        return Stack.of(pins, b, batch, true, hasColumns);
    }

    Stack product(Pins pins, Tensor c) {
        return Stack.of(pins, c, batch, hasRows, hasColumns);
    }
}
