package org.gatun.learn.autograd;

import org.gatun.tensor.Tensor;

/** Differentiable elementwise functions of one {@link Variable}. */
public sealed interface MathFunctions permits Variable {
    /** Returns the absolute value; its gradient at 0 is 0. */
    default Variable abs() {
        return UnaryRule.ABS.apply((Variable) this);
    }

    /** Returns the square. */
    default Variable square() {
        return UnaryRule.SQUARE.apply((Variable) this);
    }

    /** Returns the square root. */
    default Variable sqrt() {
        return UnaryRule.SQRT.apply((Variable) this);
    }

    /** Returns the reciprocal of the square root. */
    default Variable rsqrt() {
        return UnaryRule.RSQRT.apply((Variable) this);
    }

    /** Returns the cube root. */
    default Variable cbrt() {
        return UnaryRule.CBRT.apply((Variable) this);
    }

    /** Returns {@code 1 / x}. */
    default Variable reciprocal() {
        return UnaryRule.RECIPROCAL.apply((Variable) this);
    }

    /** Returns the exponential. */
    default Variable exp() {
        return UnaryRule.EXP.apply((Variable) this);
    }

    /** Returns {@code exp(x) - 1}. */
    default Variable expm1() {
        return UnaryRule.EXPM1.apply((Variable) this);
    }

    /** Returns the natural logarithm. */
    default Variable log() {
        return UnaryRule.LOG.apply((Variable) this);
    }

    /** Returns {@code log(1 + x)}. */
    default Variable log1p() {
        return UnaryRule.LOG1P.apply((Variable) this);
    }

    /** Returns the logarithm to base 2. */
    default Variable log2() {
        return UnaryRule.LOG2.apply((Variable) this);
    }

    /** Returns the logarithm to base 10. */
    default Variable log10() {
        return UnaryRule.LOG10.apply((Variable) this);
    }

    /** Returns the sine. */
    default Variable sin() {
        return UnaryRule.SIN.apply((Variable) this);
    }

    /** Returns the cosine. */
    default Variable cos() {
        return UnaryRule.COS.apply((Variable) this);
    }

    /** Returns the tangent. */
    default Variable tan() {
        return UnaryRule.TAN.apply((Variable) this);
    }

    /** Returns the inverse sine. */
    default Variable asin() {
        return UnaryRule.ASIN.apply((Variable) this);
    }

    /** Returns the inverse cosine. */
    default Variable acos() {
        return UnaryRule.ACOS.apply((Variable) this);
    }

    /** Returns the inverse tangent. */
    default Variable atan() {
        return UnaryRule.ATAN.apply((Variable) this);
    }

    /** Returns the hyperbolic sine. */
    default Variable sinh() {
        return UnaryRule.SINH.apply((Variable) this);
    }

    /** Returns the hyperbolic cosine. */
    default Variable cosh() {
        return UnaryRule.COSH.apply((Variable) this);
    }

    /** Returns the hyperbolic tangent. */
    default Variable tanh() {
        return UnaryRule.TANH.apply((Variable) this);
    }

    /** Returns the inverse hyperbolic sine. */
    default Variable asinh() {
        return UnaryRule.ASINH.apply((Variable) this);
    }

    /** Returns the inverse hyperbolic cosine. */
    default Variable acosh() {
        return UnaryRule.ACOSH.apply((Variable) this);
    }

    /** Returns the inverse hyperbolic tangent. */
    default Variable atanh() {
        return UnaryRule.ATANH.apply((Variable) this);
    }

    /** Returns the error function. */
    default Variable erf() {
        return UnaryRule.ERF.apply((Variable) this);
    }

    /** Returns {@code 1 / (1 + exp(-x))}. */
    default Variable sigmoid() {
        return UnaryRule.SIGMOID.apply((Variable) this);
    }

    /** Returns {@code maximum(x, 0)}; its gradient at 0 is 0. */
    default Variable relu() {
        return UnaryRule.RELU.apply((Variable) this);
    }

    /** Rounds down; the gradient is 0. */
    default Variable floor() {
        return UnaryRule.stepwise("floor", (Variable) this, Tensor::floor);
    }

    /** Rounds up; the gradient is 0. */
    default Variable ceil() {
        return UnaryRule.stepwise("ceil", (Variable) this, Tensor::ceil);
    }

    /** Rounds to the nearest integer, ties to even; the gradient is 0. */
    default Variable round() {
        return UnaryRule.stepwise("round", (Variable) this, Tensor::round);
    }

    /** Rounds towards zero; the gradient is 0. */
    default Variable trunc() {
        return UnaryRule.stepwise("trunc", (Variable) this, Tensor::trunc);
    }

    /** Returns -1, 0 or 1; the gradient is 0. */
    default Variable sign() {
        return UnaryRule.stepwise("sign", (Variable) this, Tensor::sign);
    }
}
