package org.gatun.linalg;

import java.util.List;
import java.util.OptionalDouble;
import org.gatun.linalg.matrix.Batches;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Least squares by QR and refinement where the columns are independent, and by SVD where they are not. */
final class LeastSquares {
    private static final String OP = "lstsq";

    private LeastSquares() {}

    static Lstsq solve(Tensor a, Tensor b, OptionalDouble rtol) {
        Operands.requireMatrix(OP, a);
        rtol.ifPresent(value -> SingularValues.requireTolerance(OP, value));
        Tensor columns = Operands.rightHandSide(OP, a, b);
        Batches.broadcast(OP, a, 2, columns, 2);
        DType dtype = Operands.inexact(OP, a, b);
        List<Tensor> results = Job.keepAll(() -> {
            Lstsq answer = solveColumns(Operands.as(dtype, a), Operands.as(dtype, columns), rtol);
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
        Tensor rank = SingularValues.count(s, tolerance);
        if (isFull(rank, n) || (rtol.isEmpty() && isOnlyBadlyScaled(qr.r(), s, tolerance))) {
            return answer(a, b, Refinement.improve(a, qr.r(), s, b, qr.solve(b)), rank.fill(n), s);
        }
        Svd svd = SvdFactoring.thin(OP, qr.r());
        Tensor x = svd.solve(Linalg.matmul(Operands.adjoint(qr.q()), b), tolerance);
        return answer(a, b, x, SingularValues.count(svd.s(), tolerance), svd.s());
    }

    /**
     * NumPy's default tolerance discards the highest power in a polynomial fit, whose columns differ hugely in length;
     * SciPy's, one epsilon, lets rounding error pass for rank. Between the two, columns of equal length decide.
     */
    private static boolean isOnlyBadlyScaled(Tensor r, Tensor s, double tolerance) {
        long n = r.size(-1);
        if (!isFull(SingularValues.count(s, s.dtype().finfo().eps()), n)) return false;
        Tensor balanced = r.divide(r.abs().max(Axes.keep(-2)));
        return isFull(SingularValues.count(SvdFactoring.values(OP, balanced), tolerance), n);
    }

    private static boolean isFull(Tensor rank, long n) {
        return rank.equal(n).all().getBoolean();
    }

    private static Lstsq answer(Tensor a, Tensor b, Tensor x, Tensor rank, Tensor s) {
        return new Lstsq(x, b.subtract(Linalg.matmul(a, x)).abs().square().sum(-2), rank, s);
    }
}
