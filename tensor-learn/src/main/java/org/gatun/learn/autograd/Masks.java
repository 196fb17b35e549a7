package org.gatun.learn.autograd;

import org.gatun.tensor.Tensor;

/** Zeroes gradients by selection: multiplying by a mask would turn an infinite gradient into NaN. */
final class Masks {
    private Masks() {}

    static Tensor onlyWhere(Tensor condition, Tensor gradient) {
        return Tensor.where(condition, gradient, 0.0);
    }

    static Tensor unless(Tensor condition, Tensor gradient) {
        return Tensor.where(condition, 0.0, gradient);
    }

    static Tensor zerosLike(Variable variable) {
        return Tensor.zeros(variable.dtype(), variable.shape().toArray());
    }
}
