package org.gatun.tensor.op.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.gatun.tensor.*;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.VectorChoice;
import org.gatun.tensor.op.keys.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CumulativeTest {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"BOOL", "STRING"})
    void everyNumericTypeAccumulatesAlongEitherAxis(DType dtype) {
        Tensor t = Tensor.of(new int[][] {{3, 2, 1}, {6, 5, 4}}).astype(dtype).slice(":, ::-1");
        assertThat(t.cumulativeSum(0).real().toDoubleArray()).containsExactly(1, 2, 3, 5, 7, 9);
        assertThat(t.cumulativeSum(1, true).real().toDoubleArray()).containsExactly(0, 1, 3, 6, 0, 4, 9, 15);
        assertThat(t.cumulativeProd(0, true).real().toDoubleArray()).containsExactly(1, 1, 1, 1, 2, 3, 4, 10, 18);
        assertThat(t.cumulativeProd(-1).real().toDoubleArray()).containsExactly(1, 2, 6, 4, 20, 120);
        assertThat(t.real().toDoubleArray()).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void wideStacksAccumulateAcrossBlocksAndThreads() {
        int width = 5001;
        long[] expected = Samples.BITS.vector(DType.INT64, 3 * 4 * width).toLongArray();
        Tensor t = Tensor.of(expected).reshape(3, 4, width);
        for (int i = 0; i < expected.length; i++) {
            if (i / width % 4 > 0) expected[i] += expected[i - width];
        }
        assertThat(t.cumulativeSum(1).toLongArray()).isEqualTo(expected);
    }

    @Test
    void smallIntegersWidenUnlessADtypeIsGiven() {
        Tensor t = Tensor.of(200, 100).astype(DType.UINT8);
        assertThat(t.cumulativeSum().dtype()).isEqualTo(DType.UINT64);
        assertThat(t.cumulativeSum().toLongArray()).containsExactly(200, 300);
        assertThat(t.cumulativeSum(0, DType.UINT8).toLongArray()).containsExactly(200, 44);
        assertThat(Tensor.of(true, false, true).cumulativeSum().toLongArray()).containsExactly(1, 1, 2);
    }

    @Test
    void floatSumsKeepGrowingWhereAFloatCounterWouldStall() {
        Tensor t = Tensor.of(0x1p24f, 1f, 1f, 1f, 1f);
        assertThat(t.cumulativeSum().getDouble(-1)).isEqualTo(0x1p24 + 4);
        assertThat(t.reshape(5, 1).broadcastTo(5, 3).cumulativeSum(0).getDouble(-1, 2))
                .isEqualTo(0x1p24 + 4);
    }

    @Test
    void signedZerosAndOverflowFollowTheDtype() {
        assertThat(Tensor.of(-0.0, 0.0).cumulativeSum().toDoubleArray()).isEqualTo(new double[] {-0.0, 0.0});
        assertThat(Tensor.of(1e30f, 1e30f, 1e-30f).cumulativeProd().getDouble(2))
                .isInfinite();
    }

    @Test
    void complexProductsMixTheParts() {
        Tensor z = Tensor.complex(Tensor.of(1.0, 3.0), Tensor.of(2.0, 4.0));
        assertThat(z.cumulativeProd().getComplex(1)).isEqualTo(new Complex(-5, 10));
    }

    @Test
    void anEmptyAxisGivesOnlyTheInitialValue() {
        assertThat(Tensor.zeros(DType.FLOAT32, 2, 0).cumulativeProd(1, true).toDoubleArray())
                .containsExactly(1, 1);
        assertThat(Tensor.zeros(DType.FLOAT32, 2, 0).cumulativeSum(0).shape()).isEqualTo(Shape.of(2, 0));
    }

    @Test
    void diffRepeatsAndJoins() {
        Tensor t = Tensor.of(1, 2, 4, 7, 0);
        assertThat(t.diff().toLongArray()).containsExactly(1, 2, 3, -7);
        assertThat(t.diff(2, 0).toLongArray()).containsExactly(1, 1, -10);
        assertThat(t.diff(Integer.MAX_VALUE, 0).shape()).isEqualTo(Shape.of(0));
        assertThat(t.diff(1, 0, Tensor.scalar(DType.INT32, 0), Tensor.of(5, 5)).toLongArray())
                .containsExactly(1, 1, 2, 3, -7, 5, 0);
        assertThat(Tensor.of(true, true, false).diff().toBooleanArray()).containsExactly(false, true);
    }

    @Test
    void badArgumentsAreNamed() {
        Tensor matrix = Tensor.zeros(DType.FLOAT32, 2, 2);
        assertThatIllegalArgumentException().isThrownBy(matrix::cumulativeSum).withMessageContaining("pass an axis");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> matrix.diff(-1, 0))
                .withMessageStartingWith("diff:");
        assertThatIllegalArgumentException()
                .isThrownBy(Tensor.of("a", "b")::cumulativeProd)
                .withMessageContaining("STRING");
    }

    @ParameterizedTest
    @CsvSource({"700, 5, 1", "9, 1024, 1", "3, 2500, 1", "5, 700, 3", "300, 2, 7", "2, 9, 1100"})
    void totalsCarryOverTilesInEveryForm(int matrices, int length, int width) {
        for (DType dtype : new DType[] {DType.INT64, DType.FLOAT32, DType.FLOAT64}) {
            Tensor t = Rng.seeded(1)
                    .integers(0, 2, matrices, length, width)
                    .multiply(2)
                    .subtract(1)
                    .astype(dtype);
            long[] sums = t.astype(DType.INT64).toLongArray();
            long[] products = sums.clone();
            for (int i = 0; i < sums.length; i++) {
                if (i / width % length > 0) {
                    sums[i] += sums[i - width];
                    products[i] *= products[i - width];
                }
            }
            try {
                for (VectorChoice.Policy policy : List.of(VectorChoice.Policy.NEVER, VectorChoice.Policy.AT_ONCE)) {
                    VectorChoice.setPolicy(policy);
                    assertThat(t.cumulativeSum(1).astype(DType.INT64).toLongArray())
                            .isEqualTo(sums);
                    assertThat(t.cumulativeProd(1).astype(DType.INT64).toLongArray())
                            .isEqualTo(products);
                }
            } finally {
                VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
            }
        }
    }
}
