package org.gatun.learn.autograd;

import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** {@code relu}, which is no function of tensors: unlike {@code maximum} it passes no gradient at a tie. */
final class Rectifier {
    private static final Formula GRADIENT = Formula.of((g, y) -> Tensor.where(y.lessEqual(0), 0.0, g));

    private Rectifier() {}

    static Variable apply(Variable input) {
        Tensor y = input.value().maximum(0);
        return Operation.of("relu", y)
                .gradient(input, g -> GRADIENT.apply(g, y), y)
                .result();
    }
}
