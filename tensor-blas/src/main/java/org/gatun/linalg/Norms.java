package org.gatun.linalg;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** Norms, each in one fused pass unless its powers overflow or underflow, and condition numbers. */
final class Norms {
    private static final Axes MATRIX = Axes.of(-2, -1);

    private static final int MOST_FORMULAS = 64;

    /** By dtype and axes. Tracing a formula takes longer than the norm of thousands of elements. */
    private static final Map<List<Object>, Formula> SQUARES = new ConcurrentHashMap<>();

    private Norms() {}

    static Tensor vector(String op, Tensor x, double ord, Axes axes) {
        if (Double.isNaN(ord)) {
            throw new IllegalArgumentException(op + ": the order is NaN; pass a number or an infinity");
        }
        Shapes.axisBits(op, axes, x.ndim());
        DType working = Operands.inexact(op, x);
        DType result = x.dtype().isFloating() ? x.dtype() : working.realType();
        return Scope.compute(() -> StridedTensor.cast(reduce(x, working, ord, axes), result));
    }

    static Tensor matrix(String op, Tensor a, MatrixNorm norm) {
        Operands.requireMatrix(op, a);
        double most = Double.POSITIVE_INFINITY;
        DType result =
                a.dtype().isFloating() ? a.dtype() : Operands.inexact(op, a).realType();
        return Scope.compute(() -> StridedTensor.cast(
                switch (norm) {
                    case FROBENIUS -> vector(op, a, 2, MATRIX);
                    case NUCLEAR -> overLastAxis(op, SvdFactoring.values(op, a), 1);
                    case TWO -> overLastAxis(op, SvdFactoring.values(op, a), most);
                    case MINUS_TWO -> overLastAxis(op, SvdFactoring.values(op, a), -most);
                    case ONE -> overLastAxis(op, vector(op, a, 1, Axes.of(-2)), most);
                    case MINUS_ONE -> overLastAxis(op, vector(op, a, 1, Axes.of(-2)), -most);
                    case INFINITY -> overLastAxis(op, overLastAxis(op, a, 1), most);
                    case MINUS_INFINITY -> overLastAxis(op, overLastAxis(op, a, 1), -most);
                },
                result));
    }

    static Tensor condition(Tensor a, MatrixNorm norm) {
        Operands.requireMatrix("cond", a);
        if (a.size(-2) == 0 || a.size(-1) == 0) {
            throw new IllegalArgumentException("cond: " + a.shape() + " is empty; pass at least one row and column");
        }
        return Scope.compute(() -> {
            Tensor ratio = norm == MatrixNorm.TWO || norm == MatrixNorm.MINUS_TWO
                    ? singularValueRatio(a, norm == MatrixNorm.TWO)
                    : normTimesInverse(StridedTensor.cast(a, Operands.inexact("cond", a)), norm);
            // Only a zero matrix gives NaN, as 0 / 0.
            return Tensor.where(ratio.isnan(), Tensor.full(ratio.dtype(), Double.POSITIVE_INFINITY), ratio);
        });
    }

    private static Tensor singularValueRatio(Tensor a, boolean isLargestOnTop) {
        Tensor s = SvdFactoring.values("cond", a);
        return s.select(-1, isLargestOnTop ? 0 : -1).divide(s.select(-1, isLargestOnTop ? -1 : 0));
    }

    private static Tensor normTimesInverse(Tensor a, MatrixNorm norm) {
        Operands.requireSquare("cond", a);
        Tensor isSingular = LuFactoring.slogdet("cond", a).sign().equal(0);
        Tensor invertible = Tensor.where(
                isSingular.reshape(Shapes.append(BatchShapes.of(a, 2), 1, 1)), Operands.identity(a.dtype(), a), a);
        Tensor product = matrix("cond", a, norm).multiply(matrix("cond", Solving.inverse("cond", invertible), norm));
        return Tensor.where(isSingular, Tensor.full(product.dtype(), Double.POSITIVE_INFINITY), product);
    }

    private static Tensor overLastAxis(String op, Tensor x, double ord) {
        return vector(op, x, ord, Axes.of(-1));
    }

    private static Tensor reduce(Tensor x, DType working, double ord, Axes axes) {
        if (ord == 0) return Formula.of(v -> v.notEqual(0).sum(axes)).apply(x);
        if (ord == Double.NEGATIVE_INFINITY) {
            return Formula.of(v -> v.astype(working).abs().min(axes)).apply(x);
        }
        // An empty maximum is zero, like an empty sum.
        if (ord == 1 || (ord == Double.POSITIVE_INFINITY && x.size() == 0)) {
            return Formula.of(v -> v.astype(working).abs().sum(axes)).apply(x);
        }
        if (ord == Double.POSITIVE_INFINITY) {
            return Formula.of(v -> v.astype(working).abs().max(axes)).apply(x);
        }
        Tensor sums = (ord == 2
                        ? sumOfSquares(working, axes)
                        : Formula.of(v -> v.astype(working).abs().pow(ord).sum(axes)))
                .apply(x);
        Tensor norms = root(sums, ord);
        if (x.size() == 0) return norms;
        // Above this, what underflow took from the terms is far below the sum's last digit.
        double least =
                sums.dtype().finfo().smallestNormal() / sums.dtype().finfo().eps();
        double only = sums.size() == 1 ? sums.getDouble(new long[sums.ndim()]) : 0;
        if (only >= least && only < Double.POSITIVE_INFINITY) return norms;
        Tensor isLost = sums.less(least).logicalOr(sums.isinf());
        return isLost.any().getBoolean() ? rescaled(x, ord, axes, isLost, norms) : norms;
    }

    private static Formula sumOfSquares(DType working, Axes axes) {
        if (SQUARES.size() > MOST_FORMULAS) SQUARES.clear();
        return SQUARES.computeIfAbsent(
                List.of(working, axes),
                _ -> working.isComplex()
                        ? Formula.of(
                                v -> v.real().square().add(v.imag().square()).sum(axes))
                        : Formula.of(v -> v.astype(working).square().sum(axes)));
    }

    /** Computes the lost norms again, in units of the element whose power is largest. */
    private static Tensor rescaled(Tensor x, double ord, Axes axes, Tensor isLost, Tensor norms) {
        DType wide = DType.resultType(x.dtype(), DType.FLOAT64);
        Tensor kept = reduce(x, wide, ord * Double.POSITIVE_INFINITY, axes.kept());
        Tensor units = kept.reshape(norms.shape().toArray());
        // A unit of zero or infinity is the norm itself, which the first pass has right.
        Tensor isRedone = isLost.logicalAnd(units.greater(0)).logicalAnd(units.isfinite());
        if (!isRedone.any().getBoolean()) return norms;
        Tensor sums = Formula.of(
                        (v, unit) -> v.astype(wide).abs().divide(unit).pow(ord).sum(axes))
                .apply(x, kept);
        return Tensor.where(isRedone, root(sums, ord).multiply(units), norms);
    }

    private static Tensor root(Tensor sums, double ord) {
        return ord == 2 ? sums.sqrt() : sums.pow(1 / ord);
    }
}
