package org.gatun.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorAssertTest {
    @ParameterizedTest
    @CsvSource({"FLOAT16, -10", "BFLOAT16, -7", "FLOAT32, -23", "FLOAT64, -52"})
    void countsUlpsOfTheDtype(DType dtype, int lastBit) {
        Tensor one = Elements.fromParts(dtype, new double[] {1});
        Tensor twoAbove = Elements.fromParts(dtype, new double[] {1 + Math.scalb(2.0, lastBit)});

        assertThatTensor(twoAbove).isWithinUlps(one, 2);
        assertFails(() -> assertThatTensor(twoAbove).isWithinUlps(one, 1));
    }

    @Test
    void tellsSpecialValuesApart() {
        assertThatTensor(scalar(Double.NaN)).isExactly(scalar(Double.NaN));
        assertFails(() -> assertThatTensor(scalar(0.0)).isWithinUlps(scalar(-0.0), 4));
        assertFails(() -> assertThatTensor(scalar(Double.NaN)).isCloseTo(scalar(1), 1, 1));
        assertFails(() -> assertThatTensor(scalar(1)).isCloseTo(scalar(Double.POSITIVE_INFINITY), 1, 1));
    }

    @Test
    void checksShapeDtypeAndEveryBitOfAnInteger() {
        assertFails(() -> assertThatTensor(Tensor.zeros(DType.INT8, 1)).isExactly(Tensor.zeros(DType.INT8)));
        assertFails(() -> assertThatTensor(Tensor.zeros(DType.INT8)).isExactly(Tensor.zeros(DType.UINT8)));
        assertFails(() -> assertThatTensor(Tensor.wrap(new long[] {Long.MAX_VALUE}, 1))
                .isCloseTo(Tensor.wrap(new long[] {Long.MAX_VALUE - 1}, 1), 1, 1));
    }

    private static Tensor scalar(double value) {
        return Elements.fromParts(DType.FLOAT64, new double[] {value});
    }

    private static void assertFails(ThrowingCallable assertion) {
        assertThatThrownBy(assertion).isInstanceOf(AssertionError.class);
    }
}
