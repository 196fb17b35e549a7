package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.Arithmetic;

/** Elementwise arithmetic. Integers are exact and wrap on overflow. {@link Tensor} states the rules for operands and destinations. */
public sealed interface ArithmeticOps permits Tensor {
    /** Returns the sum. */
    default Tensor add(Tensor other) {
        return Elementwise.apply(Arithmetic.ADD, this, other);
    }

    /** Writes {@link #add(Tensor)} into {@code out}. */
    default Tensor add(Tensor other, Tensor out) {
        return Elementwise.into(out, Arithmetic.ADD, this, other);
    }

    /** Like {@link #add(Tensor)}, with a weak scalar. */
    default Tensor add(long other) {
        return Elementwise.apply(Arithmetic.ADD, this, other);
    }

    /** Writes {@link #add(long)} into {@code out}. */
    default Tensor add(long other, Tensor out) {
        return Elementwise.into(out, Arithmetic.ADD, this, other);
    }

    /** Like {@link #add(Tensor)}, with a weak scalar. */
    default Tensor add(double other) {
        return Elementwise.apply(Arithmetic.ADD, this, other);
    }

    /** Writes {@link #add(double)} into {@code out}. */
    default Tensor add(double other, Tensor out) {
        return Elementwise.into(out, Arithmetic.ADD, this, other);
    }

    /** Returns the difference. */
    default Tensor subtract(Tensor other) {
        return Elementwise.apply(Arithmetic.SUBTRACT, this, other);
    }

    /** Writes {@link #subtract(Tensor)} into {@code out}. */
    default Tensor subtract(Tensor other, Tensor out) {
        return Elementwise.into(out, Arithmetic.SUBTRACT, this, other);
    }

    /** Like {@link #subtract(Tensor)}, with a weak scalar. */
    default Tensor subtract(long other) {
        return Elementwise.apply(Arithmetic.SUBTRACT, this, other);
    }

    /** Writes {@link #subtract(long)} into {@code out}. */
    default Tensor subtract(long other, Tensor out) {
        return Elementwise.into(out, Arithmetic.SUBTRACT, this, other);
    }

    /** Like {@link #subtract(Tensor)}, with a weak scalar. */
    default Tensor subtract(double other) {
        return Elementwise.apply(Arithmetic.SUBTRACT, this, other);
    }

    /** Writes {@link #subtract(double)} into {@code out}. */
    default Tensor subtract(double other, Tensor out) {
        return Elementwise.into(out, Arithmetic.SUBTRACT, this, other);
    }

    /** Returns the product. */
    default Tensor multiply(Tensor other) {
        return Elementwise.apply(Arithmetic.MULTIPLY, this, other);
    }

    /** Writes {@link #multiply(Tensor)} into {@code out}. */
    default Tensor multiply(Tensor other, Tensor out) {
        return Elementwise.into(out, Arithmetic.MULTIPLY, this, other);
    }

    /** Like {@link #multiply(Tensor)}, with a weak scalar. */
    default Tensor multiply(long other) {
        return Elementwise.apply(Arithmetic.MULTIPLY, this, other);
    }

    /** Writes {@link #multiply(long)} into {@code out}. */
    default Tensor multiply(long other, Tensor out) {
        return Elementwise.into(out, Arithmetic.MULTIPLY, this, other);
    }

    /** Like {@link #multiply(Tensor)}, with a weak scalar. */
    default Tensor multiply(double other) {
        return Elementwise.apply(Arithmetic.MULTIPLY, this, other);
    }

    /** Writes {@link #multiply(double)} into {@code out}. */
    default Tensor multiply(double other, Tensor out) {
        return Elementwise.into(out, Arithmetic.MULTIPLY, this, other);
    }

    /** Returns the true quotient; integers give {@code FLOAT64}. */
    default Tensor divide(Tensor other) {
        return Elementwise.apply(Arithmetic.DIVIDE, this, other);
    }

    /** Writes {@link #divide(Tensor)} into {@code out}. */
    default Tensor divide(Tensor other, Tensor out) {
        return Elementwise.into(out, Arithmetic.DIVIDE, this, other);
    }

    /** Like {@link #divide(Tensor)}, with a weak scalar. */
    default Tensor divide(long other) {
        return Elementwise.apply(Arithmetic.DIVIDE, this, other);
    }

    /** Writes {@link #divide(long)} into {@code out}. */
    default Tensor divide(long other, Tensor out) {
        return Elementwise.into(out, Arithmetic.DIVIDE, this, other);
    }

    /** Like {@link #divide(Tensor)}, with a weak scalar. */
    default Tensor divide(double other) {
        return Elementwise.apply(Arithmetic.DIVIDE, this, other);
    }

