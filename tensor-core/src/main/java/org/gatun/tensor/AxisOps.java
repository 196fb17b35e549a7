package org.gatun.tensor;

import java.util.List;
import java.util.stream.IntStream;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.op.view.AxisViews;
import org.gatun.tensor.op.view.Sections;
import org.gatun.tensor.op.view.View;
import org.gatun.tensor.op.view.Windows;

/** Views that add, drop, reorder or cut axes. None of them copies an element. */
public sealed interface AxisOps permits Tensor {
    /** Returns the view with a new axis of length 1 at each of {@code axes}, counted in the result; by default at 0. */
    default Tensor expandDims(int... axes) {
        return AxisViews.expandDims((Tensor) this, axes);
    }

    /** Like {@link #expandDims(int...)}, and adds nothing for {@link Axes#none}. */
    default Tensor expandDims(Axes axes) {
        return axes.isNone() ? ((Tensor) this).slice() : expandDims(axes.toArray());
    }

    /** Returns the view without {@code axes}, which must have length 1; with none given, without all such axes. */
    default Tensor squeeze(int... axes) {
        return AxisViews.squeeze((Tensor) this, axes);
    }

    /** Like {@link #squeeze(int...)}, and drops nothing for {@link Axes#none}. */
    default Tensor squeeze(Axes axes) {
        return axes.isNone() ? ((Tensor) this).slice() : squeeze(axes.toArray());
    }

    /** Returns the view with {@code axes} reversed; with none given, all of them. */
    default Tensor flip(int... axes) {
        return Engine.apply(new View.Flip(axes.clone()), (Tensor) this);
    }

    /** Like {@link #flip(int...)}, and reverses nothing for {@link Axes#none}. */
    default Tensor flip(Axes axes) {
        return axes.isNone() ? ((Tensor) this).slice() : flip(axes.toArray());
    }

    /** Returns the view with one axis moved, and the others in their order. */
    default Tensor moveaxis(int source, int destination) {
        return moveaxis(new int[] {source}, new int[] {destination});
    }

    /** Returns the view with each source axis moved to its destination, and the others in their order. */
    default Tensor moveaxis(int[] sources, int[] destinations) {
        return AxisViews.moveaxis((Tensor) this, sources, destinations);
    }

    /** Returns the view with two axes exchanged. */
    default Tensor swapaxes(int first, int second) {
        return AxisViews.swap("swapaxes", (Tensor) this, first, second);
    }

    /** Returns the view with the last two axes exchanged, which transposes each matrix of a stack. */
    default Tensor matrixTranspose() {
        return AxisViews.swap("matrixTranspose", (Tensor) this, -2, -1);
    }

    /** Returns the read-only view of the main diagonal of each matrix in the last two axes. */
    default Tensor diagonal() {
        return diagonal(0);
    }

    /** Returns the read-only view of the diagonal {@code offset} above the main one, in the last two axes. */
    default Tensor diagonal(long offset) {
        return diagonal(offset, -2, -1);
    }

    /** Returns the read-only view of a diagonal of two axes, which becomes the last axis. */
    default Tensor diagonal(long offset, int rowAxis, int columnAxis) {
        return Engine.apply(new Windows.Diagonal(offset, rowAxis, columnAxis, true), (Tensor) this);
    }

    /**
     * Returns the read-only view of every window, given one length for each axis. The leading axes of the result
     * choose a window and the trailing ones index it.
     *
     * {@snippet :
     * Tensor movingAverage = prices.slidingWindowView(5).mean(-1);
     * }
     */
    default Tensor slidingWindowView(long... window) {
        return slidingWindowView(
                window, IntStream.range(0, ((Tensor) this).ndim()).toArray());
    }

    /** Returns the read-only view of every window, given one length for each of {@code axes}. */
    default Tensor slidingWindowView(long[] window, int[] axes) {
        return Engine.apply(new Windows.SlidingWindowView(window.clone(), axes.clone()), (Tensor) this);
    }

    /** Returns the views at each index of the first axis. */
    default List<Tensor> unstack() {
        return unstack(0);
    }

    /** Returns the views at each index of {@code axis}, which they lack. */
    default List<Tensor> unstack(int axis) {
        return Sections.unstack((Tensor) this, axis);
    }

    /** Cuts {@code axis} into views of equal length. */
    default List<Tensor> split(int sections, int axis) {
        return Sections.sections("split", (Tensor) this, sections, axis, true);
    }

    /** Cuts {@code axis} before each of {@code indices}, which count as the bounds of a slice do. */
    default List<Tensor> split(long[] indices, int axis) {
        return Sections.at((Tensor) this, indices, axis);
    }

    /** Cuts {@code axis} into views whose lengths differ by one at most, the longer ones first. */
    default List<Tensor> arraySplit(int sections, int axis) {
        return Sections.sections("arraySplit", (Tensor) this, sections, axis, false);
    }
}
