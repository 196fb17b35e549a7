package org.gatun.learn.autograd;

import org.gatun.tensor.Axes;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;

/** Differentiable views and indexing of a {@link Variable}. */
public sealed interface ShapeFunctions permits Variable {
    /** Returns the elements in another shape, where one size may be -1. */
    default Variable reshape(long... shape) {
        return Recorder.apply((Variable) this, x -> x.reshape(shape));
    }

    /** Like {@link #reshape}, but throws where that would copy. */
    default Variable view(long... shape) {
        return Recorder.apply((Variable) this, x -> x.view(shape));
    }

    /** Returns the elements along one axis, in C order. */
    default Variable flatten() {
        return reshape(((Variable) this).value().size());
    }

    /** Inserts an axis of size 1. */
    default Variable expandDims(int axis) {
        return Recorder.apply((Variable) this, x -> x.expandDims(axis));
    }

    /** Inserts axes of size 1, and none for {@link Axes#none}. */
    default Variable expandDims(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.expandDims(axes));
    }

    /** Drops axes of size 1. */
    default Variable squeeze(int... axes) {
        return squeeze(Axes.of(axes));
    }

    /** Like {@link #squeeze(int...)}, and drops nothing for {@link Axes#none}. */
    default Variable squeeze(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.squeeze(axes));
    }

    /** Reverses the order of the axes. */
    default Variable transpose() {
        return Recorder.apply((Variable) this, Tensor::transpose);
    }

    /** Exchanges two axes. */
    default Variable swapaxes(int first, int second) {
        return Recorder.apply((Variable) this, x -> x.swapaxes(first, second));
    }

    /** Exchanges the last two axes. */
    default Variable matrixTranspose() {
        return Recorder.apply((Variable) this, Tensor::matrixTranspose);
    }

    /** Reverses the elements along the given axes, or along all. */
    default Variable flip(int... axes) {
        return flip(Axes.of(axes));
    }

    /** Like {@link #flip(int...)}, and reverses nothing for {@link Axes#none}. */
    default Variable flip(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.flip(axes));
    }

    /** Reorders the axes. */
    default Variable permuteDims(int... axes) {
        return Recorder.apply((Variable) this, x -> x.permuteDims(axes));
    }

    /** Repeats the elements to fill {@code shape}. */
    default Variable broadcastTo(long... shape) {
        return Recorder.apply((Variable) this, x -> x.broadcastTo(shape));
    }

    /** Returns the view that a NumPy slice expression such as {@code "1:, ::-1"} describes. */
    default Variable slice(String expression) {
        return Recorder.apply((Variable) this, x -> x.slice(expression));
    }

    /** Returns the view that the indices describe. */
    default Variable slice(Index... indices) {
        return Recorder.apply((Variable) this, x -> x.slice(indices));
    }

    /** Fixes {@code axis} at {@code index} and drops that axis. */
    default Variable select(int axis, long index) {
        return Recorder.apply((Variable) this, x -> x.select(axis, index));
    }

    /** Returns the entries at {@code indices} along an axis; the gradients of a repeated index add up. */
    default Variable take(Tensor indices, int axis) {
        return Recorder.apply((Variable) this, x -> x.take(indices, axis));
    }

    /** Picks, for each position of the other axes, the entries at {@code indices}: PyTorch's {@code gather}. */
    default Variable takeAlongAxis(Tensor indices, int axis) {
        return Recorder.apply((Variable) this, x -> x.takeAlongAxis(indices, axis));
    }

    /** Returns the entries that masks or index tensors select on the leading axes. */
    default Variable get(Tensor... selectors) {
        return Recorder.apply((Variable) this, x -> x.get(selectors));
    }

    /** Repeats each entry along an axis {@code count} times. */
    default Variable repeat(long count, int axis) {
        return Recorder.apply((Variable) this, x -> x.repeat(count, axis));
    }

    /** Repeats the whole variable along each axis. */
    default Variable tile(long... counts) {
        return Recorder.apply((Variable) this, x -> x.tile(counts));
    }

    /** Shifts the entries along an axis, wrapping round. */
    default Variable roll(long shift, int axis) {
        return Recorder.apply((Variable) this, x -> x.roll(shift, axis));
    }

    /** Adds zeros: {@code widths[axis]} holds the counts before and after. */
    default Variable pad(long[][] widths) {
        return Recorder.apply((Variable) this, x -> x.pad(widths));
    }

    /** Returns the diagonal of the last two axes. */
    default Variable diagonal() {
        return Recorder.apply((Variable) this, Tensor::diagonal);
    }

    /** Returns every window of the given sizes, one size for each axis. */
    default Variable slidingWindowView(long... window) {
        return Recorder.apply((Variable) this, x -> x.slidingWindowView(window));
    }
}
