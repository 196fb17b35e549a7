package org.gatun.linalg;

import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.linalg.product.Matmul;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/** Products that sum nothing, and so are broadcast multiplications. */
final class OuterProducts {
    private static final Formula DIFFERENCE_OF_PRODUCTS =
            Formula.of((a, b, c, d) -> a.multiply(b).subtract(c.multiply(d)));

    private OuterProducts() {}

    static Tensor outer(Tensor a, Tensor b) {
        Matmul.resultType("outer", a, b);
        return Scope.compute(() -> a.reshape(a.size(), 1).multiply(b.reshape(1, b.size())));
    }

    static Tensor kron(Tensor a, Tensor b) {
        Matmul.resultType("kron", a, b);
        int ndim = Math.max(a.ndim(), b.ndim());
        long[] left = new long[2 * ndim];
        long[] right = new long[2 * ndim];
        long[] result = new long[ndim];
        for (int axis = 0; axis < ndim; axis++) {
            long outer = paddedLength(a, axis, ndim);
            long inner = paddedLength(b, axis, ndim);
            left[2 * axis] = outer;
            left[2 * axis + 1] = 1;
            right[2 * axis] = 1;
            right[2 * axis + 1] = inner;
            result[axis] = Shapes.size("kron", new long[] {outer, inner});
        }
        return a.view(left).multiply(b.view(right)).view(result);
    }

    static Tensor cross(Tensor a, Tensor b, int axis) {
        Tensor x = a.moveaxis(Shapes.axis("cross", axis, a.ndim()), -1);
        Tensor y = b.moveaxis(Shapes.axis("cross", axis, b.ndim()), -1);
        if (x.size(-1) != 3 || y.size(-1) != 3) {
            throw new IllegalArgumentException("cross: " + a.shape() + " and " + b.shape()
                    + " must both have length 3 along axis " + axis + "; pad plane vectors with a zero");
        }
        Matmul.resultType("cross", a, b);
        BatchShapes.broadcast("cross", x, 1, y, 1);
        return Scope.compute(
                () -> Tensor.stack(axis, component(x, y, 1, 2), component(x, y, 2, 0), component(x, y, 0, 1)));
    }

    private static Tensor component(Tensor x, Tensor y, int i, int j) {
        return DIFFERENCE_OF_PRODUCTS.apply(x.select(-1, i), y.select(-1, j), x.select(-1, j), y.select(-1, i));
    }

    private static long paddedLength(Tensor tensor, int axis, int ndim) {
        int own = axis - (ndim - tensor.ndim());
        return own < 0 ? 1 : tensor.size(own);
    }
}
