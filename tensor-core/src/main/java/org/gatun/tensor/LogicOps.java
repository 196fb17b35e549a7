package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.Logic;

/** Elementwise logical and bitwise functions. {@link Tensor} states the rules for operands and destinations. */
public sealed interface LogicOps permits Tensor {
    /** Returns whether both are non-zero. */
    default Tensor logicalAnd(Tensor other) {
        return Elementwise.apply(Logic.LOGICAL_AND, this, other);
    }

    /** Writes {@link #logicalAnd(Tensor)} into {@code out}. */
    default Tensor logicalAnd(Tensor other, Tensor out) {
        return Elementwise.into(out, Logic.LOGICAL_AND, this, other);
    }

    /** Returns whether either is non-zero. */
    default Tensor logicalOr(Tensor other) {
        return Elementwise.apply(Logic.LOGICAL_OR, this, other);
    }

    /** Writes {@link #logicalOr(Tensor)} into {@code out}. */
    default Tensor logicalOr(Tensor other, Tensor out) {
        return Elementwise.into(out, Logic.LOGICAL_OR, this, other);
    }

    /** Returns whether exactly one is non-zero. */
    default Tensor logicalXor(Tensor other) {
        return Elementwise.apply(Logic.LOGICAL_XOR, this, other);
    }

    /** Writes {@link #logicalXor(Tensor)} into {@code out}. */
    default Tensor logicalXor(Tensor other, Tensor out) {
        return Elementwise.into(out, Logic.LOGICAL_XOR, this, other);
    }

    /** Returns whether x is zero. */
    default Tensor logicalNot() {
        return Elementwise.apply(Logic.LOGICAL_NOT, this);
    }

    /** Writes {@link #logicalNot()} into {@code out}. */
    default Tensor logicalNot(Tensor out) {
        return Elementwise.into(out, Logic.LOGICAL_NOT, this);
    }

    /** Returns the bits set in both. */
    default Tensor bitwiseAnd(Tensor other) {
        return Elementwise.apply(Logic.BITWISE_AND, this, other);
    }

    /** Writes {@link #bitwiseAnd(Tensor)} into {@code out}. */
    default Tensor bitwiseAnd(Tensor other, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_AND, this, other);
    }

    /** Like {@link #bitwiseAnd(Tensor)}, with a weak scalar. */
    default Tensor bitwiseAnd(long other) {
        return Elementwise.apply(Logic.BITWISE_AND, this, other);
    }

    /** Writes {@link #bitwiseAnd(long)} into {@code out}. */
    default Tensor bitwiseAnd(long other, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_AND, this, other);
    }

    /** Returns the bits set in either. */
    default Tensor bitwiseOr(Tensor other) {
        return Elementwise.apply(Logic.BITWISE_OR, this, other);
    }

    /** Writes {@link #bitwiseOr(Tensor)} into {@code out}. */
    default Tensor bitwiseOr(Tensor other, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_OR, this, other);
    }

    /** Like {@link #bitwiseOr(Tensor)}, with a weak scalar. */
    default Tensor bitwiseOr(long other) {
        return Elementwise.apply(Logic.BITWISE_OR, this, other);
    }

    /** Writes {@link #bitwiseOr(long)} into {@code out}. */
    default Tensor bitwiseOr(long other, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_OR, this, other);
    }

    /** Returns the bits set in exactly one. */
    default Tensor bitwiseXor(Tensor other) {
        return Elementwise.apply(Logic.BITWISE_XOR, this, other);
    }

    /** Writes {@link #bitwiseXor(Tensor)} into {@code out}. */
    default Tensor bitwiseXor(Tensor other, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_XOR, this, other);
    }

    /** Like {@link #bitwiseXor(Tensor)}, with a weak scalar. */
    default Tensor bitwiseXor(long other) {
        return Elementwise.apply(Logic.BITWISE_XOR, this, other);
    }

    /** Writes {@link #bitwiseXor(long)} into {@code out}. */
    default Tensor bitwiseXor(long other, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_XOR, this, other);
    }

    /** Returns x with every bit flipped. */
    default Tensor bitwiseInvert() {
        return Elementwise.apply(Logic.BITWISE_INVERT, this);
    }

    /** Writes {@link #bitwiseInvert()} into {@code out}. */
    default Tensor bitwiseInvert(Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_INVERT, this);
    }

    /** Returns x shifted left; a count of the width or more gives 0. */
    default Tensor bitwiseLeftShift(Tensor count) {
        return Elementwise.apply(Logic.BITWISE_LEFT_SHIFT, this, count);
    }

    /** Writes {@link #bitwiseLeftShift(Tensor)} into {@code out}. */
    default Tensor bitwiseLeftShift(Tensor count, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_LEFT_SHIFT, this, count);
    }

    /** Like {@link #bitwiseLeftShift(Tensor)}, with a weak scalar. */
    default Tensor bitwiseLeftShift(long count) {
        return Elementwise.apply(Logic.BITWISE_LEFT_SHIFT, this, count);
    }

    /** Writes {@link #bitwiseLeftShift(long)} into {@code out}. */
    default Tensor bitwiseLeftShift(long count, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_LEFT_SHIFT, this, count);
    }

    /** Returns x shifted right, keeping the sign of a signed dtype. */
    default Tensor bitwiseRightShift(Tensor count) {
        return Elementwise.apply(Logic.BITWISE_RIGHT_SHIFT, this, count);
    }

    /** Writes {@link #bitwiseRightShift(Tensor)} into {@code out}. */
    default Tensor bitwiseRightShift(Tensor count, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_RIGHT_SHIFT, this, count);
    }

    /** Like {@link #bitwiseRightShift(Tensor)}, with a weak scalar. */
    default Tensor bitwiseRightShift(long count) {
        return Elementwise.apply(Logic.BITWISE_RIGHT_SHIFT, this, count);
    }

    /** Writes {@link #bitwiseRightShift(long)} into {@code out}. */
    default Tensor bitwiseRightShift(long count, Tensor out) {
        return Elementwise.into(out, Logic.BITWISE_RIGHT_SHIFT, this, count);
    }
}
