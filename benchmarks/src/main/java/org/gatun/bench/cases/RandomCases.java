package org.gatun.bench.cases;

import static org.gatun.bench.cases.Sizes.M;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** Random numbers. Each library has its own generator, so the samples are compared by size and deciles. */
final class RandomCases implements Family {
    @Override
    public boolean isCore() {
        return true;
    }

    @Override
    public List<Case> cases() {
        return List.of(
                sample("uniform", rng -> rng.uniform(DType.FLOAT32, M)),
                sample("normal", rng -> rng.normal(DType.FLOAT32, M)));
    }

    private static Case sample(String name, Function<Rng, Tensor> draw) {
        return new Case(name, "`" + name + "` random numbers, 1M")
                .comparing(RandomCases::sizeAndDeciles)
                // Six standard errors of the difference between two samples' outermost normal deciles.
                .tolerance(0, 0.015)
                .gatun(_ -> {
                    Rng rng = Rng.seeded(1);
                    return () -> draw.apply(rng);
                });
    }

    private static Tensor sizeAndDeciles(Tensor sample) {
        double[] sorted = sample.toDoubleArray();
        Arrays.sort(sorted);
        double[] summary = new double[10];
        Arrays.setAll(summary, i -> i == 0 ? sorted.length : sorted[sorted.length / 10 * i]);
        return Tensor.wrap(summary, summary.length);
    }
}
