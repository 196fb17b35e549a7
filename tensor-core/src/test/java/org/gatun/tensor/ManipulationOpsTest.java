package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.ViewKind.assertHolds;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values are NumPy's. */
class ManipulationOpsTest {
    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void joins(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        assertHolds(Tensor.concat(x, x.flip()), dtype, Shape.of(4, 3), "0 1 2 3 4 5 5 4 3 2 1 0");
        assertHolds(
                Tensor.concat(-1, x, x.slice(":, 0:0"), x.slice(":, 1:2")), dtype, Shape.of(2, 4), "0 1 2 1 3 4 5 4");
        assertHolds(Tensor.stack(x, x.flip()), dtype, Shape.of(2, 2, 3), "0 1 2 3 4 5 5 4 3 2 1 0");
        assertHolds(Tensor.stack(List.of(x, x.flip()), -1), dtype, Shape.of(2, 3, 2), "0 5 1 4 2 3 3 2 4 1 5 0");
        assertHolds(Tensor.stack(x.slice("1, 1"), x.slice("0, 2")), dtype, Shape.of(2), 4, 2);
        assertHolds(x.transpose().flatten(), dtype, Shape.of(6), "0 3 1 4 2 5");
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void repeatsAndRolls(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        assertHolds(x.repeat(2), dtype, Shape.of(12), "0 0 1 1 2 2 3 3 4 4 5 5");
        assertHolds(x.repeat(2, 0), dtype, Shape.of(4, 3), "0 1 2 0 1 2 3 4 5 3 4 5");
        assertHolds(x.repeat(0, 1), dtype, Shape.of(2, 0));
        assertHolds(x.repeat(Tensor.of(2, 0, 1), -1), dtype, Shape.of(2, 3), "0 0 2 3 3 5");
        assertHolds(x.repeat(Tensor.of(0, 1, 0, 2, 0, 1)), dtype, Shape.of(4), "1 3 3 5");
        assertHolds(x.slice("1, 1").repeat(2), dtype, Shape.of(2), 4, 4);
        assertHolds(x.tile(2), dtype, Shape.of(2, 6), "0 1 2 0 1 2 3 4 5 3 4 5");
        assertHolds(x.tile(2, 1, 1), dtype, Shape.of(2, 2, 3), "0 1 2 3 4 5 0 1 2 3 4 5");
        assertHolds(x.tile(), dtype, Shape.of(2, 3), "0 1 2 3 4 5");
        assertHolds(x.roll(1), dtype, Shape.of(2, 3), "5 0 1 2 3 4");
        assertHolds(x.roll(-4, 1), dtype, Shape.of(2, 3), "1 2 0 4 5 3");
        assertHolds(x.roll(new long[] {1, 1, 1}, new int[] {0, 1, -1}), dtype, Shape.of(2, 3), "4 5 3 1 2 0");
        assertHolds(x.slice("0:0").roll(3, 0), dtype, Shape.of(0, 3));
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void pads(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        Tensor v = kind.counting(dtype, 3);
        assertHolds(x.pad(1), dtype, Shape.of(4, 5), "0 0 0 0 0 0 0 1 2 0 0 3 4 5 0 0 0 0 0 0");
        assertHolds(v.pad(new long[][] {{1, 2}}, ViewKind.encode(dtype, 7)), dtype, Shape.of(6), "7 0 1 2 7 7");
        assertHolds(
                v.pad(new long[][] {{7, 9}}, PadMode.EDGE),
                dtype,
                Shape.of(19),
                "0 0 0 0 0 0 0 0 1 2 2 2 2 2 2 2 2 2 2");
        assertHolds(
                x.pad(new long[][] {{1, 0}, {0, 2}}, PadMode.EDGE),
                dtype,
                Shape.of(3, 5),
                "0 1 2 2 2 0 1 2 2 2 3 4 5 5 5");
        assertHolds(
                v.pad(new long[][] {{7, 9}}, PadMode.REFLECT),
                dtype,
                Shape.of(19),
                "1 2 1 0 1 2 1 0 1 2 1 0 1 2 1 0 1 2 1");
        assertHolds(
                x.pad(new long[][] {{1, 0}, {0, 2}}, PadMode.REFLECT),
                dtype,
                Shape.of(3, 5),
                "3 4 5 4 3 0 1 2 1 0 3 4 5 4 3");
        assertHolds(
                v.pad(new long[][] {{7, 9}}, PadMode.SYMMETRIC),
                dtype,
                Shape.of(19),
                "0 0 1 2 2 1 0 0 1 2 2 1 0 0 1 2 2 1 0");
        assertHolds(
                x.pad(new long[][] {{1, 0}, {0, 2}}, PadMode.SYMMETRIC),
                dtype,
                Shape.of(3, 5),
                "0 1 2 2 1 0 1 2 2 1 3 4 5 5 4");
        assertHolds(
                v.pad(new long[][] {{7, 9}}, PadMode.WRAP),
                dtype,
                Shape.of(19),
                "2 0 1 2 0 1 2 0 1 2 0 1 2 0 1 2 0 1 2");
        assertHolds(
                x.pad(new long[][] {{1, 0}, {0, 2}}, PadMode.WRAP),
                dtype,
                Shape.of(3, 5),
                "3 4 5 3 4 0 1 2 0 1 3 4 5 3 4");
        assertHolds(v.slice("2:").pad(2, PadMode.REFLECT), dtype, Shape.of(5), "2 2 2 2 2");
        assertHolds(v.slice("0:0").pad(1), dtype, Shape.of(2), 0, 0);
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void keepsTrianglesAndBuildsDiagonals(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        Tensor cube = kind.counting(dtype, 2, 3, 2);
        Tensor v = kind.counting(dtype, 3);
        assertHolds(x.tril(), dtype, Shape.of(2, 3), "0 0 0 3 4 0");
        assertHolds(x.triu(1), dtype, Shape.of(2, 3), "0 1 2 0 0 5");
        assertHolds(cube.tril(-1), dtype, Shape.of(2, 3, 2), "0 0 2 0 4 5 0 0 8 0 10 11");
        assertHolds(cube.triu(-1), dtype, Shape.of(2, 3, 2), "0 1 2 3 0 5 6 7 8 9 0 11");
        assertHolds(x.tril(Long.MAX_VALUE), dtype, Shape.of(2, 3), "0 1 2 3 4 5");
        assertHolds(x.triu(Long.MIN_VALUE), dtype, Shape.of(2, 3), "0 1 2 3 4 5");
        assertHolds(v.diag(), dtype, Shape.of(3, 3), "0 0 0 0 1 0 0 0 2");
        assertHolds(v.diag(-1), dtype, Shape.of(4, 4), "0 0 0 0 0 0 0 0 0 1 0 0 0 0 2 0");
    }

    @Test
    void joiningPromotesTheDtype() {
        Tensor joined = Tensor.concat(Tensor.of(new byte[] {-1}), Tensor.of(new float[] {0.5f}));
        assertThat(joined.dtype()).isEqualTo(DType.FLOAT32);
        assertThat(joined.toFloatArray()).containsExactly(-1f, 0.5f);
    }

    @Test
    void joinsLargeTensorsAlongEitherAxis() {
        Tensor whole = Tensor.arange(600 * 700).reshape(600, 700);
        for (int axis = 0; axis < 2; axis++) {
            List<Tensor> parts = whole.split(new long[] {1, 3, 3, 411}, axis).stream()
                    .map(Tensor::copy)
                    .toList();
            assertThat(Tensor.concat(parts, axis).toLongArray())
                    .isEqualTo(LongStream.range(0, 600 * 700).toArray());
        }
    }

    @Test
    void interleavesManyShortRows() {
        Tensor whole = Tensor.arange(DType.INT32, 0, 100_003 * 4, 1).reshape(-1, 4);
        Tensor joined = Tensor.concat(
                1, whole.slice(":, :3").copy(), whole.slice(":, 3:").copy());
        assertThat(joined.toLongArray())
                .isEqualTo(LongStream.range(0, whole.size()).toArray());
    }

    @Test
    void trianglesDropNaNsToo() {
        assertThat(Tensor.full(DType.FLOAT64, Double.NaN, 2, 2).tril().getDouble(0, 1))
                .isZero();
    }

    @Test
    void oneHotMarksEachLabel() {
        assertHolds(Tensor.of(new byte[][] {{2}, {0}}).oneHot(3), DType.FLOAT32, Shape.of(2, 1, 3), 0, 0, 1, 1, 0, 0);
        assertThat(Tensor.of(1, 0).oneHot(2, DType.BOOL).toBooleanArray()).containsExactly(false, true, true, false);
        assertThatThrownBy(() -> Tensor.of(0, 3).oneHot(3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> Tensor.of(0, -1).oneHot(3)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void refusesBadArguments() {
        Tensor x = Tensor.arange(6).reshape(2, 3);
        assertThatIllegalArgumentException().isThrownBy(() -> Tensor.concat()).withMessageContaining("at least one");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.concat(x, x.transpose()))
                .withMessageContaining("[3, 2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.concat(x, x.flatten()))
                .withMessageContaining("[6]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.concat(x.flatten(), Tensor.of("a", "b")))
                .withMessageContaining("STRING");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.stack(x, x.slice(":1")))
                .withMessageContaining("[1, 3]");
        assertThatIllegalArgumentException().isThrownBy(() -> x.repeat(-1)).withMessageContaining("-1 times");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.repeat(Tensor.of(1, -2), 0))
                .withMessageContaining("-2 times");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.repeat(Tensor.of(1, 2), 1))
                .withMessageContaining("vector of 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.tile(Long.MAX_VALUE))
                .withMessageContaining("within a long");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.roll(new long[] {1, 2}, new int[] {0}))
                .withMessageContaining("shifts");
        assertThatIllegalArgumentException().isThrownBy(() -> x.pad(-1)).withMessageContaining("widths");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.pad(Long.MAX_VALUE))
                .withMessageContaining("overflow");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.slice("0:0").pad(1, PadMode.EDGE))
                .withMessageContaining("no elements");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.flatten().tril())
                .withMessageContaining("tril");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.expandDims().diag())
                .withMessageContaining("diag");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.of(0.0, 1.0).oneHot(2))
                .withMessageContaining("FLOAT64");
    }
}