    /** Writes {@link #divide(double)} into {@code out}. */
    default Tensor divide(double other, Tensor out) {
        return Elementwise.into(out, Arithmetic.DIVIDE, this, other);
    }

    /** Returns the quotient rounded down; an integer divisor of zero throws {@link ArithmeticException}. */
    default Tensor floorDivide(Tensor other) {
        return Elementwise.apply(Arithmetic.FLOOR_DIVIDE, this, other);
    }

    /** Writes {@link #floorDivide(Tensor)} into {@code out}. */
    default Tensor floorDivide(Tensor other, Tensor out) {
        return Elementwise.into(out, Arithmetic.FLOOR_DIVIDE, this, other);
    }

    /** Like {@link #floorDivide(Tensor)}, with a weak scalar. */
    default Tensor floorDivide(long other) {
        return Elementwise.apply(Arithmetic.FLOOR_DIVIDE, this, other);
    }

    /** Writes {@link #floorDivide(long)} into {@code out}. */
    default Tensor floorDivide(long other, Tensor out) {
        return Elementwise.into(out, Arithmetic.FLOOR_DIVIDE, this, other);
    }

    /** Like {@link #floorDivide(Tensor)}, with a weak scalar. */
    default Tensor floorDivide(double other) {
        return Elementwise.apply(Arithmetic.FLOOR_DIVIDE, this, other);
    }

    /** Writes {@link #floorDivide(double)} into {@code out}. */
    default Tensor floorDivide(double other, Tensor out) {
        return Elementwise.into(out, Arithmetic.FLOOR_DIVIDE, this, other);
    }

    /** Returns what {@link #floorDivide(Tensor)} leaves, with the sign of the divisor. */
    default Tensor remainder(Tensor other) {
        return Elementwise.apply(Arithmetic.REMAINDER, this, other);
    }

    /** Writes {@link #remainder(Tensor)} into {@code out}. */
    default Tensor remainder(Tensor other, Tensor out) {
        return Elementwise.into(out, Arithmetic.REMAINDER, this, other);
    }

    /** Like {@link #remainder(Tensor)}, with a weak scalar. */
    default Tensor remainder(long other) {
        return Elementwise.apply(Arithmetic.REMAINDER, this, other);
    }

    /** Writes {@link #remainder(long)} into {@code out}. */
    default Tensor remainder(long other, Tensor out) {
        return Elementwise.into(out, Arithmetic.REMAINDER, this, other);
    }

    /** Like {@link #remainder(Tensor)}, with a weak scalar. */
    default Tensor remainder(double other) {
        return Elementwise.apply(Arithmetic.REMAINDER, this, other);
    }

    /** Writes {@link #remainder(double)} into {@code out}. */
    default Tensor remainder(double other, Tensor out) {
        return Elementwise.into(out, Arithmetic.REMAINDER, this, other);
    }

    /** Returns the power; an integer to a negative integer power is refused. */
    default Tensor pow(Tensor exponent) {
        return Elementwise.apply(Arithmetic.POW, this, exponent);
    }

    /** Writes {@link #pow(Tensor)} into {@code out}. */
    default Tensor pow(Tensor exponent, Tensor out) {
        return Elementwise.into(out, Arithmetic.POW, this, exponent);
    }

    /** Like {@link #pow(Tensor)}, with a weak scalar. */
    default Tensor pow(long exponent) {
        return Elementwise.apply(Arithmetic.POW, this, exponent);
    }

    /** Writes {@link #pow(long)} into {@code out}. */
    default Tensor pow(long exponent, Tensor out) {
        return Elementwise.into(out, Arithmetic.POW, this, exponent);
    }

    /** Like {@link #pow(Tensor)}, with a weak scalar. */
    default Tensor pow(double exponent) {
        return Elementwise.apply(Arithmetic.POW, this, exponent);
    }

    /** Writes {@link #pow(double)} into {@code out}. */
    default Tensor pow(double exponent, Tensor out) {
        return Elementwise.into(out, Arithmetic.POW, this, exponent);
    }

    /** Returns the square. */
    default Tensor square() {
        return Elementwise.apply(Arithmetic.SQUARE, this);
    }

    /** Writes {@link #square()} into {@code out}. */
    default Tensor square(Tensor out) {
        return Elementwise.into(out, Arithmetic.SQUARE, this);
    }

    /** Returns 1 / x, which for integers is truncated. */
    default Tensor reciprocal() {
        return Elementwise.apply(Arithmetic.RECIPROCAL, this);
    }

    /** Writes {@link #reciprocal()} into {@code out}. */
    default Tensor reciprocal(Tensor out) {
        return Elementwise.into(out, Arithmetic.RECIPROCAL, this);
    }
}
