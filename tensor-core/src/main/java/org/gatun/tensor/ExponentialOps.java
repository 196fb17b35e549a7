package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.Transcendental;

/** Elementwise roots, exponentials and logarithms. {@link Tensor} states the rules for operands and destinations. */
public sealed interface ExponentialOps permits Tensor {
    /** Returns the square root. */
    default Tensor sqrt() {
        return Elementwise.apply(Transcendental.SQRT, this);
    }

    /** Writes {@link #sqrt()} into {@code out}. */
    default Tensor sqrt(Tensor out) {
        return Elementwise.into(out, Transcendental.SQRT, this);
    }

    /** Returns 1 / sqrt(x). */
    default Tensor rsqrt() {
        return Elementwise.apply(Transcendental.RSQRT, this);
    }

    /** Writes {@link #rsqrt()} into {@code out}. */
    default Tensor rsqrt(Tensor out) {
        return Elementwise.into(out, Transcendental.RSQRT, this);
    }

    /** Returns the cube root. */
    default Tensor cbrt() {
        return Elementwise.apply(Transcendental.CBRT, this);
    }

    /** Writes {@link #cbrt()} into {@code out}. */
    default Tensor cbrt(Tensor out) {
        return Elementwise.into(out, Transcendental.CBRT, this);
    }

    /** Returns e to the power x. */
    default Tensor exp() {
        return Elementwise.apply(Transcendental.EXP, this);
    }

    /** Writes {@link #exp()} into {@code out}. */
    default Tensor exp(Tensor out) {
        return Elementwise.into(out, Transcendental.EXP, this);
    }

    /** Returns exp(x) - 1, accurately near 0. */
    default Tensor expm1() {
        return Elementwise.apply(Transcendental.EXPM1, this);
    }

    /** Writes {@link #expm1()} into {@code out}. */
    default Tensor expm1(Tensor out) {
        return Elementwise.into(out, Transcendental.EXPM1, this);
    }

    /** Returns the natural logarithm. */
    default Tensor log() {
        return Elementwise.apply(Transcendental.LOG, this);
    }

    /** Writes {@link #log()} into {@code out}. */
    default Tensor log(Tensor out) {
        return Elementwise.into(out, Transcendental.LOG, this);
    }

    /** Returns log(1 + x), accurately near 0. */
    default Tensor log1p() {
        return Elementwise.apply(Transcendental.LOG1P, this);
    }

    /** Writes {@link #log1p()} into {@code out}. */
    default Tensor log1p(Tensor out) {
        return Elementwise.into(out, Transcendental.LOG1P, this);
    }

    /** Returns the logarithm to base 2. */
    default Tensor log2() {
        return Elementwise.apply(Transcendental.LOG2, this);
    }

    /** Writes {@link #log2()} into {@code out}. */
    default Tensor log2(Tensor out) {
        return Elementwise.into(out, Transcendental.LOG2, this);
    }

    /** Returns the logarithm to base 10. */
    default Tensor log10() {
        return Elementwise.apply(Transcendental.LOG10, this);
    }

    /** Writes {@link #log10()} into {@code out}. */
    default Tensor log10(Tensor out) {
        return Elementwise.into(out, Transcendental.LOG10, this);
    }

    /** Returns log(exp(x) + exp(other)), without overflow. */
    default Tensor logaddexp(Tensor other) {
        return Elementwise.apply(Transcendental.LOGADDEXP, this, other);
    }

    /** Writes {@link #logaddexp(Tensor)} into {@code out}. */
    default Tensor logaddexp(Tensor other, Tensor out) {
        return Elementwise.into(out, Transcendental.LOGADDEXP, this, other);
    }

    /** Like {@link #logaddexp(Tensor)}, with a weak scalar. */
    default Tensor logaddexp(long other) {
        return Elementwise.apply(Transcendental.LOGADDEXP, this, other);
    }

    /** Writes {@link #logaddexp(long)} into {@code out}. */
    default Tensor logaddexp(long other, Tensor out) {
        return Elementwise.into(out, Transcendental.LOGADDEXP, this, other);
    }

    /** Like {@link #logaddexp(Tensor)}, with a weak scalar. */
    default Tensor logaddexp(double other) {
        return Elementwise.apply(Transcendental.LOGADDEXP, this, other);
    }

    /** Writes {@link #logaddexp(double)} into {@code out}. */
    default Tensor logaddexp(double other, Tensor out) {
        return Elementwise.into(out, Transcendental.LOGADDEXP, this, other);
    }

    /** Returns 1 / (1 + exp(-x)). */
    default Tensor sigmoid() {
        return Elementwise.apply(Transcendental.SIGMOID, this);
    }

    /** Writes {@link #sigmoid()} into {@code out}. */
    default Tensor sigmoid(Tensor out) {
        return Elementwise.into(out, Transcendental.SIGMOID, this);
    }

    /** Returns the error function. */
    default Tensor erf() {
        return Elementwise.apply(Transcendental.ERF, this);
    }

    /** Writes {@link #erf()} into {@code out}. */
    default Tensor erf(Tensor out) {
        return Elementwise.into(out, Transcendental.ERF, this);
    }

    /** Returns {@code 1 - erf(x)}, which keeps its digits for large x. */
    default Tensor erfc() {
        return Elementwise.apply(Transcendental.ERFC, this);
    }

    /** Writes {@link #erfc()} into {@code out}. */
    default Tensor erfc(Tensor out) {
        return Elementwise.into(out, Transcendental.ERFC, this);
    }
}
