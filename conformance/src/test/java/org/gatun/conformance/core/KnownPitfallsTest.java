package org.gatun.conformance.core;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.DType.FLOAT32;
import static org.gatun.tensor.DType.FLOAT64;
import static org.gatun.tensor.DType.INT32;
import static org.gatun.tensor.DType.INT64;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ALL;

import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Small inputs that other tensor libraries have answered wrongly. */
class KnownPitfallsTest {
    @Test
    void sumOfAnOffsetBlock() {
        assertThatTensor(Tensor.arange(16).reshape(4, 4).slice("1:, 1:").sum())
                .hasShape()
                .hasValues(90);
    }

    @Test
    void transposeOfOneRow() {
        assertThatTensor(Tensor.of(new double[][] {{-1, 0, 1}}).transpose())
                .hasShape(3, 1)
                .hasValues(-1, 0, 1);
    }

    @Test
    void addingInPlaceToABlockChangesOnlyItsCells() {
        Tensor a = Tensor.zeros(FLOAT64, 2, 3, 3);
        Tensor block = a.slice("0, 1:, 1:");

        block.add(1, block);

        assertThatTensor(a).hasValues(0, 0, 0, 0, 1, 1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void reshapeOfAStridedColumn() {
        Tensor column = Tensor.arange(16.0).reshape(1, 4, 2, 2).slice("0, :, 0, 0");

        assertThatTensor(column.reshape(1, 4)).hasShape(1, 4).hasValues(0, 4, 8, 12);
    }

    @Test
    void windowsOverANegativeStep() {
        Tensor windows = Tensor.arange(6).reshape(2, 3).slice(":, ::-1").slidingWindowView(2, 2);

        assertThatTensor(windows).hasShape(1, 2, 2, 2).hasValues(2, 1, 5, 4, 1, 0, 4, 3);
    }

    @Test
    void emptySliceWithANegativeStep() {
        assertThatTensor(Tensor.zeros(FLOAT64, 5, 5).slice("0:0:-1")).hasShape(0, 5);
    }

    @Test
    void aBroadcastViewIsNoDestination() {
        Tensor row = Tensor.zeros(FLOAT64, 3);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.zeros(FLOAT64, 2, 3).cos(row.broadcastTo(2, 3)));
        assertThatTensor(row).hasValues(0, 0, 0);
    }

    @ParameterizedTest
    @EnumSource(mode = MATCH_ALL, names = "B?FLOAT.*")
    void nanWinsEveryExtremeAndSortsLast(DType dtype) {
        Tensor one = Tensor.ones(dtype);
        Tensor nan = Tensor.full(dtype, NaN);
        Tensor holed = Tensor.of(2, NaN, 0, 9).astype(dtype);

        assertThatTensor(one.maximum(nan)).hasValues(NaN);
        assertThatTensor(nan.maximum(one)).hasValues(NaN);
        assertThatTensor(holed.max()).hasValues(NaN);
        assertThatTensor(holed.argmax()).hasValues(1);
        assertThatTensor(holed.argmin()).hasValues(1);
        assertThatTensor(Tensor.of(3, NaN, 1, NaN, 2).astype(dtype).argsort()).hasValues(2, 4, 0, 1, 3);
    }

    @Test
    void float32MeanStaysAccurateAlongTheSlowAxis() {
        try (Scope _ = Scope.open()) {
            assertThatTensor(Tensor.ones(FLOAT32, 20_000_000, 2).mean(0))
                    .hasDtype(FLOAT32)
                    .hasValues(1, 1);
        }
    }

    @Test
    void integerPowerIsExactBeyondTheDigitsOfADouble() {
        assertThat(Tensor.full(INT64, 123_456_789).pow(2).getLong()).isEqualTo(15_241_578_750_190_521L);
    }

    @Test
    void mostNegativeIntegerOverMinusOneWraps() {
        assertThat(Tensor.full(INT32, Integer.MIN_VALUE).floorDivide(-1).getLong())
                .isEqualTo(Integer.MIN_VALUE);
    }

    @ParameterizedTest
    @EnumSource(mode = MATCH_ALL, names = "U?INT.*")
    void integerDivisionByZeroThrows(DType dtype) {
        Tensor one = Tensor.ones(dtype);

        assertThatThrownBy(() -> one.floorDivide(0)).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> one.remainder(Tensor.zeros(dtype, 100))).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void readingAnElementTakesNoNativeMemory() {
        try (Scope scope = Scope.open()) {
            Tensor a = Tensor.arange(16).reshape(4, 4);
            long before = scope.liveBytes();
            long total = 0;

            for (int i = 0; i < 100_000; i++) {
                total += a.getLong(1, 2) + a.slice("1, 2").getLong();
            }

            assertThat(total).isEqualTo(1_200_000);
            assertThat(scope.liveBytes()).isEqualTo(before);
        }
    }

    @Test
    void aWriteShowsThroughEveryView() {
        Tensor cube = Tensor.arange(1, 9).reshape(2, 2, 2);
        assertThat(cube.getLong(1, 0, 1)).isEqualTo(6);
        assertThat(cube.select(2, 1).getLong(1, 0)).isEqualTo(6);

        cube.setLong(12, 1, 0, 1);

        assertThat(cube.view(4, 2).getLong(2, 1)).isEqualTo(12);
    }
}
