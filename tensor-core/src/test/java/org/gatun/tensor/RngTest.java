package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The known answers come from a separate implementation in Python. They must never change. */
class RngTest {
    private static final List<BiFunction<Rng, Long, Tensor>> DRAWS = List.of(
            (rng, n) -> rng.uniform(DType.FLOAT32, n),
            (rng, n) -> rng.uniform(DType.BFLOAT16, n),
            (rng, n) -> rng.normal(DType.FLOAT64, n),
            (rng, n) -> rng.integers(DType.INT16, -7, 300, n),
            (rng, n) -> rng.bernoulli(0.4, n),
            (rng, n) -> rng.bernoulli(Tensor.of(0.4).broadcastTo(n)),
            (rng, n) -> rng.categorical(Tensor.of(1, 2, 3), n));

    @Test
    void theWordsAreSplitMix64s() {
        SplittableRandom reference = new SplittableRandom(new SplittableRandom(42).nextLong());
        Rng rng = Rng.seeded(42);
        assertThat(rng.nextLong()).isEqualTo(reference.nextLong());
        assertThat(rng.uniform(DType.FLOAT64, 100_000).toDoubleArray())
                .isEqualTo(reference.doubles(100_000).toArray());
    }

    @Test
    void givesTheKnownAnswers() {
        assertThat(Rng.seeded(42).uniform(DType.FLOAT64, 3).toDoubleArray())
                .containsExactly(0.34329192209867343, 0.9557467261317436, 0.48634953628166855);
        assertThat(Rng.seeded(42).uniform(DType.FLOAT32, 2).toFloatArray())
                .containsExactly(5759482 * 0x1p-24f, 16034769 * 0x1p-24f);
        assertThat(Rng.seeded(42).integers(-5, 100, 8).toLongArray()).containsExactly(31, 95, 46, 2, 66, 2, 15, 72);
        assertThat(Rng.seeded(42).bernoulli(0.3, 12).toLongArray()).containsExactly(0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1);
        assertThat(Rng.seeded(42).permutation(10).toLongArray()).containsExactly(3, 9, 5, 0, 8, 2, 6, 1, 4, 7);
        assertThat(Rng.seeded(42).choice(1_000_000_000_000L, 3, false).toLongArray())
                .containsExactly(343291922098L, 955746726131L, 486349536282L);
        assertThat(Rng.seeded(42).categorical(Tensor.of(1, 2, 3, 4), 8).toLongArray())
                .containsExactly(2, 3, 2, 0, 3, 0, 1, 3);
        assertThat(Rng.seeded(42).choice(4, 4, false, Tensor.of(1, 2, 3, 4)).toLongArray())
                .containsExactly(2, 3, 1, 0);
    }

    @Test
    void givesTheKnownNormalsInTheCoreTheWedgesAndTheTail() {
        Tensor normals = Rng.seeded(42).normal(DType.FLOAT64, 100_000);
        assertThat(normals.slice(":3").toDoubleArray())
                .containsExactly(1.0508545849598439, -0.2286956271305845, 0.6690503954104907);
        assertThat(normals.doubleStream().sum()).isCloseTo(-441.98705854957717, within(1e-9));
        assertThat(normals.doubleStream().max().orElseThrow()).isEqualTo(4.1192607477945495);
        assertThat(Rng.seeded(42).normal(DType.FLOAT32, 100_000).toFloatArray()).isEqualTo(normals.toFloatArray());
    }

    /** A large draw is shared among threads and the small ones are not. */
    @Test
    void valuesDoNotDependOnHowADrawIsSplit() {
        for (BiFunction<Rng, Long, Tensor> draw : DRAWS) {
            Rng rng = Rng.seeded(7);
            List<Tensor> pieces =
                    Stream.generate(() -> draw.apply(rng, 1001L)).limit(100).toList();
            assertThat(draw.apply(Rng.seeded(7), 100_100L).toDoubleArray())
                    .isEqualTo(Tensor.concat(pieces).toDoubleArray());
        }
    }

    @Test
    void resumesFromASavedState() {
        Rng rng = Rng.seeded(3);
        rng.normal(DType.FLOAT32, 5, 7);
        Rng.State saved = rng.state();
        assertThat(saved).isEqualTo(new Rng.State(3, 35));
        long[] next = rng.permutation(20).toLongArray();
        assertThat(Rng.restore(saved).permutation(20).toLongArray()).isEqualTo(next);
        rng.setState(saved);
        assertThat(rng.permutation(20).toLongArray()).isEqualTo(next);
    }

    @Test
    void aSmallSampleIsThePermutationsStart() {
        for (long seed = 0; seed < 50; seed++) {
            assertThat(Rng.seeded(seed).choice(4000, 100, false).toLongArray())
                    .isEqualTo(Rng.seeded(seed).permutation(4000).slice(":100").toLongArray());
        }
    }

    @Test
    void drawsWholeSlicesOfATensor() {
        Tensor rows = Tensor.of(new String[][] {{"a", "A"}, {"b", "B"}, {"c", "C"}});
        assertThat(Rng.seeded(1).permutation(rows).toNestedArray(String[][].class))
                .satisfies(shuffled -> assertThat(Stream.of(shuffled).map(row -> row[0] + row[1]))
                        .containsExactlyInAnyOrder("aA", "bB", "cC"));
        assertThat(Rng.seeded(1).choice(rows, 2, true, Tensor.of(0, 1, 0)).toStringArray())
                .containsExactly("b", "B", "b", "B");
        assertThat(Rng.seeded(1).choice(rows, 5, true).shape()).isEqualTo(Shape.of(5, 2));
    }

    @ParameterizedTest
    @EnumSource(names = {"FLOAT16", "BFLOAT16", "FLOAT32", "FLOAT64"})
    void uniformNeverReachesItsUpperBound(DType dtype) {
        double high = 1 + 2 * dtype.finfo().eps();
        assertThat(Rng.seeded(1).uniform(dtype, 1, high, Shape.of(1000)).toDoubleArray())
                .containsOnly(1, 1 + dtype.finfo().eps());
    }

    @Test
    void aRefusedCallLeavesTheStateAlone() {
        Rng rng = Rng.seeded(1);
        List<Runnable> calls = List.of(
                () -> rng.uniform(DType.INT32, 3),
                () -> rng.uniform(DType.FLOAT32, -3),
                () -> rng.uniform(DType.FLOAT16, 0, 1e6, Shape.of(3)),
                () -> rng.uniform(DType.FLOAT32, 2, 1, Shape.of(3)),
                () -> rng.normal(DType.FLOAT32, 0, -1, Shape.of(3)),
                () -> rng.integers(5, 5, 3),
                () -> rng.integers(DType.UINT8, 0, 257, 3),
                () -> rng.bernoulli(Double.NaN, 3),
                () -> rng.bernoulli(Tensor.of(0.5, 1.5)),
                () -> rng.categorical(Tensor.of(1.0, -0.5)),
                () -> rng.categorical(Tensor.of(0, 0)),
                () -> rng.permutation(-1),
                () -> rng.choice(3, 4, false),
                () -> rng.choice(0, 1, true),
                () -> rng.choice(3, 2, false, Tensor.of(0, 1, 0)),
                () -> rng.choice(3, 2, true, Tensor.of(1, 1)));
        calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
        assertThat(rng.state().counter()).isZero();
    }
}
