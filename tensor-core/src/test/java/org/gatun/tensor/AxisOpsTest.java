package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.tensor.ViewKind.assertHolds;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values are NumPy's. */
class AxisOpsTest {
    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void addsDropsAndReordersAxes(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        Tensor cube = kind.counting(dtype, 2, 3, 2);
        assertHolds(x.expandDims(), dtype, Shape.of(1, 2, 3), "0 1 2 3 4 5");
        assertHolds(x.expandDims(-1, 1), dtype, Shape.of(2, 1, 3, 1), "0 1 2 3 4 5");
        assertHolds(x.expandDims(0, 2).squeeze(), dtype, Shape.of(2, 3), "0 1 2 3 4 5");
        assertHolds(x.expandDims(0, 2).squeeze(-2), dtype, Shape.of(1, 2, 3), "0 1 2 3 4 5");
        assertHolds(x.flip(), dtype, Shape.of(2, 3), "5 4 3 2 1 0");
        assertHolds(x.flip(-1), dtype, Shape.of(2, 3), "2 1 0 5 4 3");
        assertHolds(cube.moveaxis(0, -1), dtype, Shape.of(3, 2, 2), "0 6 1 7 2 8 3 9 4 10 5 11");
        assertHolds(
                cube.moveaxis(new int[] {0, 1}, new int[] {-1, 0}),
                dtype,
                Shape.of(3, 2, 2),
                "0 6 1 7 2 8 3 9 4 10 5 11");
        assertHolds(cube.swapaxes(0, 1), dtype, Shape.of(3, 2, 2), "0 1 6 7 2 3 8 9 4 5 10 11");
        assertHolds(cube.matrixTranspose(), dtype, Shape.of(2, 2, 3), "0 2 4 1 3 5 6 8 10 7 9 11");
        assertHolds(
                cube.permuteDims(1, 2, 0).permuteDims(Tensor.inversePermutation(1, -1, 0)),
                dtype,
                Shape.of(2, 3, 2),
                "0 1 2 3 4 5 6 7 8 9 10 11");
        assertHolds(x.slice("0:0").flip(), dtype, Shape.of(0, 3));
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void viewsDiagonalsAndWindows(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        Tensor cube = kind.counting(dtype, 2, 3, 2);
        assertHolds(x.diagonal(), dtype, Shape.of(2), 0, 4);
        assertHolds(x.diagonal(1), dtype, Shape.of(2), 1, 5);
        assertHolds(x.diag(-1), dtype, Shape.of(1), 3);
        assertHolds(x.diagonal(Long.MIN_VALUE), dtype, Shape.of(0));
        assertHolds(cube.diagonal(), dtype, Shape.of(2, 2), "0 3 6 9");
        assertHolds(cube.diagonal(1, 2, 1), dtype, Shape.of(2, 2), "2 5 8 11");
        assertHolds(x.slice(":, ::-1").slidingWindowView(2, 2), dtype, Shape.of(1, 2, 2, 2), "2 1 5 4 1 0 4 3");
        assertHolds(
                x.slidingWindowView(new long[] {2, 2}, new int[] {1, -1}),
                dtype,
                Shape.of(2, 1, 2, 2),
                "0 1 1 2 3 4 4 5");
    }

    @ParameterizedTest
    @MethodSource("org.gatun.tensor.ViewKind#inEveryDtype")
    void cutsAnAxis(DType dtype, ViewKind kind) {
        Tensor x = kind.counting(dtype, 2, 3);
        assertHolds(x.unstack().get(1), dtype, Shape.of(3), 3, 4, 5);
        assertHolds(x.unstack(-1).get(2), dtype, Shape.of(2), 2, 5);
        assertHolds(x.split(3, 1).get(1), dtype, Shape.of(2, 1), 1, 4);
        assertHolds(x.arraySplit(2, 1).get(0), dtype, Shape.of(2, 2), "0 1 3 4");
        assertHolds(x.arraySplit(2, 1).get(1), dtype, Shape.of(2, 1), 2, 5);
        assertHolds(x.split(new long[] {2, -2, 9}, 1).get(0), dtype, Shape.of(2, 2), "0 1 3 4");
        assertHolds(x.split(new long[] {2, -2, 9}, 1).get(1), dtype, Shape.of(2, 0));
        assertHolds(x.split(new long[] {2, -2, 9}, 1).get(2), dtype, Shape.of(2, 2), "1 2 4 5");
        assertHolds(x.split(new long[] {2, -2, 9}, 1).get(3), dtype, Shape.of(2, 0));
    }

    @Test
    void viewsShareMemoryAndRepeatingOnesAreReadOnly() {
        Tensor x = Tensor.arange(6).reshape(2, 3);
        x.flip().expandDims(1).squeeze().split(3, 1).getFirst().setLong(50, 0, 0);
        assertThat(x.getLong(1, 2)).isEqualTo(50);
        assertThat(x.slidingWindowView(1, 2).isReadOnly()).isTrue();
        assertThat(x.diagonal().isReadOnly()).isTrue();
        assertThat(x.asReadOnly().flip().isReadOnly()).isTrue();
        assertThat(x.flatten().sharesMemoryWith(x)).isFalse();
    }

    @Test
    void broadcastsSeveralAtOnce() {
        assertThat(Tensor.broadcastShapes(Shape.of(2, 1), Shape.of(3), Shape.of()))
                .isEqualTo(Shape.of(2, 3));
        List<Tensor> both = Tensor.broadcastArrays(Tensor.arange(2).reshape(2, 1), Tensor.arange(3));
        assertThat(both.get(0).toLongArray()).containsExactly(0, 0, 0, 1, 1, 1);
        assertThat(both.get(1).toLongArray()).containsExactly(0, 1, 2, 0, 1, 2);
    }

    @Test
    void refusesBadAxes() {
        Tensor x = Tensor.arange(6).reshape(2, 3);
        assertThatIllegalArgumentException().isThrownBy(() -> x.squeeze(0)).withMessageContaining("has length 2");
        assertThatIllegalArgumentException().isThrownBy(() -> x.expandDims(3)).withMessageContaining("expandDims");
        assertThatIllegalArgumentException().isThrownBy(() -> x.flip(1, -1)).withMessageContaining("repeated");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.expandDims(IntStream.range(0, 63).toArray()))
                .withMessageContaining("64");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.moveaxis(new int[] {0, 1}, new int[] {0}))
                .withMessageContaining("differ in number");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.flatten().matrixTranspose())
                .withMessageContaining("matrixTranspose");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.diagonal(0, 1, 1))
                .withMessageContaining("repeated");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.slidingWindowView(3, 1))
                .withMessageContaining("does not fit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.slidingWindowView(1))
                .withMessageContaining("one length");
        assertThatIllegalArgumentException().isThrownBy(() -> x.split(2, 1)).withMessageContaining("equal sections");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.arraySplit(0, 1))
                .withMessageContaining("cannot make 0 sections");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.inversePermutation(0, 0))
                .withMessageContaining("repeated");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.broadcastArrays(x, x.transpose()))
                .withMessageContaining("broadcastArrays");
    }
}
