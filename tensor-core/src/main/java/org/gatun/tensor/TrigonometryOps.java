package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.Transcendental;

/** Elementwise circular and hyperbolic functions, in radians. {@link Tensor} states the rules for operands and destinations. */
public sealed interface TrigonometryOps permits Tensor {
    /** Returns the sine. */
    default Tensor sin() {
        return Elementwise.apply(Transcendental.SIN, this);
    }

    /** Writes {@link #sin()} into {@code out}. */
    default Tensor sin(Tensor out) {
        return Elementwise.into(out, Transcendental.SIN, this);
    }

    /** Returns the cosine. */
    default Tensor cos() {
        return Elementwise.apply(Transcendental.COS, this);
    }

    /** Writes {@link #cos()} into {@code out}. */
    default Tensor cos(Tensor out) {
        return Elementwise.into(out, Transcendental.COS, this);
    }

    /** Returns the tangent. */
    default Tensor tan() {
        return Elementwise.apply(Transcendental.TAN, this);
    }

    /** Writes {@link #tan()} into {@code out}. */
    default Tensor tan(Tensor out) {
        return Elementwise.into(out, Transcendental.TAN, this);
    }

    /** Returns the inverse sine. */
    default Tensor asin() {
        return Elementwise.apply(Transcendental.ASIN, this);
    }

    /** Writes {@link #asin()} into {@code out}. */
    default Tensor asin(Tensor out) {
        return Elementwise.into(out, Transcendental.ASIN, this);
    }

    /** Returns the inverse cosine. */
    default Tensor acos() {
        return Elementwise.apply(Transcendental.ACOS, this);
    }

    /** Writes {@link #acos()} into {@code out}. */
    default Tensor acos(Tensor out) {
        return Elementwise.into(out, Transcendental.ACOS, this);
    }

    /** Returns the inverse tangent. */
    default Tensor atan() {
        return Elementwise.apply(Transcendental.ATAN, this);
    }

    /** Writes {@link #atan()} into {@code out}. */
    default Tensor atan(Tensor out) {
        return Elementwise.into(out, Transcendental.ATAN, this);
    }

    /** Returns the hyperbolic sine. */
    default Tensor sinh() {
        return Elementwise.apply(Transcendental.SINH, this);
    }

    /** Writes {@link #sinh()} into {@code out}. */
    default Tensor sinh(Tensor out) {
        return Elementwise.into(out, Transcendental.SINH, this);
    }

    /** Returns the hyperbolic cosine. */
    default Tensor cosh() {
        return Elementwise.apply(Transcendental.COSH, this);
    }

    /** Writes {@link #cosh()} into {@code out}. */
    default Tensor cosh(Tensor out) {
        return Elementwise.into(out, Transcendental.COSH, this);
    }

    /** Returns the hyperbolic tangent. */
    default Tensor tanh() {
        return Elementwise.apply(Transcendental.TANH, this);
    }

    /** Writes {@link #tanh()} into {@code out}. */
    default Tensor tanh(Tensor out) {
        return Elementwise.into(out, Transcendental.TANH, this);
    }

    /** Returns the inverse hyperbolic sine. */
    default Tensor asinh() {
        return Elementwise.apply(Transcendental.ASINH, this);
    }

    /** Writes {@link #asinh()} into {@code out}. */
    default Tensor asinh(Tensor out) {
        return Elementwise.into(out, Transcendental.ASINH, this);
    }

    /** Returns the inverse hyperbolic cosine. */
    default Tensor acosh() {
        return Elementwise.apply(Transcendental.ACOSH, this);
    }

    /** Writes {@link #acosh()} into {@code out}. */
    default Tensor acosh(Tensor out) {
        return Elementwise.into(out, Transcendental.ACOSH, this);
    }

    /** Returns the inverse hyperbolic tangent. */
    default Tensor atanh() {
        return Elementwise.apply(Transcendental.ATANH, this);
    }

    /** Writes {@link #atanh()} into {@code out}. */
    default Tensor atanh(Tensor out) {
        return Elementwise.into(out, Transcendental.ATANH, this);
    }

    /** Returns the angle of the point whose y is this and whose x is the other. */
    default Tensor atan2(Tensor other) {
        return Elementwise.apply(Transcendental.ATAN2, this, other);
    }

    /** Writes {@link #atan2(Tensor)} into {@code out}. */
    default Tensor atan2(Tensor other, Tensor out) {
        return Elementwise.into(out, Transcendental.ATAN2, this, other);
    }

    /** Like {@link #atan2(Tensor)}, with a weak scalar. */
    default Tensor atan2(long other) {
        return Elementwise.apply(Transcendental.ATAN2, this, other);
    }

    /** Writes {@link #atan2(long)} into {@code out}. */
    default Tensor atan2(long other, Tensor out) {
        return Elementwise.into(out, Transcendental.ATAN2, this, other);
    }

    /** Like {@link #atan2(Tensor)}, with a weak scalar. */
    default Tensor atan2(double other) {
        return Elementwise.apply(Transcendental.ATAN2, this, other);
    }

    /** Writes {@link #atan2(double)} into {@code out}. */
    default Tensor atan2(double other, Tensor out) {
        return Elementwise.into(out, Transcendental.ATAN2, this, other);
    }

    /** Returns sqrt(x*x + other*other), without overflow. */
    default Tensor hypot(Tensor other) {
        return Elementwise.apply(Transcendental.HYPOT, this, other);
    }

    /** Writes {@link #hypot(Tensor)} into {@code out}. */
    default Tensor hypot(Tensor other, Tensor out) {
        return Elementwise.into(out, Transcendental.HYPOT, this, other);
    }

    /** Like {@link #hypot(Tensor)}, with a weak scalar. */
    default Tensor hypot(long other) {
        return Elementwise.apply(Transcendental.HYPOT, this, other);
    }

    /** Writes {@link #hypot(long)} into {@code out}. */
    default Tensor hypot(long other, Tensor out) {
        return Elementwise.into(out, Transcendental.HYPOT, this, other);
    }

    /** Like {@link #hypot(Tensor)}, with a weak scalar. */
    default Tensor hypot(double other) {
        return Elementwise.apply(Transcendental.HYPOT, this, other);
    }

    /** Writes {@link #hypot(double)} into {@code out}. */
    default Tensor hypot(double other, Tensor out) {
        return Elementwise.into(out, Transcendental.HYPOT, this, other);
    }
}
