package org.gatun.tensor.op.reduce;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.op.elementwise.Cast;
import org.gatun.tensor.op.elementwise.Elementwise;

/** The functions that are made of several passes. Each pass fuses its elementwise work into its loop. */
public final class Statistics {
    private Statistics() {}

    /** Returns the variance, or its square root, from the mean and the squared deviations in double precision. */
    public static Tensor spread(String op, Tensor x, Axes axes, double correction, boolean root) {
        DType result = Typing.isExact(x.dtype()) ? DType.FLOAT64 : x.dtype().realType();
        try (Scope scope = Scope.open()) {
            Tensor mean = Elementwise.reduce(op, Summation.WIDE_MEAN, axes.kept(), StatisticTerm.SAME, x);
            Summation sum = result == DType.FLOAT64 ? Summation.SUM : Summation.PLAIN_SUM;
            Tensor total = Elementwise.reduce(op, sum, axes, StatisticTerm.SQUARED_DEVIATION, x, mean);
            double count = mean.size() == 0 ? 0 : (double) x.size() / (double) mean.size();
            double divisor = Math.max(0, count - correction);
            total.divide(divisor, total);
            if (root && result == DType.FLOAT64 && x.size() > 0) {
                return scope.keep(deviation(total, x, mean, axes, divisor));
            }
            return scope.keep(as(result, root ? total.sqrt(total) : total));
        }
    }

    /** Squares of doubles can leave the range where their root does not; those results are found again, to scale. */
    private static Tensor deviation(Tensor variance, Tensor x, Tensor mean, Axes axes, double divisor) {
        Tensor trusted = Elementwise.apply(StatisticTerm.IS_MODERATE, variance);
        if (trusted.all().getBoolean()) {
            return variance.sqrt(variance);
        }
        Tensor scale = Elementwise.reduce("std", Extremum.MAX, axes.kept(), StatisticTerm.DISTANCE, x, mean);
        Tensor squares = Elementwise.reduce("std", Summation.SUM, axes, StatisticTerm.SCALED_SQUARE, x, mean, scale);
        Tensor scaled = squares.divide(divisor)
                .sqrt()
                .multiply(scale.view(variance.shape().toArray()));
        return Tensor.where(trusted.logicalOr(scaled.isnan()), variance.sqrt(), scaled);
    }

    /** Returns a sum or product in a chosen dtype. */
    public static Tensor total(String op, Reduction reduction, Tensor x, Axes axes, DType dtype) {
        return Scope.compute(
                () -> Elementwise.reduce(op, reduction, axes, Cast.to(dtype), x).astype(dtype));
    }

    private static Tensor as(DType dtype, Tensor tensor) {
        return tensor.dtype() == dtype ? tensor : tensor.astype(dtype);
    }

    public static Tensor nanMean(Tensor x, Axes axes) {
        if (Typing.isExact(x.dtype())) {
            return Elementwise.reduce("nanmean", Summation.MEAN, axes, StatisticTerm.SAME, x);
        }
        try (Scope scope = Scope.open()) {
            Tensor total = Elementwise.reduce("nanmean", Summation.WIDE_SUM, axes, StatisticTerm.NAN_AS_ZERO, x);
            Tensor count = Elementwise.reduce("nanmean", Summation.SUM, axes, StatisticTerm.IS_NUMBER, x);
            return scope.keep(as(x.dtype(), total.divide(count, total)));
        }
    }

    private static DType softmaxType(String op, Tensor x) {
        DType dtype = Elements.requireReal(op, x.dtype());
        return Typing.isExact(dtype) ? DType.FLOAT64 : dtype;
    }

    /** Returns the maxima in the dtype to compute in. Subtracting them keeps the exponentials from overflowing. */
    private static Tensor maxima(String op, Tensor x, Axes axes, DType result) {
        Cast working = Cast.to(DType.resultType(result, DType.FLOAT32));
        Reduction reduction = x.size() == 0 ? Summation.SUM : Extremum.MAX;
        return Elementwise.reduce(op, reduction, axes.kept(), working, x);
    }

    private static Tensor logOfSum(String op, Tensor x, Axes axes, Tensor shift) {
        Tensor total = Elementwise.reduce(op, Summation.SUM, axes.kept(), StatisticTerm.SHIFTED_EXP, x, shift);
        return total.log(total);
    }

    private static Tensor empty(String op, Tensor x, Axes axes, DType result) {
        Shapes.axisBits(op, axes, x.ndim());
        return x.astype(result);
    }

    public static Tensor softmax(Tensor x, Axes axes) {
        DType result = softmaxType("softmax", x);
        if (x.size() == 0) {
            return empty("softmax", x, axes, result);
        }
        try (Scope scope = Scope.open()) {
            Tensor exponentials = Elementwise.apply(StatisticTerm.SHIFTED_EXP, x, maxima("softmax", x, axes, result));
            return scope.keep(as(result, exponentials.divide(exponentials.sum(axes.kept()), exponentials)));
        }
    }

    public static Tensor logSoftmax(Tensor x, Axes axes) {
        DType result = softmaxType("logSoftmax", x);
        if (x.size() == 0) {
            return empty("logSoftmax", x, axes, result);
        }
        try (Scope scope = Scope.open()) {
            Tensor shift = finite(maxima("logSoftmax", x, axes, result));
            Tensor logarithm = logOfSum("logSoftmax", x, axes, shift);
            return scope.keep(as(result, Elementwise.apply(StatisticTerm.TWICE_SHIFTED, x, shift, logarithm)));
        }
    }

    public static Tensor logsumexp(Tensor x, Axes axes) {
        DType result = softmaxType("logsumexp", x);
        try (Scope scope = Scope.open()) {
            Tensor shift = finite(maxima("logsumexp", x, axes, result));
            Tensor kept = as(result, logOfSum("logsumexp", x, axes, shift).add(shift));
            // Summing over axes of length 1 only drops them.
            return scope.keep(axes.isKept() ? kept : kept.sum(axes));
        }
    }

    /** An infinite shift would turn every difference into NaN. */
    private static Tensor finite(Tensor shift) {
        return shift.nanToNum(0, 0, 0, shift);
    }
}
