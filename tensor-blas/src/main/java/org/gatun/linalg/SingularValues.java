package org.gatun.linalg;

import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.StridedTensor;

/** What follows from comparing singular values with the largest: rank and pseudo-inverse. */
final class SingularValues {
    private SingularValues() {}

    /** Returns the relative size below which a singular value of {@code a} may be rounding error. */
    static double defaultTolerance(String op, Tensor a) {
        Operands.requireMatrix(op, a);
        return defaultTolerance(Operands.inexact(op, a), a.size(-2), a.size(-1));
    }

    static double defaultTolerance(DType dtype, long m, long n) {
        return Math.max(m, n) * dtype.finfo().eps();
    }

    static void requireTolerance(String op, double rtol) {
        if (!(rtol >= 0)) {
            throw new IllegalArgumentException(op + ": the tolerance " + rtol
                    + " is not a fraction of the largest singular value; pass zero or more, or leave it out");
        }
    }

    static Tensor count(Tensor s, double rtol) {
        return count(s, Tensor.scalar(s.dtype(), rtol));
    }

    static Tensor reciprocals(Tensor s, double rtol) {
        return reciprocals(s, Tensor.scalar(s.dtype(), rtol));
    }

    static Tensor rank(Tensor a, Tensor rtol) {
        return Scope.compute(() -> {
            requireTolerances("matrixRank", a, rtol);
            return count(SvdFactoring.values("matrixRank", a), rtol);
        });
    }

    static Tensor pseudoInverse(Tensor a, Tensor rtol) {
        return Scope.compute(() -> {
            requireTolerances("pinv", a, rtol);
            Svd svd = SvdFactoring.thin("pinv", a);
            Tensor scaled = svd.vh().multiply(reciprocals(svd.s(), rtol).expandDims(-1));
            return Linalg.matmul(Operands.adjoint(scaled), Operands.adjoint(svd.u()));
        });
    }

    private static void requireTolerances(String op, Tensor a, Tensor rtol) {
        Operands.requireMatrix(op, a);
        if (!rtol.dtype().isFloating() && !rtol.dtype().isInteger()) {
            throw new IllegalArgumentException(op + ": the tolerances are " + rtol.dtype() + "; pass real numbers");
        }
        BatchShapes.broadcast(op, a, 2, rtol, 0);
        if (rtol.size() > 0) requireTolerance(op, rtol.min().getDouble());
    }

    private static Tensor count(Tensor s, Tensor rtol) {
        return significant(s, rtol).sum(-1);
    }

    /** Returns the reciprocals of the significant singular values, and zero for the others. */
    private static Tensor reciprocals(Tensor s, Tensor rtol) {
        return Tensor.where(significant(s, rtol), s.reciprocal(), Tensor.zeros(s.dtype()));
    }

    private static Tensor significant(Tensor s, Tensor rtol) {
        return s.greater(
                s.slice("..., :1").multiply(StridedTensor.cast(rtol, s.dtype()).expandDims(-1)));
    }
}
