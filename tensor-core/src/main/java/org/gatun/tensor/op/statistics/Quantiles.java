package org.gatun.tensor.op.statistics;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.QuantileMethod;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.keys.AxisGroup;
import org.gatun.tensor.op.sort.PartialSort;

/** Order statistics, read from sorted rows. A NaN sorts last, so the end of a row tells whether it holds one. */
public final class Quantiles {
    private Quantiles() {}

    /** Returns the middle element along the axes, or the mean of the middle two. */
    public static Tensor median(Tensor t, Axes axes) {
        if (t.dtype() == DType.STRING) {
            throw new IllegalArgumentException(
                    "median: STRING elements cannot be averaged; sort them and select the middle one");
        }
        AxisGroup group = AxisGroup.of("median", t, axes);
        long n = group.length();
        try (Scope scope = Scope.open()) {
            Tensor sorted = sortedRows(t, group, 0.5);
            Tensor middle = n == 0 ? sorted : sorted.slice(Index.all(), Index.range((n - 1) / 2, n / 2 + 1));
            return scope.keep(
                    (n == 0 ? middle.mean(1) : nanWhereLastIs(sorted, middle.mean(1))).reshape(group.resultShape()));
        }
    }

    /** Returns the quantiles {@code q} along the axes; a {@code weak} q does not widen a floating result. */
    public static Tensor quantile(Tensor t, Tensor q, boolean weak, Axes axes, QuantileMethod method) {
        RealReader.require("quantile", "values", t);
        RealReader.require("quantile", "quantiles", q);
        AxisGroup group = AxisGroup.of("quantile", t, axes);
        if (group.length() == 0) {
            throw new IllegalArgumentException(
                    "quantile: %s has no elements along the reduced axes; check for an empty tensor first"
                            .formatted(t.shape()));
        }
        boolean interpolates = method == QuantileMethod.LINEAR || method == QuantileMethod.MIDPOINT;
        if (interpolates && t.dtype() == DType.BOOL) {
            throw new IllegalArgumentException(
                    "quantile: cannot interpolate between BOOL elements; cast them to a number first");
        }
        double[] fractions = q.toDoubleArray();
        for (double fraction : fractions) {
            if (!(fraction >= 0 && fraction <= 1)) {
                throw new IllegalArgumentException("quantile: q is " + fraction + "; pass fractions from 0 to 1");
            }
        }
        long[] shape = Shapes.append(q.shape().toArray(), group.resultShape());
        DType promoted = weak ? t.dtype() : DType.resultType(t.dtype(), q.dtype());
        DType dtype = promoted.isFloating() ? promoted : DType.FLOAT64;
        try (Scope scope = Scope.open()) {
            Tensor sorted = sortedRows(t, group, fractions);
            Tensor result = interpolates
                    ? Engine.apply(new Interpolation(fractions, method), sorted).astype(dtype)
                    : pick(sorted, fractions, method);
            return scope.keep(result.reshape(shape));
        }
    }

    /** Returns rows that are sorted at least around the {@code fractions} of their length, and at their end. */
    private static Tensor sortedRows(Tensor t, AxisGroup group, double... fractions) {
        long n = group.length();
        Tensor rows = group.movedLast(t).reshape(group.resultSize(), n);
        if (!PartialSort.pays(t.dtype(), n, 2 * fractions.length + 1)) return rows.sort();
        long[] ranks = new long[2 * fractions.length + 1];
        for (int i = 0; i < fractions.length; i++) {
            ranks[2 * i] = (long) rank(fractions[i], n, QuantileMethod.LOWER);
            ranks[2 * i + 1] = Math.min(ranks[2 * i] + 1, n - 1);
        }
        ranks[ranks.length - 1] = n - 1;
        return Engine.apply(new PartialSort(ranks), rows);
    }

    private static Tensor nanWhereLastIs(Tensor sorted, Tensor result) {
        if (!sorted.dtype().isFloating() && !sorted.dtype().isComplex()) return result;
        Tensor last = sorted.select(1, -1);
        return Tensor.where(last.isnan(), last, result);
    }

    private static Tensor pick(Tensor sorted, double[] fractions, QuantileMethod method) {
        long[] ranks = new long[fractions.length];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = (long) rank(fractions[i], sorted.size(1), method);
        }
        return nanWhereLastIs(sorted, sorted.transpose().take(Tensor.wrap(ranks, ranks.length), 0));
    }

    /** The quantiles of sorted rows that lie between two elements. */
    private record Interpolation(double[] fractions, QuantileMethod method) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            return new TensorType(DType.FLOAT64, fractions.length, x[0].size(0));
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            Tensor sorted = x[0];
            long rows = sorted.size(0);
            long n = sorted.size(1);
            try (Pins pins = new Pins()) {
                RealReader values = RealReader.of(pins, sorted);
                Tensor result = type.allocate(label());
                long output = pins.address(result);
                for (int i = 0; i < fractions.length; i++) {
                    double rank = rank(fractions[i], n, method);
                    long below = (long) rank;
                    double weight = rank - (double) below;
                    for (long row = 0; row < rows; row++) {
                        double low = values.doubleAt(row * n + below);
                        double high = values.doubleAt(row * n + Math.min(below + 1, n - 1));
                        // Stepping from the nearer end keeps the result between the two.
                        double value = weight < 0.5 ? low + (high - low) * weight : high - (high - low) * (1 - weight);
                        if (!Double.isFinite(value)) {
                            // The gap is infinite, which says nothing of a point on an end or between two large
                            // numbers.
                            value = weight == 0 ? low : low * (1 - weight) + high * weight;
                        }
                        double last = values.doubleAt(row * n + n - 1);
                        Raw.setDouble(output + Double.BYTES * (i * rows + row), Double.isNaN(last) ? last : value);
                    }
                }
                return result;
            }
        }
    }

    private static double rank(double fraction, long n, QuantileMethod method) {
        double exact = fraction * (double) (n - 1);
        return switch (method) {
            case LINEAR -> exact;
            case LOWER -> Math.floor(exact);
            case HIGHER -> Math.ceil(exact);
            case NEAREST -> Math.rint(exact);
            case MIDPOINT -> (Math.floor(exact) + Math.ceil(exact)) / 2;
        };
    }
}
