package org.gatun.learn.autograd;

import org.gatun.tensor.Axes;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** Functions that keep the shape and mix the elements along some axes. */
final class AlongAxis {
    // A wholly masked row is NaN. Where nothing uses it, its gradient must still be zero.
    private static final Formula SOFTMAX = Formula.of((g, y, dot) -> Masks.product(y, g.subtract(dot)));
    private static final Formula LOG_SOFTMAX = Formula.of((g, y, sum) -> g.subtract(Masks.product(y.exp(), sum)));

    private AlongAxis() {}

    static Variable softmax(Variable input, Axes axes) {
        Tensor y = input.value().softmax(axes);
        return Operation.of("softmax", y)
                .gradient(
                        input,
                        g -> SOFTMAX.apply(g, y, Masks.PRODUCT.apply(g, y).sum(axes.kept())),
                        y)
                .result();
    }

    static Variable logSoftmax(Variable input, Axes axes) {
        Tensor y = input.value().logSoftmax(axes);
        return Operation.of("logSoftmax", y)
                .gradient(input, g -> LOG_SOFTMAX.apply(g, y, g.sum(axes.kept())), y)
                .result();
    }

    static Variable cumulativeSum(Variable input, int axis) {
        return Operation.of("cumulativeSum", input.value().cumulativeSum(axis))
                .gradient(input, g -> g.flip(axis).cumulativeSum(axis).flip(axis))
                .result();
    }
}
