package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.ALL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gatun.tensor.Tensor;

/** The functions that return views. */
final class ViewSubjects {
    private ViewSubjects() {}

    static List<Subject> all() {
        return List.of(
                new Subject("slice", ALL, ViewSubjects::slice),
                new Subject("select", ALL, ViewSubjects::select),
                Subject.simple("transpose", ALL, "a.T", Tensor::transpose),
                Subject.simple("matrixTranspose", ALL, "a.mT", Tensor::matrixTranspose),
                new Subject("permuteDims", ALL, ViewSubjects::permuteDims),
                new Subject("reshape", ALL, ViewSubjects::reshape),
                new Subject("broadcastTo", ALL, ViewSubjects::broadcastTo),
                new Subject("broadcastArrays", ALL, ViewSubjects::broadcastArrays),
                new Subject("expandDims", ALL, ViewSubjects::expandDims),
                new Subject("squeeze", ALL, ViewSubjects::squeeze),
                new Subject("flip", ALL, ViewSubjects::flip),
                new Subject("moveaxis", ALL, ViewSubjects::moveaxis),
                new Subject("swapaxes", ALL, ViewSubjects::swapaxes),
                new Subject("diagonal", ALL, ViewSubjects::diagonal),
                new Subject("unstack", ALL, ViewSubjects::unstack),
                new Subject("split", ALL, ViewSubjects::split),
                new Subject("slidingWindowView", ALL, ViewSubjects::slidingWindowView));
    }

    private static void slice(Trial t) {
        Tensor a = t.operand();
        List<String> items = new ArrayList<>();
        int count = t.between(0, a.ndim());
        int ellipsis = t.between(0, count);
        for (int i = 0; i < count; i++) {
            long reach = a.size(i < ellipsis ? i : a.ndim() - count + i) + 2;
            String step = t.oneIn(2) ? "" : ":" + t.oneOf(List.of(-3, -2, -1, 1, 2, 5));
            items.add(
                    t.oneIn(4) ? "" + t.between(1 - reach, reach - 2) : limit(t, reach) + ":" + limit(t, reach) + step);
        }
        items.add(ellipsis, "...");
        if (t.oneIn(3)) {
            items.add(t.between(0, items.size()), "None");
        }
        String text = String.join(", ", items);
        t.expect("a[" + text + "]", a).from(() -> a.slice(text));
    }

    private static String limit(Trial t, long reach) {
        return t.oneIn(2) ? "" : Integer.toString(t.between(-reach, reach));
    }

    private static void select(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        long index = t.between(-a.size(axis) - 1, a.size(axis));
        t.expect("np.moveaxis(a, b, 0)[c, ...]", a, axis, index).from(() -> a.select(axis, index));
    }

    private static void permuteDims(Trial t) {
        Tensor a = t.operand();
        int[] axes = t.permutation(a.ndim());
        t.expect("np.permute_dims(a, b), a", a, axes)
                .from(() ->
                        List.of(a.permuteDims(axes), a.permuteDims(axes).permuteDims(Tensor.inversePermutation(axes))));
    }

    private static void reshape(Trial t) {
        Tensor a = t.operand();
        long[] shuffled =
                Arrays.stream(t.permutation(a.ndim())).mapToLong(a::size).toArray();
        long[] shape = LongStream.concat(
                        LongStream.of(-1), Arrays.stream(shuffled).skip(t.between(0, 2)))
                .toArray();
        t.expect("a.reshape(b)", a, shape).from(() -> a.reshape(shape));
    }

    private static void broadcastTo(Trial t) {
        long[] shape = t.shape();
        Tensor a = t.operand(t.dtype(), t.broadcastable(shape));
        long[] target = t.oneIn(8) ? t.broadcastable(shape) : shape;
        t.expect("np.broadcast_to(a, b)", a, target).from(() -> a.broadcastTo(target));
    }

    private static void broadcastArrays(Trial t) {
        long[] shape = t.shape();
        Tensor a = t.operand(t.dtype(), t.broadcastable(shape));
        Tensor b = t.operand(t.dtype(), t.broadcastable(shape));
        t.expect("np.broadcast_arrays(a, b)", a, b).from(() -> Tensor.broadcastArrays(a, b));
    }

    private static void expandDims(Trial t) {
        Tensor a = t.operand();
        int added = t.between(1, 2);
        int[] axes = Arrays.copyOf(t.permutation(a.ndim() + added), added);
        t.expect("np.expand_dims(a, b)", a, axes).from(() -> a.expandDims(axes));
    }

    private static void squeeze(Trial t) {
        Tensor a = t.operand();
        int[] axes = IntStream.of(t.axes(a))
                .filter(axis -> a.size(axis) == 1 || t.oneIn(8))
                .toArray();
        t.expect("np.squeeze(a, b or None)", a, axes).from(() -> a.squeeze(axes));
    }

    private static void flip(Trial t) {
        Tensor a = t.operand();
        int[] axes = t.axes(a);
        t.expect("np.flip(a, b or None)", a, axes).from(() -> a.flip(axes));
    }

    private static void moveaxis(Trial t) {
        Tensor a = t.operand();
        int[] from = t.axes(a);
        int[] to = Arrays.copyOf(t.permutation(a.ndim()), from.length);
        t.expect("np.moveaxis(a, b, c)", a, from, to).from(() -> a.moveaxis(from, to));
    }

    private static void swapaxes(Trial t) {
        Tensor a = t.operand(1);
        int first = t.axis(a);
        int second = t.axis(a);
        t.expect("np.swapaxes(a, b, c)", a, first, second).from(() -> a.swapaxes(first, second));
    }

    private static void diagonal(Trial t) {
        Tensor a = t.operand(2);
        int[] axes = t.permutation(a.ndim());
        int offset = t.between(-4, 4);
        t.expect("np.diagonal(a, b, *c[:2]), np.linalg.diagonal(a, offset=b)", a, offset, axes)
                .from(() -> List.of(a.diagonal(offset, axes[0], axes[1]), a.diagonal(offset)));
    }

    private static void unstack(Trial t) {
        Tensor a = t.operand(t.isLarge() ? 3 : 1);
        int axis = t.axis(a);
        t.expect("np.unstack(a, axis=b)", a, axis).from(() -> a.unstack(axis));
    }

    private static void split(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        int sections = t.between(1, 3);
        long[] at = t.random().longs(t.between(0, 3), -2, a.size(axis) + 2).toArray();
        switch (t.between(0, 2)) {
            case 0 -> t.expect("np.split(a, b, c)", a, sections, axis).from(() -> a.split(sections, axis));
            case 1 -> t.expect("np.array_split(a, b, c)", a, sections, axis).from(() -> a.arraySplit(sections, axis));
            default -> t.expect("np.split(a, b, c)", a, at, axis).from(() -> a.split(at, axis));
        }
    }

    private static void slidingWindowView(Trial t) {
        Tensor a = t.operand(1);
        int[] axes = IntStream.generate(() -> t.axis(a)).limit(t.between(1, 2)).toArray();
        long[] window = t.random().longs(axes.length, 1, 3).toArray();
        t.expect("np.lib.stride_tricks.sliding_window_view(a, b, c)", a, window, axes)
                .from(() -> a.slidingWindowView(window, axes));
    }
}
