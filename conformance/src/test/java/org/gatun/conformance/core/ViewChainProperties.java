package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.ViewKind;

/** Random chains of views and operations, done in step on a tensor and on a {@link NaiveArray}. */
class ViewChainProperties {
    enum Action {
        SLICE,
        REVERSE,
        SELECT,
        SWAP,
        NEW_AXIS,
        SPLIT_AXIS,
        MERGE_AXES,
        BROADCAST,
        ADD_REVERSED,
        SUBTRACT_REVERSED_IN_PLACE,
        COPY_REVERSED_IN_PLACE,
        SUM
    }

    /** An action and the numbers from which it takes its axes and positions. */
    record Step(Action action, int x, int y, int z) {}

    private record Pair(Tensor tensor, NaiveArray model) {
        void check() {
            assertThat(tensor.shape().toArray()).isEqualTo(model.lengths());
            assertThat(tensor.toLongArray()).isEqualTo(model.values());
        }
    }

    @Property(seed = "20", tries = 3000)
    void everyLinkAgreesWithTheModelAndWritesShowInEveryEarlierLink(
            @ForAll("shapes") long[] shape, @ForAll("kinds") ViewKind kind, @ForAll("chains") List<Step> steps) {
        try (Scope _ = Scope.open()) {
            NaiveArray model = NaiveArray.counting(shape);
            GuardedView root = GuardedView.of(Tensor.of(model.values()).reshape(shape), kind);
            Pair[] chain = new Pair[steps.size() + 1];
            chain[0] = new Pair(root.tensor(), model);
            for (int i = 0; i < steps.size(); i++) {
                chain[i + 1] = apply(chain[i], steps.get(i));
                chain[i + 1].check();
            }
            Arrays.stream(chain).forEach(Pair::check);
            root.assertGuardsIntact();
        }
    }

    @Provide
    Arbitrary<long[]> shapes() {
        return Arbitraries.of(1L, 2L, 3L, 4L, 6L, 9L)
                .array(long[].class)
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<ViewKind> kinds() {
        return Arbitraries.of(ViewKind.WRITABLE);
    }

    @Provide
    Arbitrary<List<Step>> chains() {
        Arbitrary<Integer> number = Arbitraries.integers().between(0, 59);
        return Combinators.combine(Arbitraries.of(Action.class), number, number, number)
                .as(Step::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(10);
    }

    private static Pair apply(Pair pair, Step step) {
        Tensor t = pair.tensor();
        NaiveArray m = pair.model();
        if (t.ndim() == 0) {
            return new Pair(t.slice("None"), m.reshape(1));
        }
        int axis = step.x() % t.ndim();
        int other = step.y() % t.ndim();
        long length = t.size(axis);
        long[] backwards = LongStream.range(0, length).map(i -> length - 1 - i).toArray();
        Pair reversed = new Pair(along(t, axis, Index.all().step(-1)), m.pick(axis, backwards));
        return switch (step.action()) {
            case SLICE -> slice(pair, axis, step.y() % (length / 2 + 1), step.z() % 3 + 1);
            case REVERSE -> reversed;
            case SELECT ->
                length == 0 ? pair : new Pair(t.select(axis, step.y() % length), m.select(axis, step.y() % length));
            case SWAP -> new Pair(t.swapaxes(axis, other), m.swap(axis, other));
            case NEW_AXIS -> new Pair(along(t, axis, Index.newAxis()), m.reshape(replace(m, axis, 1, 1, length)));
            case SPLIT_AXIS -> {
                long[] lengths = length % 2 == 0 ? replace(m, axis, 1, 2, length / 2) : m.lengths();
                yield new Pair(t.view(lengths), m.reshape(lengths));
            }
            case MERGE_AXES -> axis == 0 ? pair : reshape(pair, replace(m, axis - 1, 2, t.size(axis - 1) * length));
            case BROADCAST -> {
                NaiveArray repeated = m.repeatAlongNewFirstAxis(2);
                yield new Pair(t.broadcastTo(repeated.lengths()), repeated);
            }
            case ADD_REVERSED -> new Pair(t.add(reversed.tensor()), m.combine(reversed.model(), Long::sum));
            case SUBTRACT_REVERSED_IN_PLACE, COPY_REVERSED_IN_PLACE -> write(pair, reversed, step.action());
            case SUM -> new Pair(t.sum(axis), m.sum(axis));
        };
    }

    private static Pair slice(Pair pair, int axis, long start, long step) {
        long length = pair.tensor().size(axis);
        long[] positions =
                LongStream.iterate(start, i -> i < length, i -> i + step).toArray();
        return new Pair(
                along(pair.tensor(), axis, Index.range(start, length, step)),
                pair.model().pick(axis, positions));
    }

    /** A reshape may copy; then later writes must not show in the earlier links. */
    private static Pair reshape(Pair pair, long[] lengths) {
        Tensor reshaped = pair.tensor().reshape(lengths);
        NaiveArray model = pair.model().reshape(lengths);
        return new Pair(reshaped, reshaped.sharesMemoryWith(pair.tensor()) ? model : model.combine(model, (a, _) -> a));
    }

    private static Pair write(Pair target, Pair source, Action action) {
        if (target.tensor().isReadOnly()) {
            return target;
        }
        if (action == Action.COPY_REVERSED_IN_PLACE) {
            target.tensor().copyFrom(source.tensor());
            target.model().assign(source.model());
        } else {
            target.tensor().subtract(source.tensor(), target.tensor());
            target.model().assign(target.model().combine(source.model(), (a, b) -> a - b));
        }
        return target;
    }

    private static Tensor along(Tensor tensor, int axis, Index index) {
        return tensor.slice(IntStream.rangeClosed(0, axis)
                .mapToObj(i -> i == axis ? index : Index.all())
                .toArray(Index[]::new));
    }

    /** Returns the model's shape with {@code count} lengths from {@code axis} on replaced. */
    private static long[] replace(NaiveArray model, int axis, int count, long... lengths) {
        long[] old = model.lengths();
        return LongStream.concat(
                        LongStream.concat(Arrays.stream(old, 0, axis), Arrays.stream(lengths)),
                        Arrays.stream(old, axis + count, old.length))
                .toArray();
    }
}
