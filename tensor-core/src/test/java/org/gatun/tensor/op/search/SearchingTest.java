package org.gatun.tensor.op.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.gatun.tensor.*;
import org.gatun.tensor.op.keys.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class SearchingTest {
    private static final double NAN = Double.NaN;

    @ParameterizedTest
    @FieldSource("org.gatun.tensor.op.keys.Samples#REAL_TYPES")
    void extremesOfVectorsMatchALinearScan(DType dtype) {
        for (Samples kind : Samples.values()) {
            for (int n : new int[] {1, 5, 24, 1025, 70_001}) {
                try (Scope _ = Scope.open()) {
                    Tensor t = kind.vector(dtype, n);
                    assertThat(t.argmax().getLong()).as("%s %d", kind, n).isEqualTo(firstExtreme(t, true));
                    assertThat(t.argmin().getLong()).as("%s %d", kind, n).isEqualTo(firstExtreme(t, false));
                }
            }
        }
    }

    @ParameterizedTest
    @FieldSource("org.gatun.tensor.op.keys.Samples#REAL_TYPES")
    void extremesAlongEveryAxisOfEveryViewMatchTheirLanes(DType dtype) {
        try (Scope _ = Scope.open()) {
            Tensor base = Samples.BITS.vector(dtype, 3 * 21 * 1100).reshape(3, 21, 1100);
            for (Tensor t : new Tensor[] {base, base.transpose(), base.slice(":, ::-1, 1::30")}) {
                for (int axis = 0; axis < 3; axis++) {
                    Tensor lanes = t.moveaxis(axis, -1).reshape(-1, t.size(axis));
                    long[] largest = t.argmax(axis).toLongArray();
                    long[] smallest = t.argmin(axis).toLongArray();
                    for (int lane = 0; lane < largest.length; lane += 1 + largest.length / 40) {
                        Tensor alone = lanes.select(0, lane).copy();
                        assertThat(largest[lane]).isEqualTo(firstExtreme(alone, true));
                        assertThat(smallest[lane]).isEqualTo(firstExtreme(alone, false));
                    }
                }
            }
        }
    }

    private static long firstExtreme(Tensor vector, boolean largest) {
        double[] values = vector.toDoubleArray();
        Comparator<Integer> order =
                largest ? Samples.order(vector) : Samples.order(vector).reversed();
        int best = 0;
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) return i;
            if (order.compare(i, best) > 0) best = i;
        }
        return best;
    }

    @Test
    void theFirstNanIsBothExtremes() {
        Tensor t = Tensor.of(2, NAN, 0, 9);
        for (Tensor typed : new Tensor[] {t, t.astype(DType.COMPLEX64)}) {
            assertThat(typed.argmax().getLong()).isEqualTo(1);
            assertThat(typed.argmin().getLong()).isEqualTo(1);
        }
    }

    @Test
    void aFullSearchCountsInTheOrderOfTheView() {
        Tensor t = Tensor.of(new int[][] {{1, 8, 3}, {8, 0, 2}}).transpose();
        assertThat(t.argmax().getLong()).isEqualTo(1);
        assertThat(t.argmin().getLong()).isEqualTo(3);
        assertThat(t.argmax(Axes.keep(0)).shape()).isEqualTo(Shape.of(1, 2));
        assertThat(Tensor.of("b", "c", "a").argmax().getLong()).isEqualTo(1);
    }

    @Test
    void onlyAnEmptySearchedAxisIsRefused() {
        Tensor empty = Tensor.zeros(DType.FLOAT32, 0, 30, 30);
        assertThat(empty.argmax(1).shape()).isEqualTo(Shape.of(0, 30));
        assertThatIllegalArgumentException().isThrownBy(() -> empty.argmax(0)).withMessageStartingWith("argmax:");
    }

    @ParameterizedTest
    @FieldSource("org.gatun.tensor.op.keys.Samples#REAL_TYPES")
    void searchsortedCountsTheSmallerElements(DType dtype) {
        for (Samples kind : Samples.values()) {
            Tensor t = kind.vector(dtype, 150);
            Comparator<Integer> order = Samples.order(t);
            Tensor members = t.slice(":99");
            long[] left = members.sort().searchsorted(t).toLongArray();
            long[] right =
                    members.searchsorted(t, Side.RIGHT, members.argsort()).toLongArray();
            for (int i = 0; i < 150; i++) {
                int value = i;
                assertThat(left[i])
                        .isEqualTo(IntStream.range(0, 99)
                                .filter(j -> order.compare(j, value) < 0)
                                .count());
                assertThat(right[i])
                        .isEqualTo(IntStream.range(0, 99)
                                .filter(j -> order.compare(j, value) <= 0)
                                .count());
            }
        }
    }

    @Test
    void searchsortedPromotesAndHandlesStringsAndExtremes() {
        assertThat(Tensor.of(1, 2, 3).searchsorted(Tensor.of(1.5, 9, NAN)).toLongArray())
                .containsExactly(1, 3, 3);
        assertThat(Tensor.of("a", "c")
                        .searchsorted(Tensor.of("c", "b"), Side.RIGHT)
                        .toLongArray())
                .containsExactly(2, 1);
        Tensor ends = Tensor.of(Long.MIN_VALUE, Long.MAX_VALUE);
        assertThat(ends.searchsorted(ends, Side.RIGHT).toLongArray()).containsExactly(1, 2);
        assertThatIllegalArgumentException().isThrownBy(() -> ends.searchsorted(Tensor.of("a", "b")));
        assertThatIllegalArgumentException().isThrownBy(() -> ends.reshape(1, 2).searchsorted(ends));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> ends.searchsorted(ends, Side.LEFT, Tensor.of(0, 2)));
    }

    @Test
    void isinEquatesZerosButNotNans() {
        Tensor t = Tensor.of(-0.0, NAN, 2, 7);
        assertThat(t.isin(Tensor.of(NAN, 0, 2)).toBooleanArray()).containsExactly(true, false, true, false);
        assertThat(t.isin(Tensor.of(7, 8), true).toBooleanArray()).containsExactly(true, true, true, false);
        assertThat(t.isin(Tensor.arange(0)).toBooleanArray()).containsOnly(false);
    }

    @Test
    void isinComparesSignedWithUnsignedExactly() {
        Tensor signed = Tensor.of(-1L, 1L << 60, (1L << 60) + 1);
        Tensor unsigned = signed.slice(":2").astype(DType.UINT64);
        assertThat(signed.isin(unsigned).toBooleanArray()).containsExactly(false, true, false);
        assertThat(unsigned.isin(signed).toBooleanArray()).containsExactly(false, true);
    }

    @Test
    void uniqueKeepsEachNanAndMergesZeros() {
        UniqueAll all = Tensor.of(3, NAN, -0.0, 3, 0, NAN).reshape(2, 3).uniqueAll();
        assertThat(all.values().toDoubleArray()).isEqualTo(new double[] {-0.0, 3, NAN, NAN});
        assertThat(all.indices().toLongArray()).containsExactly(2, 0, 1, 5);
        assertThat(all.inverseIndices().shape()).isEqualTo(Shape.of(2, 3));
        assertThat(all.inverseIndices().toLongArray()).containsExactly(1, 2, 0, 1, 0, 3);
        assertThat(all.counts().toLongArray()).containsExactly(2, 2, 1, 1);
    }

    @Test
    void uniqueOfALongVectorMatchesAStream() {
        try (Scope _ = Scope.open()) {
            Tensor t = Samples.CLUSTERED.vector(DType.INT32, 150_000);
            long[] expected = Arrays.stream(t.toLongArray()).distinct().sorted().toArray();
            UniqueInverse inverse = t.uniqueInverse();
            assertThat(t.uniqueValues().toLongArray()).isEqualTo(expected);
            assertThat(inverse.values().take(inverse.inverseIndices(), 0).toLongArray())
                    .isEqualTo(t.toLongArray());
            assertThat(t.uniqueCounts().counts().toLongArray())
                    .isEqualTo(inverse.inverseIndices().bincount().toLongArray());
        }
    }

    @Test
    void uniqueHandlesStringsAndNothing() {
        UniqueCounts words = Tensor.of("b", "a", "b").uniqueCounts();
        assertThat(words.values().toStringArray()).containsExactly("a", "b");
        assertThat(words.counts().toLongArray()).containsExactly(1, 2);
        assertThat(Tensor.zeros(DType.INT8, 0, 3).uniqueAll().counts().shape()).isEqualTo(Shape.of(0));
    }
}
