package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.ALL;
import static org.gatun.conformance.differential.Subject.NUMBERS;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.PadMode;
import org.gatun.tensor.Tensor;

/** The functions that copy elements into a new order. */
final class CopySubjects {
    private CopySubjects() {}

    static List<Subject> all() {
        return List.of(
                Subject.simple("copy", ALL, "a", Tensor::copy),
                Subject.simple("contiguous", ALL, "a", Tensor::contiguous),
                Subject.simple("flatten", ALL, "a.flatten()", Tensor::flatten),
                new Subject("copyFrom", ALL, CopySubjects::copyFrom),
                new Subject("copyFrom(overlapping)", ALL, CopySubjects::copyFromItself),
                new Subject("fill", NUMBERS, CopySubjects::fill),
                new Subject("concat", ALL, CopySubjects::concat),
                new Subject("stack", ALL, CopySubjects::stack),
                new Subject("repeat", ALL, CopySubjects::repeat),
                new Subject("roll", ALL, CopySubjects::roll),
                new Subject("tile", ALL, CopySubjects::tile),
                new Subject("tril", NUMBERS, t -> triangle(t, true)),
                new Subject("triu", NUMBERS, t -> triangle(t, false)),
                new Subject("diag", NUMBERS, CopySubjects::diag),
                new Subject("pad", NUMBERS, CopySubjects::pad));
    }

    private static void copyFrom(Trial t) {
        long[] shape = t.shape();
        Tensor a = t.writable(t.draw(Values.MODERATE, t.dtype(), shape));
        Tensor b = t.operand(t.dtype(), t.broadcastable(shape));
        t.expect("np.broadcast_to(b, a.shape)", a, b).from(() -> {
            a.copyFrom(b);
            return a;
        });
    }

    private static void copyFromItself(Trial t) {
        Tensor a = t.writable(t.draw(Values.SPECIAL, t.dtype(), t.shape(1, 3)));
        List<String> slices = t.oneOf(List.of(
                List.of("1:", ":-1"),
                List.of("..., :-1", "..., 1:"),
                List.of("...", "..., ::-1"),
                List.of("::-1", "..."),
                List.of("...", "-1:")));
        t.expect("assigned(a, np.s_[" + slices.get(0) + "], a[" + slices.get(1) + "].copy())", a)
                .from(() -> {
                    a.slice(slices.get(0)).copyFrom(a.slice(slices.get(1)));
                    return a;
                });
    }

    private static void fill(Trial t) {
        Tensor a = t.writable(t.draw(Values.MODERATE, t.dtype(), t.shape()));
        long value = t.between(0, t.dtype() == DType.BOOL ? 1 : 100);
        t.expect("np.full_like(a, b)", a, value).from(() -> {
            a.fill(value);
            return a;
        });
    }

    private static void concat(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        long[] shape = a.shape().toArray();
        shape[Math.floorMod(axis, a.ndim())] = t.between(0, 4);
        Tensor b = t.operand(t.partner(), shape);
        t.expect("np.concat([a, b, a], c)", a, b, axis).from(() -> Tensor.concat(axis, a, b, a));
    }

    private static void stack(Trial t) {
        Tensor a = t.operand();
        Tensor b = t.operand(t.partner(), a.shape().toArray());
        int axis = t.between(-a.ndim() - 1, a.ndim());
        t.expect("np.stack([a, b], c)", a, b, axis).from(() -> Tensor.stack(axis, a, b));
    }

    private static void repeat(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        long count = t.between(0, 3);
        Tensor counts = t.operand(t.tensors().uniform(DType.INT32, 0, 3, a.size(axis)));
        t.expect("np.repeat(a, b), np.repeat(a, b, c), np.repeat(a, d, c)", a, count, axis, counts)
                .keepingDtype()
                .from(() -> List.of(a.repeat(count), a.repeat(count, axis), a.repeat(counts, axis)));
    }

    private static void roll(Trial t) {
        Tensor a = t.operand(1);
        int[] axes = Stream.generate(() -> t.axis(a))
                .limit(t.between(1, 3))
                .mapToInt(axis -> axis)
                .toArray();
        long[] shifts = t.random().longs(axes.length, -9, 10).toArray();
        t.expect("np.roll(a, b[0]), np.roll(a, b, c)", a, shifts, axes)
                .from(() -> List.of(a.roll(shifts[0]), a.roll(shifts, axes)));
    }

    private static void tile(Trial t) {
        Tensor a = t.operand();
        long[] counts = t.random().longs(t.between(1, 3), t.oneIn(8) ? 0 : 1, 3).toArray();
        t.expect("np.tile(a, b)", a, counts).from(() -> a.tile(counts));
    }

    private static void triangle(Trial t, boolean lower) {
        Tensor a = t.operand(2);
        int k = t.between(-5, 5);
        t.expect(lower ? "np.tril(a, b)" : "np.triu(a, b)", a, k).from(() -> lower ? a.tril(k) : a.triu(k));
    }

    private static void diag(Trial t) {
        Tensor a = t.operand(t.dtype(), t.shape(t.isLarge() ? 2 : 1, 2));
        int k = t.between(-4, 4);
        t.expect("np.diag(a, b)", a, k).from(() -> a.diag(k));
    }

    private static void pad(Trial t) {
        Tensor a = t.operand(1);
        long[][] widths = new long[a.ndim()][];
        Arrays.setAll(widths, _ -> t.random().longs(2, 0, a.ndim() > 2 ? 3 : 9).toArray());
        PadMode mode = t.oneOf(List.of(PadMode.values()));
        t.expect(
                        "np.pad(a, " + Arrays.deepToString(widths) + ", b)",
                        a,
                        mode.name().toLowerCase(Locale.ROOT))
                .from(() -> a.pad(widths, mode));
    }
}
