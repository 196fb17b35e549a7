package org.gatun.tensor;

import java.util.Objects;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.op.statistics.Cumulative;
import org.gatun.tensor.op.statistics.Differences;
import org.jspecify.annotations.Nullable;

/** Running totals and differences. Booleans and integers accumulate in 64 bits unless a dtype is given. */
public sealed interface CumulativeOps permits Tensor {
    /** Returns the running sums of this vector. */
    default Tensor cumulativeSum() {
        return Cumulative.ofVector(false, (Tensor) this);
    }

    /** Returns the running sums along {@code axis}. */
    default Tensor cumulativeSum(int axis) {
        return cumulativeSum(axis, false);
    }

    /** Returns the running sums along {@code axis}, starting with a zero if {@code includeInitial} is set. */
    default Tensor cumulativeSum(int axis, boolean includeInitial) {
        return Engine.apply(new Cumulative(false, axis, null, includeInitial), (Tensor) this);
    }

    /** Returns the running sums along {@code axis} of the elements cast to {@code dtype}. */
    default Tensor cumulativeSum(int axis, DType dtype) {
        return cumulativeSum(axis, dtype, false);
    }

    /** Returns the running sums in {@code dtype}, starting with a zero if {@code includeInitial} is set. */
    default Tensor cumulativeSum(int axis, DType dtype, boolean includeInitial) {
        return Engine.apply(
                new Cumulative(false, axis, Objects.requireNonNull(dtype, "dtype"), includeInitial), (Tensor) this);
    }

    /** Returns the running products of this vector. */
    default Tensor cumulativeProd() {
        return Cumulative.ofVector(true, (Tensor) this);
    }

    /** Returns the running products along {@code axis}. */
    default Tensor cumulativeProd(int axis) {
        return cumulativeProd(axis, false);
    }

    /** Returns the running products along {@code axis}, starting with a one if {@code includeInitial} is set. */
    default Tensor cumulativeProd(int axis, boolean includeInitial) {
        return Engine.apply(new Cumulative(true, axis, null, includeInitial), (Tensor) this);
    }

    /** Returns the running products along {@code axis} of the elements cast to {@code dtype}. */
    default Tensor cumulativeProd(int axis, DType dtype) {
        return cumulativeProd(axis, dtype, false);
    }

    /** Returns the running products in {@code dtype}, starting with a one if {@code includeInitial} is set. */
    default Tensor cumulativeProd(int axis, DType dtype, boolean includeInitial) {
        return Engine.apply(
                new Cumulative(true, axis, Objects.requireNonNull(dtype, "dtype"), includeInitial), (Tensor) this);
    }

    /** Returns each element less the one before it along the last axis; for booleans, whether they differ. */
    default Tensor diff() {
        return diff(1, -1);
    }

    /** Takes differences {@code n} times along {@code axis}. */
    default Tensor diff(int n, int axis) {
        return diff(n, axis, null, null);
    }

    /**
     * Takes differences {@code n} times after joining {@code prepend} and {@code append} along {@code axis}. Either may
     * be null, or 0-d to stand for one slice.
     *
     * {@snippet :
     * Tensor daily = totals.diff(1, 0, Tensor.scalar(totals.dtype(), 0), null);
     * }
     */
    default Tensor diff(int n, int axis, @Nullable Tensor prepend, @Nullable Tensor append) {
        return Differences.diff((Tensor) this, n, axis, prepend, append);
    }
}
