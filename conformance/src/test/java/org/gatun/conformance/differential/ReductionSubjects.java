package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.NUMBERS;
import static org.gatun.conformance.differential.Subject.REALS;

import java.util.List;
import java.util.function.BiFunction;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;

/** Reductions along random sets of axes, and the softmax family. */
final class ReductionSubjects {
    /** A reduction's options, where {@code b} holds the axes and {@code c} says whether they are kept. */
    private static final String OPTIONS = "axis=b or None, keepdims=c";

    private ReductionSubjects() {}

    static List<Subject> all() {
        return List.of(
                rounded("sum", "np.sum", Tensor::sum),
                rounded("nansum", "np.nansum", Tensor::nansum),
                rounded("mean", "np.mean", Tensor::mean),
                rounded("nanmean", "np.nanmean", Tensor::nanmean),
                exact("min", "np.min", NUMBERS, Tensor::min),
                exact("max", "np.max", NUMBERS, Tensor::max),
                exact("nanmin", "np.nanmin", NUMBERS, Tensor::nanmin),
                exact("nanmax", "np.nanmax", NUMBERS, Tensor::nanmax),
                exact("all", "np.all", NUMBERS, Tensor::all),
                exact("any", "np.any", NUMBERS, Tensor::any),
                exact("countNonzero", "np.count_nonzero", NUMBERS, Tensor::countNonzero),
                new Subject("sum(dtype)", Subject.INTEGERS, ReductionSubjects::inDtype),
                new Subject("prod", NUMBERS, ReductionSubjects::prod),
                new Subject("var", NUMBERS, t -> spread(t, "var")),
                new Subject("std", NUMBERS, t -> spread(t, "std")),
                new Subject("logsumexp", REALS, ReductionSubjects::logsumexp),
                new Subject("softmax", REALS, t -> softmax(t, false)),
                new Subject("logSoftmax", REALS, t -> softmax(t, true)));
    }

    private static Subject exact(
            String name, String function, List<DType> dtypes, BiFunction<Tensor, Axes, Tensor> call) {
        return new Subject(name, dtypes, t -> {
            // Which of several complex NaNs NumPy returns depends on the order of its loops.
            Values range = t.oneIn(2) ? Values.SPECIAL : Values.HOLED;
            Tensor a = t.operand(t.dtype().isComplex() ? Values.MODERATE : range, 0);
            int[] axes = t.axes(a);
            boolean keep = t.oneIn(3);
            t.expect(function + "(a, " + OPTIONS + ")", a, axes, keep)
                    .anyZeroSign()
                    .from(() -> call.apply(a, axes(axes, keep)));
        });
    }

    private static Subject rounded(String name, String function, BiFunction<Tensor, Axes, Tensor> call) {
        return new Subject(name, NUMBERS, t -> {
            Tensor a = t.operand(t.dtype().isComplex() ? Values.MODERATE : Values.HOLED, 0);
            int[] axes = t.axes(a);
            boolean keep = t.oneIn(3);
            String reduction = "lambda x: pairwise(" + function + ", x, b, c)";
            t.expect("precise(" + reduction + ", a)", a, axes, keep)
                    .within(Bound.of(name))
                    .atScale("magnitude(" + reduction + ", a)")
                    .from(() -> call.apply(a, axes(axes, keep)));
        });
    }

    /** Factors are mostly one, so that products neither overflow nor gather more roundings than the bound allows. */
    static Tensor factors(Trial t, long[] shape) {
        Tensor values = t.draw(t.dtype().isComplex() ? Values.MODERATE : Values.HOLED, t.dtype(), shape);
        if (t.dtype().isFloating() || t.dtype().isComplex()) {
            Tensor thinned =
                    NumPy.eval("np.where(np.arange(a.size).reshape(a.shape) % (a.size // 6 + 1), 1, a)", values);
            values = thinned.astype(t.dtype());
        }
        return t.exactOperand(values);
    }

    private static void prod(Trial t) {
        Tensor a = factors(t, t.shape());
        int[] axes = t.axes(a);
        boolean keep = t.oneIn(3);
        t.expect("precise(lambda x: np.prod(x, " + OPTIONS + "), a)", a, axes, keep)
                .within(Bound.of("prod"))
                .anyZeroSign()
                .from(() -> a.prod(axes(axes, keep)));
    }

    private static void inDtype(Trial t) {
        Tensor a = t.operand();
        int[] axes = t.axes(a);
        DType dtype = t.oneOf(Subject.INTEGERS);
        t.expect("a.sum(b or None, c), a.prod(b or None, c)", a, axes, Subject.numpyName(dtype))
                .from(() -> List.of(a.sum(Axes.of(axes), dtype), a.prod(Axes.of(axes), dtype)));
    }

    private static void spread(Trial t, String name) {
        Tensor a = t.operand(t.dtype().isFloating() ? Values.HOLED : Values.MODERATE, 0);
        int[] axes = t.axes(a);
        boolean keep = t.oneIn(3);
        int correction = t.between(0, 1);
        t.expect("precise(lambda x: np." + name + "(x, ddof=d, " + OPTIONS + "), a)", a, axes, keep, correction)
                .within(Bound.of(name))
                .atScale("magnitude(lambda x: x, a)")
                .from(() ->
                        name.equals("var") ? a.var(axes(axes, keep), correction) : a.std(axes(axes, keep), correction));
    }

    private static void logsumexp(Trial t) {
        Tensor a = t.operand(t.dtype().isFloating() ? Values.HOLED : Values.MODERATE, 0);
        int[] axes = t.axes(a);
        boolean keep = t.oneIn(3);
        t.expect("precise(lambda x: logsumexp(x, " + OPTIONS + "), inexact(a))", a, axes, keep)
                .within(Bound.of("logsumexp"))
                .atScale("max(1, magnitude(lambda x: x, a))")
                .from(() -> a.logsumexp(axes(axes, keep)));
    }

    private static void softmax(Trial t, boolean logarithm) {
        Tensor a = t.operand(Values.MODERATE, 1);
        int axis = t.axis(a);
        String logs = "x - logsumexp(x, b, True)";
        if (logarithm) {
            t.expect("precise(lambda x: " + logs + ", inexact(a))", a, axis)
                    .within(Bound.of("logSoftmax"))
                    .atScale("1")
                    .from(() -> a.logSoftmax(axis));
        } else {
            t.expect("precise(lambda x: np.exp(" + logs + "), inexact(a))", a, axis)
                    .within(Bound.of("softmax"))
                    .from(() -> a.softmax(axis));
        }
    }

    static Axes axes(int[] axes, boolean keep) {
        return keep ? Axes.keep(axes) : Axes.of(axes);
    }
}
