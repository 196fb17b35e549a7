package org.gatun.learn.autograd;

import org.gatun.tensor.Tensor;

/** Differentiable elementwise functions of one {@link Variable}. */
public sealed interface MathFunctions permits Variable {
    /** Returns the absolute value; its gradient at 0 is 0. */
    default Variable abs() {
        return Recorder.apply((Variable) this, Tensor::abs);
    }

    /** Returns the square. */
    default Variable square() {
        return Recorder.apply((Variable) this, Tensor::square);
    }

    /** Returns the square root. */
    default Variable sqrt() {
        return Recorder.apply((Variable) this, Tensor::sqrt);
    }

    /** Returns the reciprocal of the square root. */
    default Variable rsqrt() {
        return Recorder.apply((Variable) this, Tensor::rsqrt);
    }

    /** Returns the cube root. */
    default Variable cbrt() {
        return Recorder.apply((Variable) this, Tensor::cbrt);
    }

    /** Returns {@code 1 / x}. */
    default Variable reciprocal() {
        return Recorder.apply((Variable) this, Tensor::reciprocal);
    }

    /** Returns the exponential. */
    default Variable exp() {
        return Recorder.apply((Variable) this, Tensor::exp);
    }

    /** Returns {@code exp(x) - 1}. */
    default Variable expm1() {
        return Recorder.apply((Variable) this, Tensor::expm1);
    }

    /** Returns the natural logarithm. */
    default Variable log() {
        return Recorder.apply((Variable) this, Tensor::log);
    }

    /** Returns {@code log(1 + x)}. */
    default Variable log1p() {
        return Recorder.apply((Variable) this, Tensor::log1p);
    }

    /** Returns the logarithm to base 2. */
    default Variable log2() {
        return Recorder.apply((Variable) this, Tensor::log2);
    }

    /** Returns the logarithm to base 10. */
    default Variable log10() {
        return Recorder.apply((Variable) this, Tensor::log10);
    }

    /** Returns the sine. */
    default Variable sin() {
        return Recorder.apply((Variable) this, Tensor::sin);
    }

    /** Returns the cosine. */
    default Variable cos() {
        return Recorder.apply((Variable) this, Tensor::cos);
    }

    /** Returns the tangent. */
    default Variable tan() {
        return Recorder.apply((Variable) this, Tensor::tan);
    }

    /** Returns the inverse sine. */
    default Variable asin() {
        return Recorder.apply((Variable) this, Tensor::asin);
    }

    /** Returns the inverse cosine. */
    default Variable acos() {
        return Recorder.apply((Variable) this, Tensor::acos);
    }

    /** Returns the inverse tangent. */
    default Variable atan() {
        return Recorder.apply((Variable) this, Tensor::atan);
    }

    /** Returns the hyperbolic sine. */
    default Variable sinh() {
        return Recorder.apply((Variable) this, Tensor::sinh);
    }

    /** Returns the hyperbolic cosine. */
    default Variable cosh() {
        return Recorder.apply((Variable) this, Tensor::cosh);
    }

    /** Returns the hyperbolic tangent. */
    default Variable tanh() {
        return Recorder.apply((Variable) this, Tensor::tanh);
    }

    /** Returns the inverse hyperbolic sine. */
    default Variable asinh() {
        return Recorder.apply((Variable) this, Tensor::asinh);
    }

    /** Returns the inverse hyperbolic cosine. */
    default Variable acosh() {
        return Recorder.apply((Variable) this, Tensor::acosh);
    }

    /** Returns the inverse hyperbolic tangent. */
    default Variable atanh() {
        return Recorder.apply((Variable) this, Tensor::atanh);
    }

    /** Returns the error function. */
    default Variable erf() {
        return Recorder.apply((Variable) this, Tensor::erf);
    }

    /** Returns {@code 1 - erf(x)}. */
    default Variable erfc() {
        return Recorder.apply((Variable) this, Tensor::erfc);
    }

    /** Returns {@code 1 / (1 + exp(-x))}. */
    default Variable sigmoid() {
        return Recorder.apply((Variable) this, Tensor::sigmoid);
    }

    /** Returns {@code maximum(x, 0)}; its gradient at 0 is 0. */
    default Variable relu() {
        return Rectifier.apply((Variable) this);
    }

    /** Rounds down; the gradient is 0. */
    default Variable floor() {
        return Recorder.apply((Variable) this, Tensor::floor);
    }

    /** Rounds up; the gradient is 0. */
    default Variable ceil() {
        return Recorder.apply((Variable) this, Tensor::ceil);
    }

    /** Rounds to the nearest integer, ties to even; the gradient is 0. */
    default Variable round() {
        return Recorder.apply((Variable) this, Tensor::round);
    }

    /** Rounds towards zero; the gradient is 0. */
    default Variable trunc() {
        return Recorder.apply((Variable) this, Tensor::trunc);
    }

    /** Returns -1, 0 or 1; the gradient is 0. */
    default Variable sign() {
        return Recorder.apply((Variable) this, Tensor::sign);
    }
}
