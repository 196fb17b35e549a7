package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.Arithmetic;
import org.gatun.tensor.op.elementwise.FloatingPoint;

/** Elementwise signs, magnitudes and parts of complex numbers. {@link Tensor} states the rules for operands and destinations. */
public sealed interface SignOps permits Tensor {
    /** Returns -x. */
    default Tensor negative() {
        return Elementwise.apply(Arithmetic.NEGATIVE, this);
    }

    /** Writes {@link #negative()} into {@code out}. */
    default Tensor negative(Tensor out) {
        return Elementwise.into(out, Arithmetic.NEGATIVE, this);
    }

    /** Returns +x, a copy. */
    default Tensor positive() {
        return Elementwise.apply(Arithmetic.POSITIVE, this);
    }

    /** Writes {@link #positive()} into {@code out}. */
    default Tensor positive(Tensor out) {
        return Elementwise.into(out, Arithmetic.POSITIVE, this);
    }

    /** Returns the magnitude, which is real. */
    default Tensor abs() {
        return Elementwise.apply(Arithmetic.ABS, this);
    }

    /** Writes {@link #abs()} into {@code out}. */
    default Tensor abs(Tensor out) {
        return Elementwise.into(out, Arithmetic.ABS, this);
    }

    /** Returns -1, 0, 1 or NaN; for a complex number x / |x|. */
    default Tensor sign() {
        return Elementwise.apply(Arithmetic.SIGN, this);
    }

    /** Writes {@link #sign()} into {@code out}. */
    default Tensor sign(Tensor out) {
        return Elementwise.into(out, Arithmetic.SIGN, this);
    }

    /** Returns whether the sign bit is set. */
    default Tensor signbit() {
        return Elementwise.apply(FloatingPoint.SIGNBIT, this);
    }

    /** Writes {@link #signbit()} into {@code out}. */
    default Tensor signbit(Tensor out) {
        return Elementwise.into(out, FloatingPoint.SIGNBIT, this);
    }

    /** Returns the magnitude with the sign of the other. */
    default Tensor copysign(Tensor other) {
        return Elementwise.apply(FloatingPoint.COPYSIGN, this, other);
    }

    /** Writes {@link #copysign(Tensor)} into {@code out}. */
    default Tensor copysign(Tensor other, Tensor out) {
        return Elementwise.into(out, FloatingPoint.COPYSIGN, this, other);
    }

    /** Like {@link #copysign(Tensor)}, with a weak scalar. */
    default Tensor copysign(long other) {
        return Elementwise.apply(FloatingPoint.COPYSIGN, this, other);
    }

    /** Writes {@link #copysign(long)} into {@code out}. */
    default Tensor copysign(long other, Tensor out) {
        return Elementwise.into(out, FloatingPoint.COPYSIGN, this, other);
    }

    /** Like {@link #copysign(Tensor)}, with a weak scalar. */
    default Tensor copysign(double other) {
        return Elementwise.apply(FloatingPoint.COPYSIGN, this, other);
    }

    /** Writes {@link #copysign(double)} into {@code out}. */
    default Tensor copysign(double other, Tensor out) {
        return Elementwise.into(out, FloatingPoint.COPYSIGN, this, other);
    }

    /** Returns the complex conjugate. */
    default Tensor conj() {
        return Elementwise.apply(Arithmetic.CONJ, this);
    }

    /** Writes {@link #conj()} into {@code out}. */
    default Tensor conj(Tensor out) {
        return Elementwise.into(out, Arithmetic.CONJ, this);
    }

    /** Returns a copy of the real part. */
    default Tensor real() {
        return Elementwise.apply(Arithmetic.REAL, this);
    }

    /** Writes {@link #real()} into {@code out}. */
    default Tensor real(Tensor out) {
        return Elementwise.into(out, Arithmetic.REAL, this);
    }

    /** Returns a copy of the imaginary part, which is zero for a real tensor. */
    default Tensor imag() {
        return Elementwise.apply(Arithmetic.IMAG, this);
    }

    /** Writes {@link #imag()} into {@code out}. */
    default Tensor imag(Tensor out) {
        return Elementwise.into(out, Arithmetic.IMAG, this);
    }
}
