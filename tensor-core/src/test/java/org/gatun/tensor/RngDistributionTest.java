package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Pearson's chi-squared test of each distribution, at fixed seeds. */
class RngDistributionTest {
    private static final int N = 400_000;

    private final Rng rng = Rng.seeded(2024);

    @ParameterizedTest
    @EnumSource(names = {"FLOAT32", "FLOAT64"})
    void uniformValuesAndTheirSuccessorsAreEven(DType dtype) {
        double[] x = rng.uniform(dtype, -3, 13, Shape.of(N)).toDoubleArray();
        assertFits(
                LongStream.range(0, N / 2).map(i -> (long) (x[2 * (int) i] + 3) * 16 + (long) (x[2 * (int) i + 1] + 3)),
                even(256));
    }

    @Test
    void neighbouringSeedsAndSpawnedStreamsAreIndependent() {
        for (Rng other : List.of(Rng.seeded(2025), rng.spawn())) {
            long[] a = Rng.seeded(2024).integers(0, 16, N).toLongArray();
            long[] b = other.integers(0, 16, N).toLongArray();
            assertFits(LongStream.range(0, N).map(i -> a[(int) i] * 16 + b[(int) i]), even(256));
        }
    }

    @Test
    void normalValuesFollowTheBellIntoItsTails() {
        double[] probabilities = new double[88];
        for (int bin = 0; bin < probabilities.length; bin++) {
            double below = bin == 0
                    ? -1
                    : Tensor.scalar(DType.FLOAT64, (bin - 44) / 10.0 / Math.sqrt(2))
                            .erf()
                            .getDouble();
            double above = bin == 87
                    ? 1
                    : Tensor.scalar(DType.FLOAT64, (bin - 43) / 10.0 / Math.sqrt(2))
                            .erf()
                            .getDouble();
            probabilities[bin] = above - below;
        }
        Tensor x = rng.normal(DType.FLOAT32, 44, 10, Shape.of(4_000_000));
        assertFits(x.doubleStream().mapToLong(value -> Math.clamp((long) Math.floor(value), 0, 87)), probabilities);
    }

    @Test
    void integersAreUnbiasedEvenOverHugeRanges() {
        assertFits(rng.integers(DType.UINT8, 0, 256, N).longStream(), even(256));
        // Without rejection, every third value of a range of three quarters of all longs would be twice as likely.
        assertFits(
                rng.integers(Long.MIN_VALUE, 1L << 62, N).longStream().map(value -> Math.floorMod(value, 3)), even(3));
    }

    @Test
    void flipsAndClassesFollowTheirProbabilities() {
        assertFits(rng.bernoulli(0.2, N).longStream(), 0.8, 0.2);
        Tensor flips = rng.bernoulli(Tensor.of(0f, 0.7f, 1f).broadcastTo(N, 3));
        assertFits(flips.select(1, 0).longStream(), 1, 0);
        assertFits(flips.select(1, 1).longStream(), 0.3, 0.7);
        assertFits(flips.select(1, 2).longStream(), 0, 1);
        Tensor classes = rng.categorical(Tensor.of(new float[][] {{0, 1, 0, 3, 0}, {5, 1, 1, 1, 2}}), N);
        assertFits(classes.select(0, 0).longStream(), 0, 1, 0, 3, 0);
        assertFits(classes.select(0, 1).longStream(), 5, 1, 1, 1, 2);
        assertFits(rng.categorical(Tensor.of(1, 3).broadcastTo(N, 2)).longStream(), 1, 3);
    }

    @Test
    void everyOrderIsAsLikelyAsItsWeightsSay() {
        assertFits(LongStream.range(0, 6000).map(i -> firstTwo(rng.permutation(3))), 0, 1, 1, 1, 0, 1, 1, 1, 0);
        Tensor weights = Tensor.of(1, 2, 3);
        assertFits(
                LongStream.range(0, 6000).map(i -> firstTwo(rng.choice(3, 2, false, weights))),
                0,
                2 / 5.0,
                3 / 5.0,
                2 / 4.0,
                0,
                6 / 4.0,
                3 / 3.0,
                6 / 3.0,
                0);
    }

    private static long firstTwo(Tensor order) {
        return 3 * order.getLong(0) + order.getLong(1);
    }

    private static double[] even(int bins) {
        double[] weights = new double[bins];
        Arrays.fill(weights, 1);
        return weights;
    }

    private static void assertFits(LongStream bins, double... weights) {
        long[] counts = new long[weights.length];
        bins.forEach(bin -> counts[(int) bin]++);
        double perWeight = Arrays.stream(counts).sum() / Arrays.stream(weights).sum();
        double statistic = 0;
        int freedom = -1;
        for (int bin = 0; bin < weights.length; bin++) {
            if (weights[bin] == 0) {
                assertThat(counts[bin]).isZero();
            } else {
                statistic += Math.pow(counts[bin] - weights[bin] * perWeight, 2) / (weights[bin] * perWeight);
                freedom++;
            }
        }
        if (freedom > 0) {
            // Wilson and Hilferty: the cube root of the statistic over its degrees of freedom is nearly normal.
            double variance = 2.0 / (9 * freedom);
            assertThat((Math.cbrt(statistic / freedom) - 1 + variance) / Math.sqrt(variance))
                    .isBetween(-3.5, 3.5);
        }
    }
}
