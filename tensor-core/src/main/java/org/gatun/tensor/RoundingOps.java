package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.FloatingPoint;

/** Elementwise rounding, and tests for special values. {@link Tensor} states the rules for operands and destinations. */
public sealed interface RoundingOps permits Tensor {
    /** Returns the nearest integer not above x. */
    default Tensor floor() {
        return Elementwise.apply(FloatingPoint.FLOOR, this);
    }

    /** Writes {@link #floor()} into {@code out}. */
    default Tensor floor(Tensor out) {
        return Elementwise.into(out, FloatingPoint.FLOOR, this);
    }

    /** Returns the nearest integer not below x. */
    default Tensor ceil() {
        return Elementwise.apply(FloatingPoint.CEIL, this);
    }

    /** Writes {@link #ceil()} into {@code out}. */
    default Tensor ceil(Tensor out) {
        return Elementwise.into(out, FloatingPoint.CEIL, this);
    }

    /** Returns the nearest integer towards zero. */
    default Tensor trunc() {
        return Elementwise.apply(FloatingPoint.TRUNC, this);
    }

    /** Writes {@link #trunc()} into {@code out}. */
    default Tensor trunc(Tensor out) {
        return Elementwise.into(out, FloatingPoint.TRUNC, this);
    }

    /** Returns the nearest integer, ties going to even. */
    default Tensor round() {
        return Elementwise.apply(FloatingPoint.ROUND, this);
    }

    /** Writes {@link #round()} into {@code out}. */
    default Tensor round(Tensor out) {
        return Elementwise.into(out, FloatingPoint.ROUND, this);
    }

    /** Returns the next float in the direction of the other. */
    default Tensor nextafter(Tensor other) {
        return Elementwise.apply(FloatingPoint.NEXTAFTER, this, other);
    }

    /** Writes {@link #nextafter(Tensor)} into {@code out}. */
    default Tensor nextafter(Tensor other, Tensor out) {
        return Elementwise.into(out, FloatingPoint.NEXTAFTER, this, other);
    }

    /** Like {@link #nextafter(Tensor)}, with a weak scalar. */
    default Tensor nextafter(long other) {
        return Elementwise.apply(FloatingPoint.NEXTAFTER, this, other);
    }

    /** Writes {@link #nextafter(long)} into {@code out}. */
    default Tensor nextafter(long other, Tensor out) {
        return Elementwise.into(out, FloatingPoint.NEXTAFTER, this, other);
    }

    /** Like {@link #nextafter(Tensor)}, with a weak scalar. */
    default Tensor nextafter(double other) {
        return Elementwise.apply(FloatingPoint.NEXTAFTER, this, other);
    }

    /** Writes {@link #nextafter(double)} into {@code out}. */
    default Tensor nextafter(double other, Tensor out) {
        return Elementwise.into(out, FloatingPoint.NEXTAFTER, this, other);
    }

    /** Returns whether x is NaN. */
    default Tensor isnan() {
        return Elementwise.apply(FloatingPoint.ISNAN, this);
    }

    /** Writes {@link #isnan()} into {@code out}. */
    default Tensor isnan(Tensor out) {
        return Elementwise.into(out, FloatingPoint.ISNAN, this);
    }

    /** Returns whether x is infinite. */
    default Tensor isinf() {
        return Elementwise.apply(FloatingPoint.ISINF, this);
    }

    /** Writes {@link #isinf()} into {@code out}. */
    default Tensor isinf(Tensor out) {
        return Elementwise.into(out, FloatingPoint.ISINF, this);
    }

    /** Returns whether x is neither NaN nor infinite. */
    default Tensor isfinite() {
        return Elementwise.apply(FloatingPoint.ISFINITE, this);
    }

    /** Writes {@link #isfinite()} into {@code out}. */
    default Tensor isfinite(Tensor out) {
        return Elementwise.into(out, FloatingPoint.ISFINITE, this);
    }

    /** Returns a copy with NaN replaced by 0 and the infinities by the extreme finite values. */
    default Tensor nanToNum() {
        return nanToNum(0, Double.MAX_VALUE, -Double.MAX_VALUE);
    }

    /** Writes {@link #nanToNum()} into {@code out}. */
    default Tensor nanToNum(Tensor out) {
        return nanToNum(0, Double.MAX_VALUE, -Double.MAX_VALUE, out);
    }

    /** Returns a copy with NaN and the infinities replaced by these values. */
    default Tensor nanToNum(double nan, double posinf, double neginf) {
        return Elementwise.apply(FloatingPoint.NAN_TO_NUM, this, nan, posinf, neginf);
    }

    /** Writes {@link #nanToNum(double, double, double)} into {@code out}. */
    default Tensor nanToNum(double nan, double posinf, double neginf, Tensor out) {
        return Elementwise.into(out, FloatingPoint.NAN_TO_NUM, this, nan, posinf, neginf);
    }
}
