package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.ALL;
import static org.gatun.conformance.differential.Subject.NUMBERS;

import java.util.List;
import java.util.Locale;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Side;
import org.gatun.tensor.SortOrder;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.TopK;
import org.gatun.tensor.UniqueAll;
import org.gatun.tensor.UniqueCounts;
import org.gatun.tensor.UniqueInverse;

/** Sorting, searching and the set functions. */
final class OrderSubjects {
    private OrderSubjects() {}

    static List<Subject> all() {
        return List.of(
                new Subject("sort", ALL, OrderSubjects::sort),
                new Subject("argsort", ALL, OrderSubjects::argsort),
                new Subject("topk", ALL, OrderSubjects::topk),
                new Subject("argmax", NUMBERS, t -> extreme(t, true)),
                new Subject("argmin", NUMBERS, t -> extreme(t, false)),
                new Subject("searchsorted", NUMBERS, OrderSubjects::searchsorted),
                new Subject("unique", ALL, OrderSubjects::unique),
                new Subject("isin", ALL, OrderSubjects::isin));
    }

    private static void sort(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        t.expect("np.sort(a, b, stable=True), np.take_along_axis(a, descending(a, b), b)", a, axis)
                .anyZeroSign()
                .from(() -> List.of(a.sort(axis), a.sort(axis, SortOrder.DESCENDING)));
    }

    private static void argsort(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        t.expect("np.argsort(a, b, stable=True), descending(a, b)", a, axis)
                .from(() -> List.of(a.argsort(axis), a.argsort(axis, SortOrder.DESCENDING)));
    }

    private static void topk(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        int k = t.between(0, t.oneIn(2) ? a.size(axis) : Math.min(5, a.size(axis)));
        t.expect("(i := descending(a, b).take(np.arange(c), b)), np.take_along_axis(a, i, b)", a, axis, k)
                .from(() -> {
                    TopK top = a.topk(k, axis);
                    return List.of(top.indices(), top.values());
                });
    }

    private static void extreme(Trial t, boolean largest) {
        Tensor a = t.operand(t.oneIn(2) ? Values.SPECIAL : Values.HOLED, 0);
        String function = largest ? "np.argmax" : "np.argmin";
        if (a.ndim() == 0 || t.oneIn(3)) {
            t.expect(function + "(a)", a).from(() -> largest ? a.argmax() : a.argmin());
            return;
        }
        int axis = t.axis(a);
        t.expect(function + "(a, b), " + function + "(a, b, keepdims=True)", a, axis)
                .from(() -> largest
                        ? List.of(a.argmax(axis), a.argmax(Axes.keep(axis)))
                        : List.of(a.argmin(axis), a.argmin(Axes.keep(axis))));
    }

    private static void searchsorted(Trial t) {
        Tensor b = t.operand();
        Tensor unsorted = t.draw(Values.SPECIAL, t.partner(), t.between(0, 40));
        Tensor a = t.exactOperand(unsorted.sort());
        Side side = t.oneOf(List.of(Side.values()));
        t.expect("(np.searchsorted(a, b, c),) * 2", a, b, side.name().toLowerCase(Locale.ROOT))
                .from(() -> List.of(a.searchsorted(b, side), unsorted.searchsorted(b, side, unsorted.argsort())));
    }

    private static void unique(Trial t) {
        Tensor a = t.operand();
        t.expect("[np.unique_all(a)[i] for i in (0, 1, 2, 3, 0, 3, 0, 2, 0)]", a)
                .anyZeroSign()
                .from(() -> {
                    UniqueAll all = a.uniqueAll();
                    UniqueCounts counts = a.uniqueCounts();
                    UniqueInverse inverse = a.uniqueInverse();
                    return List.of(
                            all.values(),
                            all.indices(),
                            all.inverseIndices(),
                            all.counts(),
                            counts.values(),
                            counts.counts(),
                            inverse.values(),
                            inverse.inverseIndices(),
                            a.uniqueValues());
                });
    }

    private static void isin(Trial t) {
        Tensor a = t.operand();
        DType other = t.partner();
        Tensor b = t.operand(other, t.tensors().shape(2, 5));
        boolean invert = t.oneIn(2);
        t.expect("np.equal.outer(a, b.ravel()).any(-1) ^ c", a, b, invert).from(() -> a.isin(b, invert));
    }
}
