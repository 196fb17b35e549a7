package org.gatun.bench.startup;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * Applies distinct formulas of seven steps once each to 300,000 floats, as a service does that builds them from
 * queries. Prints the mean seconds to make and apply one, then those of the same steps run eagerly, and fails if the
 * two differ in an element.
 */
public final class FormulasOnce {
    /** The subject of the figures. */
    public static final String ID = "start-up/formulas";
    /** The key for the time of a formula. */
    public static final String FORMULA = "formula";
    /** The key for the time of its eager steps. */
    public static final String EAGER = "eager";

    private static final int UNTIMED = 100;
    private static final int TIMED = 300;
    private static final int LENGTH = 7;
    private static final List<BinaryOperator<Tensor>> STEPS = List.of(
            Tensor::add,
            Tensor::subtract,
            Tensor::multiply,
            Tensor::maximum,
            Tensor::minimum,
            (x, _) -> x.abs(),
            (x, _) -> x.square(),
            (x, _) -> x.tanh(),
            (x, _) -> x.multiply(0.75),
            (x, _) -> x.add(0.5));

    private FormulasOnce() {}

    public static void main(String[] args) {
        SplittableRandom random = new SplittableRandom(1);
        Set<List<Integer>> queries = new HashSet<>();
        long[] nanos = new long[2];
        try (Scope _ = Scope.open()) {
            Tensor a = Rng.seeded(1).uniform(DType.FLOAT32, 300_000);
            Tensor b = Rng.seeded(2).uniform(DType.FLOAT32, 300_000);
            while (queries.size() < UNTIMED + TIMED) {
                List<Integer> query =
                        random.ints(LENGTH, 0, STEPS.size()).boxed().toList();
                if (queries.add(query)) {
                    // Each goes first in turn, so that neither always finds the operands in the cache.
                    race(query, a, b, queries.size() % 2, queries.size() > UNTIMED ? nanos : new long[2]);
                }
            }
        }
        System.out.println(nanos[0] * 1e-9 / TIMED);
        System.out.println(nanos[1] * 1e-9 / TIMED);
    }

    /** Adds the time of the formula to {@code nanos[0]}, and that of the eager steps to {@code nanos[1]}. */
    private static void race(List<Integer> query, Tensor a, Tensor b, int first, long[] nanos) {
        BinaryOperator<Tensor> steps = (x, y) -> {
            Tensor value = x;
            for (int step : query) {
                value = STEPS.get(step).apply(value, y);
            }
            return value;
        };
        try (Scope _ = Scope.open()) {
            Tensor[] results = new Tensor[2];
            for (int way : new int[] {first, 1 - first}) {
                long start = System.nanoTime();
                results[way] = Scope.compute(() -> way == 0 ? Formula.of(steps).apply(a, b) : steps.apply(a, b));
                nanos[way] += System.nanoTime() - start;
            }
            if (!results[0].equal(results[1]).all().getBoolean()) {
                throw new AssertionError("the formula of steps " + query + " differs from its eager form");
            }
        }
    }
}
