package org.gatun.tensor.op.reduce;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.op.elementwise.Cast;

/** The reductions that are written in terms of others. */
public final class Statistics {
    private Statistics() {}

    /** Returns a sum or product in a chosen dtype. */
    public static Tensor total(String op, Reduction reduction, Tensor x, Axes axes, DType dtype) {
        return Scope.compute(
                () -> Elementwise.reduce(op, reduction, axes, Cast.to(dtype), x).astype(dtype));
    }

    public static Tensor nanMean(Tensor x, Axes axes) {
        if (Typing.isExact(x.dtype())) {
            return Elementwise.reduce("nanmean", Summation.MEAN, axes, StatisticTerm.SAME, x);
        }
        try (Scope scope = Scope.open()) {
            Tensor total = Elementwise.reduce("nanmean", Summation.WIDE_SUM, axes, StatisticTerm.NAN_AS_ZERO, x);
            Tensor count = Elementwise.reduce("nanmean", Summation.SUM, axes, StatisticTerm.IS_NUMBER, x);
            return scope.keep(StridedTensor.cast(total.divide(count, total), x.dtype()));
        }
    }
}
