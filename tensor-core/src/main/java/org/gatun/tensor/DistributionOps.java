package org.gatun.tensor;

import java.util.Objects;
import org.gatun.tensor.op.statistics.Histograms;
import org.gatun.tensor.op.statistics.Quantiles;

/** How the elements are distributed: medians, quantiles and histograms. */
public sealed interface DistributionOps permits Tensor {
    /** Returns the median along {@code axes}, or of all elements if none is given; a NaN makes it NaN. */
    default Tensor median(int... axes) {
        return median(Axes.of(axes));
    }

    /** Returns the median along {@code axes}. */
    default Tensor median(Axes axes) {
        return Quantiles.median((Tensor) this, axes);
    }

    /**
     * Returns the linearly interpolated quantile {@code q}, from 0 to 1, along {@code axes}, or of all elements if
     * none is given; a NaN makes it NaN.
     *
     * {@snippet :
     * double p99 = latencies.quantile(0.99).getDouble();
     * }
     */
    default Tensor quantile(double q, int... axes) {
        return quantile(q, Axes.of(axes));
    }

    /** Returns the linearly interpolated quantile {@code q} along {@code axes}. */
    default Tensor quantile(double q, Axes axes) {
        return quantile(q, axes, QuantileMethod.LINEAR);
    }

    /** Returns the quantile {@code q} along {@code axes}. */
    default Tensor quantile(double q, Axes axes, QuantileMethod method) {
        return Quantiles.quantile(
                (Tensor) this, Tensor.wrap(new double[] {q}, 1).select(0, 0), true, axes, method);
    }

    /** Returns several linearly interpolated quantiles from one sort; the axes of {@code q} come first. */
    default Tensor quantile(Tensor q, int... axes) {
        return quantile(q, Axes.of(axes));
    }

    /** Returns several linearly interpolated quantiles along {@code axes}; the axes of {@code q} come first. */
    default Tensor quantile(Tensor q, Axes axes) {
        return quantile(q, axes, QuantileMethod.LINEAR);
    }

    /** Returns several quantiles along {@code axes}; the axes of {@code q} come first. */
    default Tensor quantile(Tensor q, Axes axes, QuantileMethod method) {
        return Quantiles.quantile((Tensor) this, q, false, axes, method);
    }

    /**
     * Counts all elements in {@code bins} equal bins from the smallest to the largest.
     *
     * {@snippet :
     * Tensor counts = pixels.histogram(16).counts();
     * }
     */
    default Histogram histogram(long bins) {
        return Histograms.overRange((Tensor) this, bins, null);
    }

    /** Adds up {@code weights}, one for each element, in equal bins from the smallest element to the largest. */
    default Histogram histogram(long bins, Tensor weights) {
        return Histograms.overRange((Tensor) this, bins, Objects.requireNonNull(weights, "weights"));
    }

    /** Counts in equal bins from {@code low} to {@code high}, leaving out NaN and what lies outside. */
    default Histogram histogram(long bins, double low, double high) {
        return Histograms.between((Tensor) this, bins, low, high, null);
    }

    /** Adds up {@code weights}, one for each element, in equal bins from {@code low} to {@code high}. */
    default Histogram histogram(long bins, double low, double high, Tensor weights) {
        return Histograms.between((Tensor) this, bins, low, high, Objects.requireNonNull(weights, "weights"));
    }

    /** Counts between the ascending {@code edges}, leaving out NaN and what lies outside. */
    default Histogram histogram(Tensor edges) {
        return Histograms.withEdges((Tensor) this, edges, null);
    }

    /** Adds up {@code weights}, one for each element, between the ascending {@code edges}. */
    default Histogram histogram(Tensor edges, Tensor weights) {
        return Histograms.withEdges((Tensor) this, edges, Objects.requireNonNull(weights, "weights"));
    }

    /** Returns how often each integer from 0 to the largest occurs in this vector of non-negative integers. */
    default Tensor bincount() {
        return bincount(0);
    }

    /**
     * Returns how often each integer occurs, in at least {@code minLength} bins.
     *
     * {@snippet :
     * Tensor perDigit = labels.bincount(10);
     * }
     */
    default Tensor bincount(long minLength) {
        return Histograms.bincount((Tensor) this, null, minLength);
    }

    /** Returns the {@code FLOAT64} sum of the {@code weights} at which each integer occurs. */
    default Tensor bincount(Tensor weights) {
        return bincount(weights, 0);
    }

    /** Returns the {@code FLOAT64} sum of the {@code weights} of each integer, in at least {@code minLength} bins. */
    default Tensor bincount(Tensor weights, long minLength) {
        return Histograms.bincount((Tensor) this, Objects.requireNonNull(weights, "weights"), minLength);
    }
}
