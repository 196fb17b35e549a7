package org.gatun.learn.autograd;

import org.gatun.tensor.Axes;

/**
 * Differentiable reductions of a {@link Variable}. An empty list of axes means all, {@link Axes#none} names no axis, and
 * {@link Axes#keep} keeps the reduced ones.
 */
public sealed interface ReductionFunctions permits Variable {
    /** Returns the sum. */
    default Variable sum(int... axes) {
        return sum(Axes.of(axes));
    }

    /** Like {@link #sum(int...)}, and can keep the reduced axes. */
    default Variable sum(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.sum(axes));
    }

    /** Returns the mean. */
    default Variable mean(int... axes) {
        return mean(Axes.of(axes));
    }

    /** Like {@link #mean(int...)}, and can keep the reduced axes. */
    default Variable mean(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.mean(axes));
    }

    /** Returns the product. */
    default Variable prod(int... axes) {
        return prod(Axes.of(axes));
    }

    /** Like {@link #prod(int...)}, and can keep the reduced axes. */
    default Variable prod(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.prod(axes));
    }

    /** Returns the largest element; ties share the gradient equally. */
    default Variable max(int... axes) {
        return max(Axes.of(axes));
    }

    /** Like {@link #max(int...)}, and can keep the reduced axes. */
    default Variable max(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.max(axes));
    }

    /** Returns the smallest element; ties share the gradient equally. */
    default Variable min(int... axes) {
        return min(Axes.of(axes));
    }

    /** Like {@link #min(int...)}, and can keep the reduced axes. */
    default Variable min(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.min(axes));
    }

    /** Returns the logarithm of the sum of exponentials. */
    default Variable logsumexp(int... axes) {
        return logsumexp(Axes.of(axes));
    }

    /** Like {@link #logsumexp(int...)}, and can keep the reduced axes. */
    default Variable logsumexp(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.logsumexp(axes));
    }

    /** Returns the population variance. */
    default Variable var(int... axes) {
        return var(Axes.of(axes));
    }

    /** Like {@link #var(int...)}, and can keep the reduced axes. */
    default Variable var(Axes axes) {
        return var(axes, 0);
    }

    /** Like {@link #var(Axes)}, dividing by the count less {@code correction}. */
    default Variable var(Axes axes, double correction) {
        return Recorder.apply((Variable) this, x -> x.var(axes, correction));
    }

    /** Returns the population standard deviation; where that is 0, so is its gradient. */
    default Variable std(int... axes) {
        return std(Axes.of(axes));
    }

    /** Like {@link #std(int...)}, and can keep the reduced axes. */
    default Variable std(Axes axes) {
        return std(axes, 0);
    }

    /** Like {@link #std(Axes)}, dividing by the count less {@code correction}. */
    default Variable std(Axes axes, double correction) {
        return Recorder.apply((Variable) this, x -> x.std(axes, correction));
    }

    /** Returns exponentials scaled to sum to 1 along the given axes. */
    default Variable softmax(int... axes) {
        return softmax(Axes.of(axes));
    }

    /** Like {@link #softmax(int...)}, and can take {@link Axes#none}. */
    default Variable softmax(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.softmax(axes));
    }

    /** Returns the logarithm of {@link #softmax(int...)} along the given axes. */
    default Variable logSoftmax(int... axes) {
        return logSoftmax(Axes.of(axes));
    }

    /** Like {@link #logSoftmax(int...)}, and can take {@link Axes#none}. */
    default Variable logSoftmax(Axes axes) {
        return Recorder.apply((Variable) this, x -> x.logSoftmax(axes));
    }

    /** Returns the running sums along an axis. */
    default Variable cumulativeSum(int axis) {
        return Recorder.apply((Variable) this, x -> x.cumulativeSum(axis));
    }
}
