package org.gatun.linalg;

import java.util.List;
import java.util.OptionalDouble;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.StridedTensor;

/** Least squares by QR and refinement where the columns are independent, and by SVD where they are not. */
final class LeastSquares {
    private static final String OP = "lstsq";

    /** The most that the rounding error of a formula is taken to reach, as a share of the problem's unit. */
    private static final double NOISE = 1e-4;

    private LeastSquares() {}

    static Lstsq solve(Tensor a, Tensor b, OptionalDouble rtol) {
        Operands.requireMatrix(OP, a);
        rtol.ifPresent(value -> SingularValues.requireTolerance(OP, value));
        Tensor columns = Operands.rightHandSide(OP, a, b);
        BatchShapes.broadcast(OP, a, 2, columns, 2);
        DType dtype = Operands.inexact(OP, a, b);
        List<Tensor> results = Job.keepAll(() -> {
            Lstsq answer = solveColumns(StridedTensor.cast(a, dtype), StridedTensor.cast(columns, dtype), rtol);
            return List.of(
                    Operands.shapedLike(b, answer.solution()),
                    answer.residuals(),
                    answer.rank(),
                    answer.singularValues());
        });
        return new Lstsq(results.get(0), results.get(1), results.get(2), results.get(3));
    }

    private static Lstsq solveColumns(Tensor a, Tensor b, OptionalDouble rtol) {
        if (!b.isfinite().all().getBoolean()) {
            throw new LinalgException(OP + ": the right-hand side " + b.shape()
                    + " contains NaN or an infinity; drop those rows, or replace the values with nanToNum");
        }
        long n = a.size(-1);
        double tolerance = rtol.orElse(SingularValues.defaultTolerance(OP, a));
        if (a.size(-2) < n || a.size() == 0) {
            Svd svd = SvdFactoring.thin(OP, a);
            return answer(a, b, svd.solve(b, tolerance), SingularValues.count(svd.s(), tolerance), svd.s());
        }
        Qr qr = QrFactoring.factor(OP, a, QrMode.REDUCED);
        Tensor s = SvdFactoring.values(OP, qr.r());
        Tensor isIndependent = isFull(s, tolerance);
        if (rtol.isEmpty() && !isIndependent.all().getBoolean()) {
            isIndependent = isIndependent.logicalOr(isOnlyBadlyScaled(a, qr.r(), s, tolerance));
        }
        if (isIndependent.all().getBoolean()) {
            return answer(a, b, refined(a, qr, s, b), Tensor.full(DType.INT64, n, BatchShapes.of(s, 1)), s);
        }
        Svd svd = SvdFactoring.thin(OP, qr.r());
        Tensor x = svd.solve(Linalg.matmul(Operands.adjoint(qr.q()), b), tolerance);
        Tensor ofVectors = isIndependent.expandDims(-1);
        if (isIndependent.any().getBoolean()) {
            // Each entry keeps the route that it would take alone; the identity stands in for a singular R.
            Tensor ofMatrices = ofVectors.expandDims(-1);
            Qr regular = new Qr(qr.q(), Tensor.where(ofMatrices, qr.r(), Tensor.eye(a.dtype(), n)));
            x = Tensor.where(ofMatrices, refined(a, regular, Tensor.where(ofVectors, s, 1.0), b), x);
        }
        Tensor rank = Tensor.where(isIndependent, n, SingularValues.count(svd.s(), tolerance));
        return answer(a, b, x, rank, Tensor.where(ofVectors, s, svd.s()));
    }

    private static Tensor refined(Tensor a, Qr qr, Tensor s, Tensor b) {
        return Refinement.improve(a, qr.r(), s, b, qr.solve(b));
    }

    /**
     * NumPy's default tolerance discards the highest power in a polynomial fit, whose columns differ hugely in length;
     * SciPy's, one epsilon, lets rounding error pass for rank. Between the two, columns of equal length decide.
     */
    private static Tensor isOnlyBadlyScaled(Tensor a, Tensor r, Tensor s, double tolerance) {
        Tensor isBetween = isFull(s, s.dtype().finfo().eps());
        if (!isBetween.any().getBoolean()) return isBetween;
        Tensor lengths = Norms.vector(OP, r, 2, Axes.keep(-2));
        Tensor balanced = r.divide(Tensor.where(lengths.equal(0), 1.0, r.abs().max(Axes.keep(-2))));
        Tensor isNegligible = lengths.lessEqual(lengths.max(Axes.keep(-1)).multiply(tolerance));
        return isBetween
                .logicalAnd(isFull(SvdFactoring.values(OP, balanced), tolerance))
                .logicalAnd(isNegligible.logicalAnd(isTiny(a)).any(-2, -1).logicalNot());
    }

    /**
     * Balancing would make a full column of one that is only the rounding error of zeros, such as {@code sin(πt)} at
     * whole t. Its ratio to the others cannot tell it from an intercept beside huge values, but its own size can. The
     * unit of size is the intercept, a constant column, which keeps the verdict when the whole problem is scaled.
     */
    private static Tensor isTiny(Tensor a) {
        Tensor sizes = Norms.vector(OP, a, Double.POSITIVE_INFINITY, Axes.keep(-2));
        Tensor isConstant = a.equal(a.slice("..., :1, :")).all(Axes.keep(-2));
        Tensor intercept = Tensor.where(isConstant, sizes, 0.0).max(Axes.keep(-1));
        return sizes.less(Tensor.where(intercept.equal(0), 1.0, intercept).multiply(NOISE));
    }

    private static Tensor isFull(Tensor s, double tolerance) {
        return SingularValues.count(s, tolerance).equal(s.size(-1));
    }

    private static Lstsq answer(Tensor a, Tensor b, Tensor x, Tensor rank, Tensor s) {
        return new Lstsq(x, b.subtract(Linalg.matmul(a, x)).abs().square().sum(-2), rank, s);
    }
}
