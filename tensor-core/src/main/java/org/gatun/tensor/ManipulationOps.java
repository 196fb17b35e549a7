package org.gatun.tensor;

import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.op.arrange.Pad;
import org.gatun.tensor.op.arrange.Repeats;
import org.gatun.tensor.op.arrange.Roll;
import org.gatun.tensor.op.create.Patterns;

/** Functions that arrange a tensor's elements in a new one. */
public sealed interface ManipulationOps permits Tensor {
    /** Returns a copy with one axis, in C order; {@code reshape(-1)} avoids the copy where it can. */
    default Tensor flatten() {
        Tensor self = (Tensor) this;
        return self.copy().view(self.size());
    }

    /** Returns the elements in C order, each {@code count} times in a row. */
    default Tensor repeat(long count) {
        return Repeats.repeat((Tensor) this, count);
    }

    /** Repeats each slice along {@code axis} {@code count} times in a row. */
    default Tensor repeat(long count, int axis) {
        return Repeats.repeat((Tensor) this, count, axis);
    }

    /** Returns the elements in C order, each as often as its entry in {@code counts} says. */
    default Tensor repeat(Tensor counts) {
        return Repeats.repeat((Tensor) this, counts);
    }

    /** Repeats each slice along {@code axis} as often as its entry in {@code counts} says. */
    default Tensor repeat(Tensor counts, int axis) {
        return Repeats.repeat((Tensor) this, counts, axis);
    }

    /** Repeats the whole tensor along each axis; {@code repetitions} and the shape line up at their ends. */
    default Tensor tile(long... repetitions) {
        return Repeats.tile((Tensor) this, repetitions);
    }

    /** Shifts the elements cyclically along each of {@code axes}; with none given, in C order. */
    default Tensor roll(long shift, int... axes) {
        return axes.length == 0 ? Roll.flat((Tensor) this, shift) : roll(new long[] {shift}, axes);
    }

    /** Like {@link #roll(long, int...)}, and shifts nothing for {@link Axes#none}. */
    default Tensor roll(long shift, Axes axes) {
        return axes.isNone() ? ((Tensor) this).copy() : roll(shift, axes.toArray());
    }

    /** Shifts the elements cyclically, along each axis by its own shift. */
    default Tensor roll(long[] shifts, int[] axes) {
        return Engine.apply(new Roll(shifts.clone(), axes.clone()), (Tensor) this);
    }

    /** Adds {@code width} zeros at both ends of every axis. */
    default Tensor pad(long width) {
        return pad(width, PadMode.CONSTANT);
    }

    /** Adds {@code width} elements at both ends of every axis. */
    default Tensor pad(long width, PadMode mode) {
        return pad(new long[][] {{width, width}}, mode);
    }

    /**
     * Adds zeros; {@code widths} has a pair {@code {before, after}} for each axis, or one pair for all.
     *
     * {@snippet :
     * Tensor framed = images.pad(new long[][] {{0, 0}, {2, 2}, {2, 2}});
     * }
     */
    default Tensor pad(long[][] widths) {
        return pad(widths, PadMode.CONSTANT);
    }

    /** Pads as {@link #pad(long[][])} does, with the elements that {@code mode} chooses. */
    default Tensor pad(long[][] widths, PadMode mode) {
        return Engine.apply(new Pad(widths, mode), (Tensor) this);
    }

    /** Pads as {@link #pad(long[][])} does, with a number. */
    default Tensor pad(long[][] widths, double value) {
        return pad(widths, Literals.of("pad", ((Tensor) this).dtype(), value));
    }

    /** Pads as {@link #pad(long[][])} does, with an integer. */
    default Tensor pad(long[][] widths, long value) {
        return pad(widths, Literals.of("pad", ((Tensor) this).dtype(), value));
    }

    /** Pads as {@link #pad(long[][])} does, with the one element of {@code value}. */
    default Tensor pad(long[][] widths, Tensor value) {
        return Engine.apply(new Pad(widths, PadMode.CONSTANT), (Tensor) this, value);
    }

    /** Returns a copy with zeros above the main diagonal of each matrix in the last two axes. */
    default Tensor tril() {
        return tril(0);
    }

    /** Returns a copy with zeros above diagonal {@code k}; a positive {@code k} is above the main one. */
    default Tensor tril(long k) {
        return Engine.apply(new Patterns.Triangular(k, true), (Tensor) this);
    }

    /** Returns a copy with zeros below the main diagonal of each matrix in the last two axes. */
    default Tensor triu() {
        return triu(0);
    }

    /** Returns a copy with zeros below diagonal {@code k}; a positive {@code k} is above the main one. */
    default Tensor triu(long k) {
        return Engine.apply(new Patterns.Triangular(k, false), (Tensor) this);
    }

    /** Returns {@link #diag(long)} for the main diagonal. */
    default Tensor diag() {
        return diag(0);
    }

    /** Returns the matrix with this vector on diagonal {@code k}, or the read-only view of this matrix's. */
    default Tensor diag(long k) {
        return Patterns.diag((Tensor) this, k);
    }

    /** Returns {@link #oneHot(long, DType)} in {@code FLOAT32}. */
    default Tensor oneHot(long classes) {
        return oneHot(classes, DType.FLOAT32);
    }

    /** Adds a last axis that is 1 at each of these labels, from 0 to {@code classes - 1}, and 0 elsewhere. */
    default Tensor oneHot(long classes, DType dtype) {
        return Engine.apply(new Patterns.OneHot(classes, dtype), (Tensor) this);
    }
}
