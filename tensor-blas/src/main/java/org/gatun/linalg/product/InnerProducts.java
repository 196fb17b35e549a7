package org.gatun.linalg.product;

import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.StridedTensor;

/** Products with a single column that BLAS does not suit, as one fused sum: those of integers, and batches of vectors. */
final class InnerProducts {
    /** Holds the formula apart, so that only a program that needs it loads the tracer. */
    private static final class Fused {
        static final Formula SUM = Formula.of((a, b) -> a.multiply(b).sum(-1));
    }

    private InnerProducts() {}

    static boolean suits(ProductShape shape, boolean isExact) {
        return shape.n() == 1 && (isExact || (shape.m() == 1 && shape.batch().length > 0));
    }

    /** Integers wrap in their own dtype, which gives the low bits of the exact sum. */
    static Tensor multiply(ProductShape shape, DType dtype, Tensor a, Tensor b) {
        DType working = Matmul.workingType(dtype);
        try (Scope scope = Scope.open()) {
            Tensor row = StridedTensor.cast(shape.hasColumns() ? b.matrixTranspose() : b, working);
            return scope.keep(StridedTensor.cast(Fused.SUM.apply(StridedTensor.cast(a, working), row), dtype)
                    .view(shape.result()));
        }
    }
}
