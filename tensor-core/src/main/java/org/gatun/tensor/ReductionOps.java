package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.op.elementwise.Cast;
import org.gatun.tensor.op.reduce.Exponentials;
import org.gatun.tensor.op.reduce.Extremum;
import org.gatun.tensor.op.reduce.Product;
import org.gatun.tensor.op.reduce.Spread;
import org.gatun.tensor.op.reduce.StatisticTerm;
import org.gatun.tensor.op.reduce.Statistics;
import org.gatun.tensor.op.reduce.Summation;

/** Reductions along any axes; no axes means all, and gives a 0-d tensor. */
public sealed interface ReductionOps permits Tensor {
    /** Returns the sum; integers and {@code BOOL} add up in 64 bits, and floats in twice their precision. */
    default Tensor sum(int... axes) {
        return sum(Axes.of(axes));
    }

    /** Like {@link #sum(int...)}, and can keep the reduced axes. */
    default Tensor sum(Axes axes) {
        return Elementwise.reduce("sum", Summation.SUM, axes, StatisticTerm.SAME, this);
    }

    /** Like {@link #sum(Axes)}, of the elements converted to a dtype, which the result has too. */
    default Tensor sum(Axes axes, DType dtype) {
        return Statistics.total("sum", Summation.SUM, (Tensor) this, axes, dtype);
    }

    /** Returns the product; integers and {@code BOOL} multiply in 64 bits. */
    default Tensor prod(int... axes) {
        return prod(Axes.of(axes));
    }

    /** Like {@link #prod(int...)}, and can keep the reduced axes. */
    default Tensor prod(Axes axes) {
        return Elementwise.reduce("prod", Product.PROD, axes, StatisticTerm.SAME, this);
    }

    /** Like {@link #prod(Axes)}, of the elements converted to a dtype, which the result has too. */
    default Tensor prod(Axes axes, DType dtype) {
        return Statistics.total("prod", Product.PROD, (Tensor) this, axes, dtype);
    }

    /** Returns the mean; integers give {@code FLOAT64}. */
    default Tensor mean(int... axes) {
        return mean(Axes.of(axes));
    }

    /** Like {@link #mean(int...)}, and can keep the reduced axes. */
    default Tensor mean(Axes axes) {
        return Elementwise.reduce("mean", Summation.MEAN, axes, StatisticTerm.SAME, this);
    }

    /** Returns the variance of the population. */
    default Tensor var(int... axes) {
        return var(Axes.of(axes));
    }

    /** Like {@link #var(int...)}, and can keep the reduced axes. */
    default Tensor var(Axes axes) {
        return var(axes, 0);
    }

    /** Like {@link #var(Axes)}, dividing by the count less {@code correction}; 1 gives the sample's. */
    default Tensor var(Axes axes, double correction) {
        return Engine.apply(new Spread(axes, correction, false), (Tensor) this);
    }

    /** Returns the standard deviation of the population. */
    default Tensor std(int... axes) {
        return std(Axes.of(axes));
    }

    /** Like {@link #std(int...)}, and can keep the reduced axes. */
    default Tensor std(Axes axes) {
        return std(axes, 0);
    }

    /** Like {@link #std(Axes)}, dividing by the count less {@code correction}; 1 gives the sample's. */
    default Tensor std(Axes axes, double correction) {
        return Engine.apply(new Spread(axes, correction, true), (Tensor) this);
    }

    /** Returns the largest element; NaN wins. */
    default Tensor max(int... axes) {
        return max(Axes.of(axes));
    }

    /** Like {@link #max(int...)}, and can keep the reduced axes. */
    default Tensor max(Axes axes) {
        return Elementwise.reduce("max", Extremum.MAX, axes, StatisticTerm.SAME, this);
    }

    /** Returns the smallest element; NaN wins. */
    default Tensor min(int... axes) {
        return min(Axes.of(axes));
    }

    /** Like {@link #min(int...)}, and can keep the reduced axes. */
    default Tensor min(Axes axes) {
        return Elementwise.reduce("min", Extremum.MIN, axes, StatisticTerm.SAME, this);
    }

