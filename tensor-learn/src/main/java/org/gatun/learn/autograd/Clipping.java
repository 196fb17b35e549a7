package org.gatun.learn.autograd;

import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** The gradient of {@code clip} goes to whichever of the three operands the result was taken from. */
final class Clipping {
    private static final Formula INSIDE =
            Formula.of((g, x, min, max) -> Masks.onlyWhere(x.greaterEqual(min).logicalAnd(x.lessEqual(max)), g));
    private static final Formula BELOW =
            Formula.of((g, x, min, max) -> Masks.onlyWhere(x.less(min).logicalAnd(min.lessEqual(max)), g));
    private static final Formula ABOVE =
            Formula.of((g, x, min, max) -> Masks.onlyWhere(x.greater(max).logicalOr(min.greater(max)), g));

    private Clipping() {}

    static Variable clip(Variable input, Variable lower, Variable upper) {
        Tensor x = input.value();
        Tensor min = lower.value();
        Tensor max = upper.value();
        return Operation.of("clip", x.clip(min, max))
                .gradient(input, g -> INSIDE.apply(g, x, min, max), x, min, max)
                .gradient(lower, g -> BELOW.apply(g, x, min, max), x, min, max)
                .gradient(upper, g -> ABOVE.apply(g, x, min, max), x, min, max)
                .result();
    }
}
