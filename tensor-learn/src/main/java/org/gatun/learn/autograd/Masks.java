package org.gatun.learn.autograd;

import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** Zeroes gradients by selection: multiplying by a mask would turn an infinite gradient into NaN. */
final class Masks {
    /** {@link #product} in one pass. */
    static final Formula PRODUCT = Formula.of(Masks::product);

    private Masks() {}

    static Tensor onlyWhere(Tensor condition, Tensor gradient) {
        return Tensor.where(condition, gradient, 0.0);
    }

    static Tensor unless(Tensor condition, Tensor gradient) {
        return Tensor.where(condition, 0.0, gradient);
    }

    /** Multiplies, but a factor of zero gives zero even if the other is infinite or NaN. */
    static Tensor product(Tensor a, Tensor b) {
        return unless(a.equal(0).logicalOr(b.equal(0)), a.multiply(b));
    }

    /** Subtracts, but equal infinities give zero. */
    static Tensor difference(Tensor a, Tensor b) {
        return unless(a.equal(b), a.subtract(b));
    }

    static Tensor zerosLike(Variable variable) {
        return Tensor.zeros(variable.dtype(), variable.shape().toArray());
    }
}
