package org.gatun.learn.autograd;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;

/** Differentiable views and indexing of a {@link Variable}. */
public sealed interface ShapeFunctions permits Variable {
    /** Returns the elements in another shape, where one size may be -1. */
    default Variable reshape(long... shape) {
        return reshaped("reshape", self().value().reshape(shape));
    }

    /** Like {@link #reshape}, but throws where that would copy. */
    default Variable view(long... shape) {
        return reshaped("view", self().value().view(shape));
    }

    /** Returns the elements along one axis, in C order. */
    default Variable flatten() {
        return reshape(self().value().size());
    }

    /** Inserts an axis of size 1. */
    default Variable expandDims(int axis) {
        return reshaped("expandDims", self().value().expandDims(axis));
    }

    /** Inserts axes of size 1, and none for {@link Axes#none}. */
    default Variable expandDims(Axes axes) {
        return reshaped("expandDims", self().value().expandDims(axes));
    }

    /** Drops axes of size 1. */
    default Variable squeeze(int... axes) {
        return squeeze(Axes.of(axes));
    }

    /** Like {@link #squeeze(int...)}, and drops nothing for {@link Axes#none}. */
    default Variable squeeze(Axes axes) {
        return reshaped("squeeze", self().value().squeeze(axes));
    }

    /** Reverses the order of the axes. */
    default Variable transpose() {
        return selfInverse("transpose", Tensor::transpose);
    }

    /** Exchanges two axes. */
    default Variable swapaxes(int first, int second) {
        return selfInverse("swapaxes", t -> t.swapaxes(first, second));
    }

    /** Exchanges the last two axes. */
    default Variable matrixTranspose() {
        return selfInverse("matrixTranspose", Tensor::matrixTranspose);
    }

    /** Reverses the elements along the given axes, or along all. */
    default Variable flip(int... axes) {
        return flip(Axes.of(axes));
    }

    /** Like {@link #flip(int...)}, and reverses nothing for {@link Axes#none}. */
    default Variable flip(Axes axes) {
        return selfInverse("flip", t -> t.flip(axes));
    }

    /** Reorders the axes. */
    default Variable permuteDims(int... axes) {
        int[] copy = axes.clone();
        return viewed("permuteDims", t -> t.permuteDims(copy));
    }

    /** Repeats the elements to fill {@code shape}. */
    default Variable broadcastTo(long... shape) {
        return Operation.of("broadcastTo", self().value().broadcastTo(shape))
                .gradient(self(), g -> g)
                .result();
    }

    /** Returns the view that a NumPy slice expression such as {@code "1:, ::-1"} describes. */
    default Variable slice(String expression) {
        return viewed("slice", t -> t.slice(expression));
    }

    /** Returns the view that the indices describe. */
    default Variable slice(Index... indices) {
        Index[] copy = indices.clone();
        return viewed("slice", t -> t.slice(copy));
    }

    /** Fixes {@code axis} at {@code index} and drops that axis. */
    default Variable select(int axis, long index) {
        return viewed("select", t -> t.select(axis, index));
    }

    /** Returns the entries at {@code indices} along an axis; the gradients of a repeated index add up. */
    default Variable take(Tensor indices, int axis) {
        return Gathers.take(self(), indices, axis);
    }

    /** Picks, for each position of the other axes, the entries at {@code indices}: PyTorch's {@code gather}. */
    default Variable takeAlongAxis(Tensor indices, int axis) {
        return Gathers.takeAlongAxis(self(), indices, axis);
    }

    /** Returns the entries that masks or index tensors select on the leading axes. */
    default Variable get(Tensor... selectors) {
        Tensor[] copy = selectors.clone();
        return Gathers.byPosition("get", self(), t -> t.get(copy), copy);
    }

    /** Repeats each entry along an axis {@code count} times. */
    default Variable repeat(long count, int axis) {
        return Gathers.byPosition("repeat", self(), t -> t.repeat(count, axis));
    }

    /** Repeats the whole variable along each axis. */
    default Variable tile(long... counts) {
        long[] copy = counts.clone();
        return Gathers.byPosition("tile", self(), t -> t.tile(copy));
    }

    /** Shifts the entries along an axis, wrapping round. */
    default Variable roll(long shift, int axis) {
        return Operation.of("roll", self().value().roll(shift, axis))
                .gradient(self(), g -> g.roll(-shift, axis))
                .result();
    }

    /** Adds zeros: {@code widths[axis]} holds the counts before and after. */
    default Variable pad(long[][] widths) {
        long[][] copy = Arrays.stream(widths).map(long[]::clone).toArray(long[][]::new);
        return Gathers.byPosition("pad", self(), t -> t.pad(copy));
    }

    /** Returns the diagonal of the last two axes. */
    default Variable diagonal() {
        return Gathers.byPosition("diagonal", self(), Tensor::diagonal);
    }

    /** Returns every window of the given sizes, one size for each axis. */
    default Variable slidingWindowView(long... window) {
        long[] copy = window.clone();
        return Gathers.byPosition("slidingWindowView", self(), t -> t.slidingWindowView(copy));
    }

    private Variable self() {
        return (Variable) this;
    }

    private Variable reshaped(String name, Tensor result) {
        return Operation.of(name, result)
                .gradient(self(), g -> g.reshape(self().shape().toArray()))
                .result();
    }

    private Variable selfInverse(String name, UnaryOperator<Tensor> view) {
        return Operation.of(name, view.apply(self().value()))
                .gradient(self(), view)
                .result();
    }

    /** For a view that shows no element twice: the same view of a tensor of zeros says where the gradient goes. */
    private Variable viewed(String name, UnaryOperator<Tensor> view) {
        return Operation.of(name, view.apply(self().value()))
                .gradient(self(), g -> {
                    Tensor gradient = Masks.zerosLike(self());
                    view.apply(gradient).copyFrom(g);
                    return gradient;
                })
                .result();
    }
}
