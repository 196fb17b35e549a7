package org.gatun.tensor.op.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.gatun.tensor.*;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.SortOrder;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.TopK;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.VectorChoice;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;

class SortingTest {
    private static final double NAN = Double.NaN;

    @ParameterizedTest
    @FieldSource("org.gatun.tensor.op.keys.Samples#REAL_TYPES")
    void everyRealTypeSortsStablyInBothDirections(DType dtype) {
        for (Samples kind : Samples.values()) {
            for (int n : new int[] {0, 1, 2, 17, 33, 70, 1000, 17_000}) {
                assertSorts(kind, dtype, n, SortOrder.ASCENDING);
                assertSorts(kind, dtype, n, SortOrder.DESCENDING);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT32, NORMAL",
        "FLOAT32, FEW",
        "FLOAT64, NORMAL",
        "FLOAT64, CLUSTERED",
        "INT32, CLUSTERED",
        "INT64, BITS",
        "UINT64, FALLING",
        "INT16, BITS"
    })
    void vectorsLargerThanTheCacheSortAcrossThreads(DType dtype, Samples kind) {
        assertSorts(kind, dtype, 300_001, SortOrder.ASCENDING);
    }

    private static void assertSorts(Samples kind, DType dtype, int n, SortOrder order) {
        try (Scope _ = Scope.open()) {
            Tensor t = kind.vector(dtype, n);
            long[] bits = Samples.bitsOf(t);
            long[] expected = Samples.argsort(t, order == SortOrder.DESCENDING);
            String name = kind + " " + n + " " + order;
            assertThat(t.argsort(0, order).toLongArray()).as(name).isEqualTo(expected);
            for (VectorChoice.Policy policy : List.of(VectorChoice.Policy.NEVER, VectorChoice.Policy.AT_ONCE)) {
                VectorChoice.setPolicy(policy);
                assertThat(Samples.bitsOf(t.sort(0, order)))
                        .as(name + " " + policy)
                        .isEqualTo(
                                Arrays.stream(expected).map(i -> bits[(int) i]).toArray());
            }
            VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
            for (int k : new int[] {0, Math.min(n, 2), n / 40, n / 2}) {
                assertThat(t.topk(k, 0, order).indices().toLongArray()).as(name).isEqualTo(Arrays.copyOf(expected, k));
            }
            assertThat(Samples.bitsOf(t)).as(name).isEqualTo(bits);
        }
    }

    @Test
    void indicesAsWideAsThoseOfAHugeTensorLeaveTheOrderUnchanged() {
        for (DType dtype : new DType[] {DType.FLOAT32, DType.INT64}) {
            try (Scope _ = Scope.open();
                    Pins pins = new Pins()) {
                Tensor t = Samples.CLUSTERED.vector(dtype, 5000);
                Tensor order = Tensor.zeros(DType.INT64, 5000);
                IndexSorter sorter = new IndexSorter(KeyCodec.of(dtype, false), pins.address(t), 40);
                sorter.output = pins.address(order);
                sorter.sort(0, 1, pins.scratch(8 * 5000), new Split(5000, 3));
                assertThat(order.toLongArray()).isEqualTo(Samples.argsort(t, false));
            }
        }
    }

    @Test
    void nansGoLastInTheirFirstOrder() {
        assertThat(Tensor.of(3, NAN, 1, NAN, 2).argsort().toLongArray()).containsExactly(2, 4, 0, 1, 3);
    }

    @Test
    void anyAxisOfAViewSortsLikeItsLanesAlone() {
        Tensor view = Samples.NORMAL
                .vector(DType.FLOAT32, 60_000)
                .reshape(100, 600)
                .slice("::-1, 1::2")
                .transpose();
        for (int axis = 0; axis < 2; axis++) {
            Tensor sorted = view.sort(axis);
            Tensor order = view.argsort(axis);
            assertThat(sorted.isContiguous()).isTrue();
            for (int lane = 0; lane < view.size(1 - axis); lane++) {
                Tensor alone = view.select(1 - axis, lane).copy();
                double[] expected = alone.toDoubleArray();
                Arrays.sort(expected);
                assertThat(sorted.select(1 - axis, lane).toDoubleArray()).isEqualTo(expected);
                assertThat(order.select(1 - axis, lane).toLongArray()).isEqualTo(Samples.argsort(alone, false));
            }
        }
    }

    @Test
    void stringsSortByCodePointRatherThanByUtf16Unit() {
        String astral = Character.toString(0x1f600);
        String high = Character.toString(0xfb01);
        Tensor words = Tensor.of(astral, "b", high, "", "ab", "a", "b");
        assertThat(words.sort().toStringArray()).containsExactly("", "a", "ab", "b", "b", high, astral);
        assertThat(words.argsort(0, SortOrder.DESCENDING).toLongArray()).containsExactly(0, 2, 1, 6, 4, 5, 3);
    }

    @Test
    void complexNumbersSortByPartsWithNansLast() {
        Tensor z = Tensor.complex(Tensor.of(NAN, 1, NAN, 0, 1, 2), Tensor.of(NAN, 5, 0, NAN, -5, -9));
        assertThat(z.argsort().toLongArray()).containsExactly(4, 1, 5, 3, 2, 0);
    }

    @Test
    void manyComplexNumbersSortAcrossThreads() {
        Tensor real = Samples.NORMAL.vector(DType.FLOAT32, 40_001);
        assertThat(real.astype(DType.COMPLEX64).argsort().toLongArray()).isEqualTo(Samples.argsort(real, false));
    }

    @Test
    void topkTakesTheLargestOfEachColumn() {
        TopK top = Tensor.of(new int[][] {{1, 9}, {7, 9}, {4, 2}}).topk(2, 0);
        assertThat(top.values().toLongArray()).containsExactly(7, 9, 4, 9);
        assertThat(top.indices().toLongArray()).containsExactly(1, 0, 2, 1);
    }

    @Test
    void onlyTheResultsStayAllocated() {
        try (Scope scope = Scope.open()) {
            Tensor t = Tensor.zeros(DType.INT64, 64, 64);
            long one = scope.liveBytes();
            t.sort(0);
            t.transpose().argsort();
            assertThat(scope.liveBytes()).isEqualTo(3 * one);
        }
    }

    @Test
    void badArgumentsAreNamed() {
        Tensor t = Tensor.arange(3);
        assertThatIllegalArgumentException().isThrownBy(() -> t.sort(1)).withMessageStartingWith("sort:");
        assertThatIllegalArgumentException().isThrownBy(() -> t.topk(4)).withMessageContaining("from 0 to 3");
        assertThatIllegalArgumentException().isThrownBy(() -> t.topk(-1)).withMessageStartingWith("topk:");
    }

    @ParameterizedTest
    @FieldSource("org.gatun.tensor.op.keys.Samples#REAL_TYPES")
    void manyShortRowsSortLikeEachAlone(DType dtype) {
        for (Samples kind : Samples.values()) {
            for (int n : new int[] {1, 2, 3, 7, 16, 21, 32}) {
                try (Scope _ = Scope.open()) {
                    Tensor t = kind.vector(dtype, 140 * n).reshape(140, n);
                    SortOrder order = n % 2 == 0 ? SortOrder.DESCENDING : SortOrder.ASCENDING;
                    Tensor indices = t.argsort(1, order);
                    for (int row = 0; row < 140; row++) {
                        assertThat(indices.select(0, row).toLongArray())
                                .isEqualTo(Samples.argsort(t.select(0, row), n % 2 == 0));
                    }
                    assertThat(Samples.bitsOf(t.sort(1, order).flatten()))
                            .isEqualTo(
                                    Samples.bitsOf(t.takeAlongAxis(indices, 1).flatten()));
                }
            }
        }
    }

    @Test
    void topkSelectsTensOfThousands() {
        Tensor t = Rng.seeded(1).permutation(1_100_000);
        assertThat(t.topk(33_000).values().toLongArray())
                .isEqualTo(LongStream.range(0, 33_000).map(i -> 1_099_999 - i).toArray());
    }

    @ParameterizedTest
    @EnumSource(names = {"INT32", "UINT64", "FLOAT32", "FLOAT64"})
    void aPartialSortHasWhatAFullOneHasAtItsRanks(DType dtype) {
        long[] ranks = {70_000, 0, 1, 270_000, 135_000, 135_001, 70_000};
        for (Samples kind : Samples.values()) {
            try (Scope _ = Scope.open()) {
                Tensor t = kind.vector(dtype, 270_001);
                Tensor partial = Engine.apply(new PartialSort(ranks), t.expandDims(0));
                assertThat(Samples.bitsOf(partial.take(Tensor.of(ranks))))
                        .as(kind.name())
                        .isEqualTo(Samples.bitsOf(t.sort().take(Tensor.of(ranks))));
            }
        }
    }
}
