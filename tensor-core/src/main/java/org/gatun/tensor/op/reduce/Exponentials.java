package org.gatun.tensor.op.reduce;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.elementwise.Cast;
import org.gatun.tensor.op.gradient.Gradients;
import org.gatun.tensor.op.keys.AxisGroup;

/** The functions of a sum of exponentials. Each pass fuses its elementwise work into its loop. */
public record Exponentials(Form form, Axes axes) implements Op.Single {
    /** Which function. */
    public enum Form {
        SOFTMAX,
        LOG_SOFTMAX,
        LOGSUMEXP
    }

    /** A wholly masked row is NaN. Where nothing uses it, its gradient must still be zero. */
    private static final class Rules {
        static final Formula SOFTMAX = Formula.of((g, y, dot) -> Gradients.product(y, g.subtract(dot)));
        static final Formula LOG_SOFTMAX = Formula.of((g, y, sum) -> g.subtract(Gradients.product(y.exp(), sum)));
        static final Formula WEIGHTS =
                Formula.of((x, y) -> Gradients.difference(x, y).exp());
    }

    @Override
    public String label() {
        return form == Form.SOFTMAX ? "softmax" : form == Form.LOG_SOFTMAX ? "logSoftmax" : "logsumexp";
    }

    @Override
    public TensorType check(Tensor[] x) {
        DType dtype = Typing.isExact(Elements.requireReal(label(), x[0].dtype())) ? DType.FLOAT64 : x[0].dtype();
        long[] reduced = AxisGroup.of(label(), x[0], axes).resultShape();
        return form == Form.LOGSUMEXP ? new TensorType(dtype, reduced) : TensorType.like(x[0], dtype);
    }

    @Override
    public Tensor run(Tensor[] operands, TensorType type) {
        Tensor x = operands[0];
        if (x.size() == 0 && form != Form.LOGSUMEXP) {
            return x.astype(type.dtype());
        }
        try (Scope scope = Scope.open()) {
            // Subtracting the maxima keeps the exponentials from overflowing.
            Cast working = Cast.to(DType.resultType(type.dtype(), DType.FLOAT32));
            Tensor shift =
                    Elementwise.reduce(label(), x.size() == 0 ? Summation.SUM : Extremum.MAX, axes.kept(), working, x);
            if (form == Form.SOFTMAX) {
                Tensor powers = Elementwise.apply(StatisticTerm.SHIFTED_EXP, x, shift);
                return scope.keep(StridedTensor.cast(powers.divide(powers.sum(axes.kept()), powers), type.dtype()));
            }
            // An infinite shift would turn every difference into NaN.
            shift.nanToNum(0, 0, 0, shift);
            Tensor log = Elementwise.reduce(label(), Summation.SUM, axes.kept(), StatisticTerm.SHIFTED_EXP, x, shift);
            log.log(log);
            Tensor result = form == Form.LOGSUMEXP
                    ? log.add(shift)
                    : Elementwise.apply(StatisticTerm.TWICE_SHIFTED, x, shift, log);
            return scope.keep(StridedTensor.cast(result, type.dtype()).view(type.shape()));
        }
    }

    @Override
    public Pullback pullback(int operand, Tensor[] x, Tensor y) {
        AxisGroup group = AxisGroup.of(label(), x[0], axes);
        return switch (form) {
            case SOFTMAX ->
                new Pullback(
                        g -> Rules.SOFTMAX.apply(
                                g, y, Gradients.PRODUCT.apply(g, y).sum(axes.kept())),
                        y);
            case LOG_SOFTMAX -> new Pullback(g -> Rules.LOG_SOFTMAX.apply(g, y, g.sum(axes.kept())), y);
            case LOGSUMEXP ->
                new Pullback(
                        g -> {
                            // The weights need not sum to 1: equal infinities weigh 1 each, and so do masks such as
                            // -1e9, beside
                            // which the logarithm of their count is rounded away.
                            Tensor weights = Rules.WEIGHTS.apply(x[0], group.kept(x[0], y));
                            Tensor share = Gradients.unless(g.equal(0), g.divide(weights.sum(axes)));
                            return Gradients.PRODUCT.applyInto(weights, weights, group.kept(x[0], share));
                        },
                        x[0],
                        y);
        };
    }
}
