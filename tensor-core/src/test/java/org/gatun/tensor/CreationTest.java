package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.tensor.ViewKind.assertHolds;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected values are NumPy's. */
class CreationTest {
    @Test
    void ofCopiesArraysOfEveryElementType() {
        assertHolds(Tensor.of(new byte[][] {{1, 2}, {3, -4}}), DType.INT8, Shape.of(2, 2), 1, 2, 3, -4);
        assertHolds(Tensor.of(new short[] {1, -2}), DType.INT16, Shape.of(2), 1, -2);
        assertHolds(Tensor.of(new char[] {65535}), DType.UINT16, Shape.of(1), 65535);
        assertHolds(Tensor.of(new int[][][] {{{1}, {2}}}), DType.INT32, Shape.of(1, 2, 1), 1, 2);
        assertHolds(Tensor.of(new Float[] {1f, 2f}), DType.FLOAT32, Shape.of(2), 1, 2);
        assertHolds(
                Tensor.of(new Object[] {new double[] {1}, new Double[] {2.0}}), DType.FLOAT64, Shape.of(2, 1), 1, 2);
        assertHolds(Tensor.of(new boolean[][] {{true}, {false}}), DType.BOOL, Shape.of(2, 1), 1, 0);
        assertHolds(Tensor.of(new String[][] {{"s1", ""}}), DType.STRING, Shape.of(1, 2), 1, 0);
        assertHolds(Tensor.of(new Complex(1, 2)), DType.COMPLEX128, Shape.of(), 1);
        assertHolds(Tensor.of(new long[0][3]), DType.INT64, Shape.of(0, 0));
        assertHolds(Tensor.of(new long[3][0]), DType.INT64, Shape.of(3, 0));
        assertThat(Tensor.of(Long.MAX_VALUE - 1).getLong()).isEqualTo(Long.MAX_VALUE - 1);
    }

    @Test
    void ofRefusesWhatIsNotRectangular() {
        Object[] cycle = new Object[1];
        cycle[0] = cycle;
        Map<String, Object> bad = Map.of(
                "[1, 0] of an array of shape [2, 1, 2] is not an array of length 2", new int[][][] {{{1, 2}}, {{3}}},
                "[1] of an array of shape [2, 1] is null", new int[][] {{1}, null},
                "[0] of an array of shape [2, 0] is null", new int[2][],
                "is null", new String[] {"a", null},
                "holds long", new Object[] {new int[1], new long[1]},
                "less deeply", new Object[] {new int[1][1], new int[1]},
                "not an element type", List.of(1),
                "limit of 64", cycle);
        bad.forEach((message, array) -> assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.of(array))
                .withMessageContaining(message));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"STRING", "BOOL"})
    void rangesAndIdentitiesComeInEveryNumericDtype(DType dtype) {
        assertThat(reals(Tensor.arange(dtype, 9, 0, -4), dtype)).containsExactly(9, 5, 1);
        assertThat(reals(Tensor.linspace(dtype, 2, 8, 4), dtype)).containsExactly(2, 4, 6, 8);
        assertThat(reals(Tensor.eye(dtype, 2, 3, 1), dtype)).containsExactly(0, 1, 0, 0, 0, 1);
        assertThat(reals(Tensor.of(1, 0).oneHot(2, dtype), dtype)).containsExactly(0, 1, 1, 0);
    }

    @Test
    void arangeCountsExactly() {
        assertThat(Tensor.arange(100_000).toLongArray())
                .isEqualTo(LongStream.range(0, 100_000).toArray());
        assertThat(Tensor.arange(3, 3).size()).isZero();
        assertThat(Tensor.arange(-3).size()).isZero();
        assertThat(Tensor.arange(Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE).toLongArray())
                .containsExactly(Long.MIN_VALUE, -1, Long.MAX_VALUE - 1);
        assertThat(Tensor.arange(1, 1.3, 0.1).toDoubleArray())
                .containsExactly(1, 1.1, 1.2000000000000002, 1.3000000000000003);
    }

    @Test
    void linspaceEndsWhereItIsTold() {
        assertThat(Tensor.linspace(0, 0.3, 4).toDoubleArray())
                .containsExactly(0, 0.09999999999999999, 0.19999999999999998, 0.3);
        assertThat(Tensor.linspace(DType.FLOAT32, 0, 1, 4, false).toFloatArray())
                .containsExactly(0, 0.25f, 0.5f, 0.75f);
        assertThat(Tensor.linspace(DType.INT32, -1, 0, 3).toLongArray()).containsExactly(-1, -1, 0);
        assertThat(Tensor.linspace(5, 9, 1).toDoubleArray()).containsExactly(5);
        assertThat(Tensor.linspace(DType.COMPLEX64, new Complex(0, 2), new Complex(4, 0), 3, true)
                        .getComplex(1))
                .isEqualTo(new Complex(2, 1));
    }

    @Test
    void meshgridFollowsItsIndexing() {
        List<Tensor> xy = Tensor.meshgrid(Tensor.of(1, 2, 3), Tensor.of(4.0, 5.0));
        assertHolds(xy.get(0), DType.INT32, Shape.of(2, 3), 1, 2, 3, 1, 2, 3);
        assertHolds(xy.get(1), DType.FLOAT64, Shape.of(2, 3), 4, 4, 4, 5, 5, 5);
        Tensor rows = Tensor.meshgrid(GridIndexing.IJ, Tensor.of(1, 2, 3), Tensor.of(4, 5))
                .getFirst();
        assertHolds(rows, DType.INT32, Shape.of(3, 2), 1, 1, 2, 2, 3, 3);
    }

    @Test
    void likeFunctionsKeepShapeAndDtype() {
        Tensor model = Tensor.of(new short[][] {{5, 6}}).transpose();
        assertHolds(Tensor.zerosLike(model), DType.INT16, Shape.of(2, 1), 0, 0);
        assertHolds(Tensor.emptyLike(model), DType.INT16, Shape.of(2, 1), 0, 0);
        assertHolds(Tensor.onesLike(model, DType.FLOAT32), DType.FLOAT32, Shape.of(2, 1), 1, 1);
        assertHolds(Tensor.fullLike(model, 7), DType.INT16, Shape.of(2, 1), 7, 7);
    }

    @Test
    void refusesRangesThatCannotBeMade() {
        List<Runnable> calls = List.of(
                () -> Tensor.arange(0, 5, 0),
                () -> Tensor.arange(0.0, 5, 0),
                () -> Tensor.arange(Double.NaN),
                () -> Tensor.arange(Long.MIN_VALUE, Long.MAX_VALUE),
                () -> Tensor.arange(DType.UINT8, -1, 5, 1),
                () -> Tensor.arange(DType.STRING, 0, 5, 1),
                () -> Tensor.linspace(0, 1, -1),
                () -> Tensor.eye(DType.INT8, -1));
        for (Runnable call : calls) {
            assertThatIllegalArgumentException()
                    .isThrownBy(call::run)
                    .withMessageMatching("(arange|linspace|eye): .*; .*");
        }
    }

    private static double[] reals(Tensor tensor, DType dtype) {
        assertThat(tensor.dtype()).isEqualTo(dtype);
        assertThat(tensor.toComplexArray()).allMatch(value -> value.imag() == 0);
        return Stream.of(tensor.toComplexArray()).mapToDouble(Complex::real).toArray();
    }
}
