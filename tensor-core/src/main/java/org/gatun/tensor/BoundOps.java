package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.Comparison;

/** Elementwise bounds. {@link Tensor} states the rules for operands and destinations. */
public sealed interface BoundOps permits Tensor {
    /** Returns the larger of the two; NaN wins. */
    default Tensor maximum(Tensor other) {
        return Elementwise.apply(Comparison.MAXIMUM, this, other);
    }

    /** Writes {@link #maximum(Tensor)} into {@code out}. */
    default Tensor maximum(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.MAXIMUM, this, other);
    }

    /** Like {@link #maximum(Tensor)}, with a weak scalar. */
    default Tensor maximum(long other) {
        return Elementwise.apply(Comparison.MAXIMUM, this, other);
    }

    /** Writes {@link #maximum(long)} into {@code out}. */
    default Tensor maximum(long other, Tensor out) {
        return Elementwise.into(out, Comparison.MAXIMUM, this, other);
    }

    /** Like {@link #maximum(Tensor)}, with a weak scalar. */
    default Tensor maximum(double other) {
        return Elementwise.apply(Comparison.MAXIMUM, this, other);
    }

    /** Writes {@link #maximum(double)} into {@code out}. */
    default Tensor maximum(double other, Tensor out) {
        return Elementwise.into(out, Comparison.MAXIMUM, this, other);
    }

    /** Returns the smaller of the two; NaN wins. */
    default Tensor minimum(Tensor other) {
        return Elementwise.apply(Comparison.MINIMUM, this, other);
    }

    /** Writes {@link #minimum(Tensor)} into {@code out}. */
    default Tensor minimum(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.MINIMUM, this, other);
    }

    /** Like {@link #minimum(Tensor)}, with a weak scalar. */
    default Tensor minimum(long other) {
        return Elementwise.apply(Comparison.MINIMUM, this, other);
    }

    /** Writes {@link #minimum(long)} into {@code out}. */
    default Tensor minimum(long other, Tensor out) {
        return Elementwise.into(out, Comparison.MINIMUM, this, other);
    }

    /** Like {@link #minimum(Tensor)}, with a weak scalar. */
    default Tensor minimum(double other) {
        return Elementwise.apply(Comparison.MINIMUM, this, other);
    }

    /** Writes {@link #minimum(double)} into {@code out}. */
    default Tensor minimum(double other, Tensor out) {
        return Elementwise.into(out, Comparison.MINIMUM, this, other);
    }

    /** Returns x limited to the range from min to max; NaN anywhere gives NaN. */
    default Tensor clip(Tensor min, Tensor max) {
        return Elementwise.apply(Comparison.CLIP, this, min, max);
    }

    /** Writes {@link #clip(Tensor, Tensor)} into {@code out}. */
    default Tensor clip(Tensor min, Tensor max, Tensor out) {
        return Elementwise.into(out, Comparison.CLIP, this, min, max);
    }

    /** Like {@link #clip(Tensor, Tensor)}, with weak scalars. A bound beyond an integer dtype's range has no effect. */
    default Tensor clip(long min, long max) {
        return Elementwise.apply(Comparison.CLIP, this, min, max);
    }

    /** Writes {@link #clip(long, long)} into {@code out}. */
    default Tensor clip(long min, long max, Tensor out) {
        return Elementwise.into(out, Comparison.CLIP, this, min, max);
    }

    /** Like {@link #clip(Tensor, Tensor)}, with weak scalars. */
    default Tensor clip(double min, double max) {
        return Elementwise.apply(Comparison.CLIP, this, min, max);
    }

    /** Writes {@link #clip(double, double)} into {@code out}. */
    default Tensor clip(double min, double max, Tensor out) {
        return Elementwise.into(out, Comparison.CLIP, this, min, max);
    }
}
