package org.gatun.tensor;

import java.util.Objects;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.op.search.BinarySearch;
import org.gatun.tensor.op.search.Extremes;

/** Searches that give {@code INT64} positions. */
public sealed interface SearchingOps permits Tensor {
    /** Returns the position in C order of the first largest element, or of the first NaN. */
    default Tensor argmax() {
        return argmax(Axes.of());
    }

    /** Returns the positions of the first largest elements along {@code axis}, or of the first NaNs. */
    default Tensor argmax(int axis) {
        return argmax(Axes.of(axis));
    }

    /**
     * Returns the positions of the first largest elements along {@code axes}; several axes count as one, in C order.
     *
     * {@snippet :
     * Tensor column = matrix.argmax(Axes.keep(1));
     * }
     */
    default Tensor argmax(Axes axes) {
        return Engine.apply(new Extremes(axes, true), (Tensor) this);
    }

    /** Returns the position in C order of the first smallest element, or of the first NaN. */
    default Tensor argmin() {
        return argmin(Axes.of());
    }

    /** Returns the positions of the first smallest elements along {@code axis}, or of the first NaNs. */
    default Tensor argmin(int axis) {
        return argmin(Axes.of(axis));
    }

    /**
     * Returns the positions of the first smallest elements along {@code axes}; several axes count as one, in C order.
     *
     * {@snippet :
     * Tensor column = matrix.argmin(Axes.keep(1));
     * }
     */
    default Tensor argmin(Axes axes) {
        return Engine.apply(new Extremes(axes, false), (Tensor) this);
    }

    /**
     * Returns where each of {@code values} belongs in this ascending vector, before any equal elements.
     *
     * {@snippet :
     * Tensor grades = thresholds.searchsorted(marks);
     * }
     */
    default Tensor searchsorted(Tensor values) {
        return searchsorted(values, Side.LEFT);
    }

    /** Returns where each of {@code values} belongs in this ascending vector, on {@code side} of equal elements. */
    default Tensor searchsorted(Tensor values, Side side) {
        return Engine.apply(
                new BinarySearch.Searchsorted(Objects.requireNonNull(side, "side") == Side.RIGHT),
                (Tensor) this,
                values);
    }

    /** Searches this vector in the ascending order that the indices {@code sorter} give it. */
    default Tensor searchsorted(Tensor values, Side side, Tensor sorter) {
        return BinarySearch.searchsorted(
                (Tensor) this, values, Objects.requireNonNull(side, "side") == Side.RIGHT, sorter);
    }
}
