package org.gatun.tensor.op.statistics;

import org.gatun.tensor.DType;
import org.gatun.tensor.Histogram;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.op.search.BinarySearch;
import org.jspecify.annotations.Nullable;

/** Histograms over equal bins, given edges, or the non-negative integers. */
public final class Histograms {
    private Histograms() {}

    /** Counts in equal bins from the smallest element to the largest. */
    public static Histogram overRange(Tensor t, long bins, @Nullable Tensor weights) {
        RealReader.require("histogram", "values", t);
        if (t.size() == 0) return between(t, bins, 0, 1, weights);
        double low;
        double high;
        try (Scope _ = Scope.open()) {
            low = t.min().getDouble();
            high = t.max().getDouble();
        }
        return equalBins(t, bins, low, high, edgeType(t), weights);
    }

    /** Counts in equal bins from {@code low} to {@code high}. */
    public static Histogram between(Tensor t, long bins, double low, double high, @Nullable Tensor weights) {
        RealReader.require("histogram", "values", t);
        return equalBins(t, bins, low, high, DType.FLOAT64, weights);
    }

    /** Counts between consecutive {@code edges}. */
    public static Histogram withEdges(Tensor t, Tensor edges, @Nullable Tensor weights) {
        RealReader.require("histogram", "values", t);
        RealReader.require("histogram", "edges", edges);
        Tally.requireWeights("histogram", t, weights);
        if (edges.ndim() != 1 || edges.size() == 0) {
            throw new IllegalArgumentException(
                    "histogram: edges of shape " + edges.shape() + " bound no bins; pass an ascending vector");
        }
        try (Scope scope = Scope.open()) {
            if (!edges.slice(":-1").lessEqual(edges.slice("1:")).all().getBoolean()) {
                throw new IllegalArgumentException(
                        "histogram: the edges " + edges + " do not ascend; sort them and leave out NaN");
            }
            // Of mixed signs, a value with the top bit set is outside the edges, and the others are the same in both.
            boolean mixed = BinarySearch.mixesSigns(t, edges);
            DType dtype = !mixed
                    ? DType.resultType(t.dtype(), edges.dtype())
                    : t.dtype() == DType.UINT64 ? DType.INT64 : DType.UINT64;

            long bins = edges.size() - 1;
            Tensor counts = Tally.of(
                    "histogram",
                    bins,
                    weights,
                    mixed ? Tally.Rule.EDGES_OF_OTHER_SIGN : Tally.Rule.EDGES,
                    t.dtype() == dtype ? t : t.astype(dtype),
                    edges.astype(dtype));
            return new Histogram(scope.keep(inTypeOf(weights, counts)), scope.keep(edges.copy()));
        }
    }

    /** Counts each value of a vector of non-negative integers, in at least {@code minLength} bins. */
    public static Tensor bincount(Tensor t, @Nullable Tensor weights, long minLength) {
        if (t.ndim() != 1 || !(t.dtype().isInteger() || t.dtype() == DType.BOOL)) {
            throw new IllegalArgumentException(
                    "bincount: cannot count %s of shape %s; pass a vector of integers".formatted(t.dtype(), t.shape()));
        }
        if (minLength < 0) {
            throw new IllegalArgumentException("bincount: minLength is " + minLength + "; pass 0 or more");
        }
        Tally.requireWeights("bincount", t, weights);
        try (Scope scope = Scope.open()) {
            long bins = t.size() == 0 ? minLength : Math.max(minLength, largest(t) + 1);
            return scope.keep(Tally.of("bincount", bins, weights, Tally.Rule.VALUES, t));
        }
    }

    private static long largest(Tensor t) {
        Tensor min = t.min();
        Tensor max = t.max();
        if (min.getDouble() < 0 || max.getDouble() >= 0x1p60) {
            throw new IllegalArgumentException(
                    "bincount: the values range from %s to %s; pass small non-negative integers, or use uniqueCounts"
                            .formatted(min, max));
        }
        return max.astype(DType.INT64).getLong();
    }

    private static DType edgeType(Tensor t) {
        return t.dtype().isFloating() ? t.dtype() : DType.FLOAT64;
    }

    private static Histogram equalBins(
            Tensor t, long bins, double low, double high, DType arithmetic, @Nullable Tensor weights) {
        Tally.requireWeights("histogram", t, weights);
        if (bins < 1 || bins == Long.MAX_VALUE) {
            throw new IllegalArgumentException("histogram: cannot make " + bins + " bins; pass a positive count");
        }
        if (!(low <= high) || !Double.isFinite(high - low)) {
            throw new IllegalArgumentException(
                    "histogram: cannot divide the range from %s to %s; pass finite bounds in ascending order"
                            .formatted(low, high));
        }
        double margin = low == high ? 0.5 : 0;
        try (Scope scope = Scope.open()) {
            Tensor edges =
                    evenEdges(low - margin, high + margin, bins, arithmetic).astype(edgeType(t));
            if (!edges.slice(":-1").less(edges.slice("1:")).all().getBoolean()) {
                throw new IllegalArgumentException(
                        "histogram: %s cannot tell %d bins apart from %s to %s; use fewer bins or a wider dtype"
                                .formatted(edges.dtype(), bins, low, high));
            }
            Tensor counts = Tally.of("histogram", bins, weights, Tally.Rule.EVEN, t, edges.astype(DType.FLOAT64));
            return new Histogram(scope.keep(inTypeOf(weights, counts)), scope.keep(edges));
        }
    }

    /** Rounds each step as NumPy does, because the last bit of an edge decides the bin of a value that lies on it. */
    private static Tensor evenEdges(double low, double high, long bins, DType dtype) {
        Tensor first = Tensor.scalar(dtype, low);
        Tensor last = Tensor.scalar(dtype, high);
        Tensor step = last.subtract(first).divide(bins);
        Tensor edges = Tensor.arange(bins + 1).astype(dtype).multiply(step).add(first);
        edges.select(0, -1).copyFrom(last);
        return edges;
    }

    private static Tensor inTypeOf(@Nullable Tensor weights, Tensor counts) {
        return weights == null ? counts : counts.astype(weights.dtype());
    }
}
