package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.ViewKind.assertHolds;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values are NumPy's, or come from plain loops. */
class IndexingOpsTest {
    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void takes(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        Tensor cube = kind.counting(dtype, 2, 3, 2);
        assertHolds(x.take(Tensor.of(5, -6, 3)), dtype, Shape.of(3), 5, 0, 3);
        assertHolds(x.take(Tensor.of(1, 1, 0), 0), dtype, Shape.of(3, 3), "3 4 5 3 4 5 0 1 2");
        assertHolds(x.take(Tensor.of(-1), 1), dtype, Shape.of(2), 2, 5);
        assertHolds(
                cube.take(Tensor.of(new long[][] {{2, 0}, {1, 1}}), 1),
                dtype,
                Shape.of(2, 2, 2, 2),
                "4 5 0 1 2 3 2 3 10 11 6 7 8 9 8 9");
        assertHolds(x.take(Tensor.arange(0), 1), dtype, Shape.of(2, 0));
        assertHolds(x.takeAlongAxis(Tensor.of(new int[][] {{2, 0}, {-2, 1}})), dtype, Shape.of(2, 2), "2 0 4 4");
        assertHolds(x.takeAlongAxis(Tensor.of(new int[][] {{1}}), 0), dtype, Shape.of(1, 3), 3, 4, 5);
        assertHolds(x.slice(":1").takeAlongAxis(Tensor.of(new int[][] {{1}, {2}}), 1), dtype, Shape.of(2, 1), 1, 2);
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void getsByMasksAndIndices(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        Tensor cube = kind.counting(dtype, 2, 3, 2);
        Tensor mask = Tensor.of(new boolean[][] {{true, false, true}, {false, true, true}});
        assertHolds(x.get(mask), dtype, Shape.of(4), "0 2 4 5");
        assertHolds(x.get(mask.nonzero()), dtype, Shape.of(4), "0 2 4 5");
        assertHolds(cube.get(mask), dtype, Shape.of(4, 2), "0 1 4 5 8 9 10 11");
        assertHolds(x.get(Tensor.of(false, true)), dtype, Shape.of(1, 3), 3, 4, 5);
        assertHolds(x.get(Tensor.of(false, false)), dtype, Shape.of(0, 3));
        assertHolds(x.get(Tensor.of(true)), dtype, Shape.of(1, 2, 3), "0 1 2 3 4 5");
        assertHolds(x.get(Tensor.of(new int[][] {{1}, {0}}), Tensor.of(2, 0)), dtype, Shape.of(2, 2), "5 3 2 0");
        assertHolds(cube.get(Tensor.of(1), Tensor.of(true, false, true)), dtype, Shape.of(2, 2), "6 7 10 11");
        assertHolds(x.slice("1, 1").get(Tensor.of(true)), dtype, Shape.of(1), 4);
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void writes(DType dtype, ViewKind kind) {
        Tensor mask = Tensor.of(new boolean[][] {{true, false, true}, {false, true, true}});
        Tensor values = kind.holding(dtype, Tensor.of(10, 11, 12, 13));
        Tensor two = values.slice(":2");
        assertHolds(kind.counting(dtype, 2, 3).set(mask, values), dtype, Shape.of(2, 3), "10 1 11 3 12 13");
        assertHolds(
                kind.counting(dtype, 2, 3).set(mask, values.select(0, 1)), dtype, Shape.of(2, 3), "11 1 11 3 11 11");
        assertHolds(
                kind.counting(dtype, 2, 3).set(Tensor.of(false, true), values.slice("1:")),
                dtype,
                Shape.of(2, 3),
                "0 1 2 11 12 13");
        assertHolds(
                kind.counting(dtype, 2, 3).set(List.of(Tensor.of(1, 1), Tensor.of(0, -3)), two),
                dtype,
                Shape.of(2, 3),
                "0 1 2 11 4 5");
        assertHolds(kind.counting(dtype, 2, 3).put(Tensor.of(5, 0, 2), two), dtype, Shape.of(2, 3), "11 1 10 3 4 10");
        assertHolds(kind.counting(dtype, 2, 3).put(Tensor.of(5, 0), values), dtype, Shape.of(2, 3), "11 1 2 3 4 10");
        assertHolds(kind.counting(dtype, 2, 3).put(Tensor.of(2, 0), two, 1), dtype, Shape.of(2, 3), "11 1 10 11 4 10");
        assertHolds(
                kind.counting(dtype, 2, 3).putAlongAxis(Tensor.of(new int[][] {{2}, {0}}), two.expandDims(1), 1),
                dtype,
                Shape.of(2, 3),
                "0 1 10 11 4 5");
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void scatterAddCountsEveryOccurrence(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        Tensor rows = Tensor.of(1, 1, 0);
        if (dtype == DType.STRING) {
            assertThatIllegalArgumentException().isThrownBy(() -> x.scatterAdd(rows, x.select(0, 0), 0));
        } else if (dtype == DType.BOOL) {
            x.scatterAdd(rows, Tensor.of(true, true, false), 0);
            assertThat(x.toLongArray()).containsExactly(1, 1, 1, 1, 1, 1);
        } else {
            assertHolds(x.scatterAdd(rows, x.select(0, 1), 0), dtype, Shape.of(2, 3), "3 5 7 9 12 15");
            x.scatterAddAlongAxis(Tensor.of(new int[][] {{0, 0}, {2, 1}}), ViewKind.encode(dtype, 1, 2), 1);
            assertHolds(x, dtype, Shape.of(2, 3), "6 5 7 9 14 16");
            x.scatterAdd(List.of(Tensor.of(0, 0), Tensor.of(1)), ViewKind.encode(dtype, 10));
            assertHolds(x, dtype, Shape.of(2, 3), "6 25 7 9 14 16");
        }
    }

    @ParameterizedTest
    @EnumSource(ViewKind.class)
    void largeSelectionsMatchPlainLoops(ViewKind kind) {
        int rows = 523;
        int columns = 611;
        Random random = new Random(1);
        Tensor table = kind.counting(DType.INT32, rows, columns);
        long[] picks = random.longs(700, 0, rows).toArray();
        Tensor indices = kind.holding(DType.INT16, Tensor.of(picks));
        assertThat(table.take(indices, 0).toLongArray())
                .isEqualTo(LongStream.range(0, 700L * columns)
                        .map(i -> picks[(int) i / columns] * columns + i % columns)
                        .toArray());
        assertThat(table.take(indices, 1).toLongArray())
                .isEqualTo(LongStream.range(0, rows * 700L)
                        .map(i -> i / 700 * columns + picks[(int) i % 700])
                        .toArray());

        long[] chosen = LongStream.range(0, table.size())
                .filter(i -> random.nextInt(3) == 0)
                .toArray();
        Tensor mask = kind.holding(DType.BOOL, Tensor.zeros(DType.INT8, rows, columns))
                .put(Tensor.of(chosen), Tensor.of(true));
        assertThat(table.get(mask).toLongArray()).isEqualTo(chosen);
        assertThat(mask.nonzero().get(0).toLongArray())
                .isEqualTo(Arrays.stream(chosen).map(i -> i / columns).toArray());
        assertThat(mask.nonzero().get(1).toLongArray())
                .isEqualTo(Arrays.stream(chosen).map(i -> i % columns).toArray());

        long[] expected = LongStream.range(0, table.size()).toArray();
        for (int i = 0; i < chosen.length; i++) {
            expected[(int) chosen[i]] = -i;
        }
        assertThat(table.set(mask, Tensor.arange(0, -chosen.length, -1)).toLongArray())
                .isEqualTo(expected);
    }

    @Test
    void whereChoosesAmongStrings() {
        Tensor chosen = Tensor.where(Tensor.of(new boolean[][] {{true}, {false}}), Tensor.of("a", "b"), Tensor.of("z"));
        assertThat(chosen.toStringArray()).containsExactly("a", "b", "z", "z");
    }

    @Test
    void nonzeroCountsNaNButNotNegativeZero() {
        assertThat(Tensor.of(-0.0, Double.NaN, 0.0, 0.5).nonzero().getFirst().toLongArray())
                .containsExactly(1, 3);
    }

    @Test
    void anyNonzeroByteOfAWrappedMaskIsTrue() {
        byte[] bytes = new byte[70];
        bytes[3] = 2;
        bytes[9] = -128;
        bytes[69] = 4;
        Tensor mask = Tensor.wrap(MemorySegment.ofArray(bytes), DType.BOOL, 70);
        assertThat(Tensor.arange(70).get(mask).toLongArray()).containsExactly(3, 9, 69);
    }

    @Test
    void operandsThatOverlapTheDestinationAreReadFirst() {
        Tensor x = Tensor.of(1L, 2L, 3L, 0L);
        assertThat(x.put(x, x).toLongArray()).containsExactly(0, 1, 2, 3);
        assertThat(x.set(Tensor.ones(DType.BOOL, 4), x.flip()).toLongArray()).containsExactly(3, 2, 1, 0);
        Tensor flags = Tensor.of(true, false, false, true, true);
        assertThat(flags.set(flags.flip(), 0).toBooleanArray()).containsExactly(false, false, false, true, false);
    }

    @Test
    void aBadIndexIsRefusedBeforeAnythingIsWritten() {
        Tensor x = Tensor.zeros(DType.INT32, 4);
        Tensor indices = Tensor.zeros(DType.INT64, 5000);
        for (long bad : new long[] {4, -5, Long.MIN_VALUE, Long.MAX_VALUE}) {
            indices.setLong(bad, -1);
            List<Runnable> calls = List.of(
                    () -> x.take(indices),
                    () -> x.set(indices, 1),
                    () -> x.putAlongAxis(indices, Tensor.of(1), 0),
                    () -> x.scatterAdd(indices, Tensor.of(1), 0),
                    () -> Tensor.zeros(DType.INT8, 4, 0).take(indices, 0));
            for (Runnable call : calls) {
                assertThatThrownBy(call::run)
                        .isInstanceOf(IndexOutOfBoundsException.class)
                        .hasMessageContaining("index " + bad);
            }
        }
        assertThat(x.toLongArray()).containsOnly(0);
    }

    @Test
    void unsignedIndicesDoNotCountFromTheEnd() {
        Tensor ones = Tensor.wrap(MemorySegment.ofArray(new long[] {-1}), DType.UINT64, 1);
        assertThatThrownBy(() -> Tensor.arange(3).take(ones)).hasMessageContaining("index 18446744073709551615");
        assertThat(Tensor.arange(256).take(Tensor.full(DType.UINT8, 255, 1)).toLongArray())
                .containsExactly(255);
    }

    @Test
    void aTableInAJavaArrayIsNotCopied() {
        float[] table = new float[1 << 20];
        table[1024 * 7 + 1] = 3;
        try (Scope scope = Scope.open()) {
            scope.limit(1 << 16);
            Tensor wrapped = Tensor.wrap(table, 1024, 1024);
            assertThat(wrapped.take(Tensor.of(7, 9), 0).getDouble(0, 1)).isEqualTo(3);
            wrapped.scatterAdd(Tensor.of(7, 7), Tensor.ones(DType.FLOAT32, 1024), 0);
        }
        assertThat(table[1024 * 7 + 1]).isEqualTo(5);
    }

    @Test
    void indexesPastTwoToThe31() {
        long far = (1L << 31) + 5;
        try (Scope _ = Scope.open()) {
            Tensor mask = Tensor.zeros(DType.BOOL, far + 2).put(Tensor.of(3L, far), Tensor.of(true));
            assertThat(mask.take(Tensor.of(far, far - 1, -2L)).toBooleanArray()).containsExactly(true, false, true);
            assertThat(mask.nonzero().getFirst().toLongArray()).containsExactly(3, far);
            assertThat(mask.get(mask).toBooleanArray()).containsExactly(true, true);
            assertThat(mask.flip().toString()).isEqualTo("[False  True False ... False False False]");
        }
    }

    @Test
    void refusesBadArguments() {
        Tensor x = Tensor.arange(6).reshape(2, 3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.take(Tensor.of(0.0, 1.0)))
                .withMessageContaining("not integers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.take(Tensor.of(0), 2))
                .withMessageContaining("take");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.takeAlongAxis(Tensor.of(0, 1), 1))
                .withMessageContaining("as many axes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.takeAlongAxis(Tensor.zeros(DType.INT8, 3, 1), 1))
                .withMessageContaining("do not match");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.get(Tensor.of(true, true, true)))
                .withMessageContaining("mask of shape [3]");
        assertThatIllegalArgumentException().isThrownBy(() -> x.get(x, x, x)).withMessageContaining("3 axes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.set(Tensor.ones(DType.BOOL, 2, 3), Tensor.of(1, 2)))
                .withMessageContaining("do not broadcast");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.asReadOnly().set(Tensor.of(0), 1))
                .withMessageContaining("read-only");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.asReadOnly().set(Tensor.ones(DType.BOOL, 2, 3), 1))
                .withMessageContaining("read-only");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.set(Tensor.of(0), Tensor.of("a")))
                .withMessageContaining("STRING");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.put(Tensor.of(0), Tensor.arange(0)))
                .withMessageContaining("no values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.scatterAdd(Tensor.of(0), Tensor.of(0.5), 0))
                .withMessageContaining("FLOAT64");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.of(1).nonzero())
                .withMessageContaining("nonzero");
    }

    @Test
    void manyValuesAddIntoASmallTableInOrder() {
        for (int columns : new int[] {1, 7, 40}) {
            Rng rng = Rng.seeded(columns);
            Tensor table = rng.normal(DType.FLOAT32, 5, columns);
            Tensor labels = rng.integers(-2, 2, 600);
            Tensor values = rng.normal(DType.FLOAT32, 600, columns);
            float[] expected = table.toFloatArray();
            float[] added = values.toFloatArray();
            long[] rows = labels.toLongArray();
            for (int i = 0; i < added.length; i++) {
                expected[Math.floorMod(rows[i / columns], 5) * columns + i % columns] += added[i];
            }
            assertThat(table.scatterAdd(labels, values, 0).toFloatArray()).isEqualTo(expected);
        }
    }
}
