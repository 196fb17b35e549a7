package org.gatun.learn.autograd;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.tensor.Tensor;

/** The gradients of {@code matmul}. A vector is treated as a matrix of one row on the left, one column on the right. */
final class MatrixProduct {
    private MatrixProduct() {}

    static Variable of(Variable left, Variable right) {
        Tensor a = left.value();
        Tensor b = right.value();
        return Operation.of("matmul", matmul(a, b))
                .gradient(left, g -> ofLeft(asMatrices(g, a, b), b), b)
                .gradient(right, g -> ofRight(asMatrices(g, a, b), a, b), a)
                .result();
    }

    private static Tensor ofLeft(Tensor g, Tensor b) {
        return matmul(g, b.ndim() == 1 ? b.expandDims(0) : b.swapaxes(-1, -2));
    }

    private static Tensor ofRight(Tensor g, Tensor a, Tensor b) {
        Tensor gradient = matmul(a.ndim() == 1 ? a.expandDims(1) : a.swapaxes(-1, -2), g);
        return b.ndim() == 1 ? gradient.select(-1, 0) : gradient;
    }

    private static Tensor asMatrices(Tensor g, Tensor a, Tensor b) {
        Tensor withColumns = b.ndim() == 1 ? g.expandDims(-1) : g;
        return a.ndim() == 1 ? withColumns.expandDims(-2) : withColumns;
    }
}
