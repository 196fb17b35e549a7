package org.gatun.tensor.op.reduce;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.gradient.Gradients;
import org.gatun.tensor.op.keys.AxisGroup;

/** The variance or its root, from the mean and the squared deviations in double precision. */
public record Spread(Axes axes, double correction, boolean root) implements Op.Single {
    @Override
    public String label() {
        return root ? "std" : "var";
    }

    @Override
    public TensorType check(Tensor[] x) {
        DType dtype = x[0].dtype();
        if (dtype == DType.STRING) {
            throw new IllegalArgumentException(label() + ": not defined for STRING; it needs numbers");
        }
        return new TensorType(
                Typing.isExact(dtype) ? DType.FLOAT64 : dtype.realType(),
                AxisGroup.of(label(), x[0], axes).resultShape());
    }

    @Override
    public Tensor run(Tensor[] operands, TensorType type) {
        Tensor x = operands[0];
        boolean wide = type.dtype() == DType.FLOAT64;
        try (Scope scope = Scope.open()) {
            Tensor mean = Elementwise.reduce(label(), Summation.WIDE_MEAN, axes.kept(), StatisticTerm.SAME, x);
            Tensor total = Elementwise.reduce(
                    label(),
                    wide ? Summation.SUM : Summation.PLAIN_SUM,
                    axes,
                    StatisticTerm.SQUARED_DEVIATION,
                    x,
                    mean);
            total.divide(divisor(x), total);
            if (root && wide && x.size() > 0) {
                return scope.keep(deviation(total, x, mean, axes, divisor(x)));
            }
            return scope.keep(StridedTensor.cast(root ? total.sqrt(total) : total, type.dtype()));
        }
    }

    private double divisor(Tensor x) {
        return Math.max(0, AxisGroup.of(label(), x, axes).length() - correction);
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

    @Override
    public Pullback pullback(int operand, Tensor[] operands, Tensor y) {
        Tensor x = operands[0];
        AxisGroup group = AxisGroup.of(label(), x, axes);
        return new Pullback(
                g -> {
                    Tensor slope = root ? Gradients.unless(y.equal(0), g.divide(y)) : g.multiply(2);
                    return x.subtract(x.mean(axes.kept())).multiply(group.kept(x, slope.divide(divisor(x))));
                },
                root ? new Tensor[] {x, y} : operands);
    }
}