    /** Returns whether every element is non-zero. */
    default Tensor all(int... axes) {
        return all(Axes.of(axes));
    }

    /** Like {@link #all(int...)}, and can keep the reduced axes. */
    default Tensor all(Axes axes) {
        return Elementwise.reduce("all", Extremum.ALL, axes, StatisticTerm.SAME, this);
    }

    /** Returns whether some element is non-zero. */
    default Tensor any(int... axes) {
        return any(Axes.of(axes));
    }

    /** Like {@link #any(int...)}, and can keep the reduced axes. */
    default Tensor any(Axes axes) {
        return Elementwise.reduce("any", Extremum.ANY, axes, StatisticTerm.SAME, this);
    }

    /** Returns the number of non-zero elements. */
    default Tensor countNonzero(int... axes) {
        return countNonzero(Axes.of(axes));
    }

    /** Like {@link #countNonzero(int...)}, and can keep the reduced axes. */
    default Tensor countNonzero(Axes axes) {
        return Elementwise.reduce("countNonzero", Summation.SUM, axes, Cast.to(DType.BOOL), this);
    }

    /** Returns the sum, counting NaN as zero. */
    default Tensor nansum(int... axes) {
        return nansum(Axes.of(axes));
    }

    /** Like {@link #nansum(int...)}, and can keep the reduced axes. */
    default Tensor nansum(Axes axes) {
        return Elementwise.reduce("nansum", Summation.SUM, axes, StatisticTerm.NAN_AS_ZERO, this);
    }

    /** Returns the mean of the elements that are not NaN. */
    default Tensor nanmean(int... axes) {
        return nanmean(Axes.of(axes));
    }

    /** Like {@link #nanmean(int...)}, and can keep the reduced axes. */
    default Tensor nanmean(Axes axes) {
        return Statistics.nanMean((Tensor) this, axes);
    }

    /** Returns the largest element that is not NaN, or NaN if there is none. */
    default Tensor nanmax(int... axes) {
        return nanmax(Axes.of(axes));
    }

    /** Like {@link #nanmax(int...)}, and can keep the reduced axes. */
    default Tensor nanmax(Axes axes) {
        return Elementwise.reduce("nanmax", Extremum.NANMAX, axes, StatisticTerm.SAME, this);
    }

    /** Returns the smallest element that is not NaN, or NaN if there is none. */
    default Tensor nanmin(int... axes) {
        return nanmin(Axes.of(axes));
    }

    /** Like {@link #nanmin(int...)}, and can keep the reduced axes. */
    default Tensor nanmin(Axes axes) {
        return Elementwise.reduce("nanmin", Extremum.NANMIN, axes, StatisticTerm.SAME, this);
    }

    /** Returns the logarithm of the sum of the exponentials, without overflow. */
    default Tensor logsumexp(int... axes) {
        return logsumexp(Axes.of(axes));
    }

    /** Like {@link #logsumexp(int...)}, and can keep the reduced axes. */
    default Tensor logsumexp(Axes axes) {
        return Engine.apply(new Exponentials(Exponentials.Form.LOGSUMEXP, axes), (Tensor) this);
    }

    /** Returns the exponentials scaled to add up to 1 along the axes; as in SciPy, no axes means all. */
    default Tensor softmax(int... axes) {
        return softmax(Axes.of(axes));
    }

    /** Like {@link #softmax(int...)}, and can take {@link Axes#none}. */
    default Tensor softmax(Axes axes) {
        return Engine.apply(new Exponentials(Exponentials.Form.SOFTMAX, axes), (Tensor) this);
    }

    /** Returns the logarithm of {@link #softmax(int...)}, computed without underflow. */
    default Tensor logSoftmax(int... axes) {
        return logSoftmax(Axes.of(axes));
    }

    /** Like {@link #logSoftmax(int...)}, and can take {@link Axes#none}. */
    default Tensor logSoftmax(Axes axes) {
        return Engine.apply(new Exponentials(Exponentials.Form.LOG_SOFTMAX, axes), (Tensor) this);
    }
}
