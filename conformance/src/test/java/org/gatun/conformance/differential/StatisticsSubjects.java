package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.NUMBERS;

import java.util.List;
import java.util.Locale;
import org.gatun.tensor.DType;
import org.gatun.tensor.Histogram;
import org.gatun.tensor.QuantileMethod;
import org.gatun.tensor.Tensor;

/** Running totals, differences, quantiles and counts. */
final class StatisticsSubjects {
    private static final List<DType> MEASURES = Subject.dtypes(dtype -> dtype.isInteger() || dtype.isFloating());

    private StatisticsSubjects() {}

    static List<Subject> all() {
        return List.of(
                new Subject("cumulativeSum", NUMBERS, StatisticsSubjects::cumulativeSum),
                new Subject("cumulativeProd", NUMBERS, StatisticsSubjects::cumulativeProd),
                new Subject("diff", NUMBERS, StatisticsSubjects::diff),
                new Subject("median", MEASURES, StatisticsSubjects::median),
                new Subject("quantile", MEASURES, StatisticsSubjects::quantile),
                new Subject(
                        "histogram",
                        MEASURES.stream()
                                .filter(d -> !d.isFloating() || d.byteSize() > 2)
                                .toList(),
                        StatisticsSubjects::histogram),
                new Subject("bincount", Subject.INTEGERS, StatisticsSubjects::bincount));
    }

    private static void cumulativeSum(Trial t) {
        Tensor a = t.operand(Values.HOLED, 1);
        int axis = t.axis(a);
        boolean initial = t.oneIn(2);
        String sum = "lambda x: np.cumulative_sum(x, axis=b, include_initial=c)";
        if (t.dtype().realType() == DType.FLOAT64) {
            t.expect("(" + sum + ")(a)", a, axis, initial).from(() -> a.cumulativeSum(axis, initial));
            return;
        }
        t.expect("precise(" + sum + ", a)", a, axis, initial)
                .within(Bound.of("cumulativeSum"))
                .atScale("magnitude(" + sum + ", a)")
                .from(() -> a.cumulativeSum(axis, initial));
    }

    private static void cumulativeProd(Trial t) {
        Tensor a = ReductionSubjects.factors(t, t.shape(1, 4));
        int axis = t.axis(a);
        boolean initial = t.oneIn(2);
        t.expect("precise(lambda x: np.cumulative_prod(x, axis=b, include_initial=c), a)", a, axis, initial)
                .within(Bound.of("cumulativeProd"))
                .anyZeroSign()
                .from(() -> a.cumulativeProd(axis, initial));
    }

    private static void diff(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        int order = t.between(0, t.dtype() == DType.BFLOAT16 ? 1 : 3);
        if (order == 0 || t.oneIn(2)) {
            t.expect("np.diff(a, b, c)", a, order, axis).from(() -> a.diff(order, axis));
        } else {
            t.expect("np.diff(a, b, c, a, a)", a, order, axis).from(() -> a.diff(order, axis, a, a));
        }
    }

    private static void median(Trial t) {
        Tensor a = t.operand(Values.HOLED, 0);
        int[] axes = t.axes(a);
        boolean keep = t.oneIn(3);
        t.expect("over_axes(np.median, a, b, c)", a, axes, keep)
                .within(Bound.of("median"))
                .atScale("magnitude(lambda x: x, a)")
                .from(() -> a.median(ReductionSubjects.axes(axes, keep)));
    }

    private static void quantile(Trial t) {
        Tensor a = t.operand(Values.MODERATE, 0);
        if (a.size() == 0) {
            return;
        }
        int[] axes = t.axes(a);
        boolean keep = t.oneIn(3);
        double q = t.oneIn(2) ? t.between(0, 4) / 4.0 : t.random().nextDouble();
        QuantileMethod method = t.oneOf(List.of(QuantileMethod.values()));
        String quantile = "lambda x: np.quantile(x, d, b or None, method=e, keepdims=c)";
        t.expect("precise(" + quantile + ", a)", a, axes, keep, q, method.name().toLowerCase(Locale.ROOT))
                .within(Bound.of("quantile"))
                .atScale("magnitude(lambda x: x, a)")
                .from(() -> a.quantile(q, ReductionSubjects.axes(axes, keep), method));
    }

    private static void histogram(Trial t) {
        Tensor a = t.operand(Values.MODERATE, 0);
        int bins = t.between(1, 12);
        switch (t.between(0, 2)) {
            case 0 -> t.expect("np.histogram(a, b)", a, bins).from(() -> parts(a.histogram(bins)));
            case 1 -> t.expect("np.histogram(a, b, (-1.0, 5.0))", a, bins).from(() -> parts(a.histogram(bins, -1, 5)));
            default -> {
                Tensor edges = t.exactOperand(
                        t.draw(Values.MODERATE, DType.FLOAT64, bins + 1).sort());
                t.expect("np.histogram(a, b)", a, edges).from(() -> parts(a.histogram(edges)));
            }
        }
    }

    private static void bincount(Trial t) {
        Tensor a = t.operand(t.tensors().uniform(t.dtype(), 0, 20, t.shape(1, 1)));
        Tensor b = t.operand(t.draw(Values.MODERATE, DType.INT16, a.size()));
        int minLength = t.between(0, 30);
        t.expect(
                        "np.bincount(a.astype(int), minlength=c), np.bincount(a.astype(int), b).astype(float)",
                        a,
                        b,
                        minLength)
                .from(() -> List.of(a.bincount(minLength), a.bincount(b)));
    }

    private static List<Tensor> parts(Histogram histogram) {
        return List.of(histogram.counts(), histogram.edges());
    }
}
