package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.tensor.DType.*;

import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.QuantileMethod;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Side;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Values and arguments at the edges, with results from NumPy or, where NumPy has the fault too, by definition. */
class EdgeValuesTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final long BIG = 1L << 60;

    @Test
    void aQuantileIgnoresAnInfinityThatItDoesNotReach() {
        Tensor q = Tensor.of(0, 0.25, 0.5, 0.75, 1);
        assertThat(Tensor.of(INF, 7, 3).quantile(q).toDoubleArray()).containsExactly(3, 5, 7, INF, INF);
        assertThat(Tensor.of(-INF, 7, 3).astype(FLOAT32).quantile(q).toDoubleArray())
                .containsExactly(-INF, -INF, 3, 5, 7);
        assertThat(Tensor.of(INF, 7, 3)
                        .quantile(0.5, Axes.of(), QuantileMethod.MIDPOINT)
                        .getDouble())
                .isEqualTo(7);
        assertThat(Tensor.of(-1.5e308, 1.5e308).quantile(0.5).getDouble()).isZero();
        assertThat(Tensor.of(-INF, INF).quantile(0.5).getDouble()).isNaN();
    }

    @ParameterizedTest
    @EnumSource(names = {"INT8", "UINT8", "INT16", "UINT16", "INT32", "UINT32", "UINT64"})
    void aClipBoundBeyondTheDtypeHasNoEffectInAFormulaEither(DType dtype) {
        Tensor x = Tensor.of(0, 9, 127).astype(dtype);
        assertThat(Formula.of(t -> t.clip(-BIG, BIG)).apply(x).toLongArray()).containsExactly(0, 9, 127);
        assertThat(Formula.of(t -> t.clip(-BIG, 10)).apply(x).toLongArray()).containsExactly(0, 9, 10);
        assertThat(x.clip(5, BIG).toLongArray()).containsExactly(5, 9, 127);
        assertThatIllegalArgumentException().isThrownBy(() -> x.clip(5, -BIG)).withMessageContaining("does not fit");
    }

    @Test
    void signedAndUnsignedIntegersAreSearchedExactly() {
        Tensor unsigned = Tensor.of(BIG, BIG + 1, -1).astype(UINT64);
        Tensor signed = Tensor.of(-1, BIG, BIG + 1);
        assertThat(unsigned.searchsorted(signed).toLongArray()).containsExactly(0, 0, 1);
        assertThat(unsigned.searchsorted(signed, Side.RIGHT).toLongArray()).containsExactly(0, 1, 2);
        assertThat(signed.searchsorted(unsigned).toLongArray()).containsExactly(1, 2, 3);
        assertThat(signed.histogram(unsigned).counts().toLongArray()).containsExactly(1, 1);
        assertThat(unsigned.histogram(signed).counts().toLongArray()).containsExactly(0, 2);
    }

    @Test
    void longIntegersRoundToBfloat16Once() {
        long aboveTheTie = BIG + (1L << 52) + 1;
        double nearest = 0x1p60 + 0x1p53;
        assertThat(Tensor.of(aboveTheTie, -aboveTheTie, aboveTheTie - 1)
                        .astype(BFLOAT16)
                        .toDoubleArray())
                .containsExactly(nearest, -nearest, 0x1p60);
        assertThat(Tensor.of(8 * aboveTheTie).astype(UINT64).astype(BFLOAT16).getDouble())
                .isEqualTo(8 * nearest);
        assertThat(Tensor.scalar(BFLOAT16, aboveTheTie).getDouble()).isEqualTo(nearest);
        assertThat(Tensor.zeros(BFLOAT16).add(aboveTheTie).getDouble()).isEqualTo(nearest);
        assertThat(Tensor.scalar(FLOAT32, BIG + (1L << 36) + 1).getDouble()).isEqualTo(0x1p60 + 0x1p37);
    }

    @Test
    void aStandardDeviationSurvivesSquaresThatLeaveTheRange() {
        Tensor rows = Tensor.of(new double[][] {{-3e200, 3e200}, {-3e-200, 3e-200}, {1, 5}, {7, 7}, {1, INF}});
        assertThat(rows.std(1).toDoubleArray()).containsExactly(3e200, 3e-200, 2, 0, Double.NaN);
        assertThat(Tensor.complex(rows, rows.multiply(0)).std(Axes.keep(1)).getDouble(0, 0))
                .isEqualTo(3e200);
    }

    @Test
    void noAxisReducesEachElementByItself() {
        Tensor x = Tensor.of(new double[][] {{3, -1, 2}});
        Axes none = Axes.exactly(new int[0]);
        List<Tensor> unchanged = List.of(
                x.sum(none),
                x.prod(none),
                x.mean(none),
                x.max(none),
                x.min(none),
                x.nansum(none),
                x.nanmean(none),
                x.nanmax(none),
                x.logsumexp(none),
                x.median(none),
                x.quantile(0.3, none),
                x.sum(none.kept()),
                x.flip(none),
                x.squeeze(none),
                x.expandDims(none),
                x.roll(1, none));
        for (Tensor result : unchanged) {
            assertThat(result.toNestedArray(double[][].class)).isDeepEqualTo(new double[][] {{3, -1, 2}});
        }
        for (Tensor zeros : List.of(x.var(none), x.std(none), x.argmax(none), x.logSoftmax(none))) {
            assertThat(zeros.toDoubleArray()).containsExactly(0, 0, 0);
        }
        for (Tensor ones : List.of(x.any(none), x.all(none), x.countNonzero(none), x.softmax(none))) {
            assertThat(ones.toDoubleArray()).containsExactly(1, 1, 1);
        }
        assertThat(none).isEqualTo(Axes.none()).isNotEqualTo(Axes.of());
        assertThat(x.sum(new int[0]).getDouble()).isEqualTo(4);
        assertThat(x.flip(Axes.exactly(1)).toDoubleArray()).containsExactly(2, -1, 3);
    }

    @Test
    void aScalarIsWeakInResultType() {
        assertThat(List.of(resultType(INT8, 1), resultType(BOOL, 1), resultType(BOOL, true), resultType(UINT8, 1.0)))
                .containsExactly(INT8, INT64, BOOL, FLOAT64);
        Complex i = new Complex(0, 1);
        assertThat(List.of(
                        resultType(FLOAT16, 1.0), resultType(FLOAT32, i), resultType(FLOAT64, i), resultType(INT8, i)))
                .containsExactly(FLOAT16, COMPLEX64, COMPLEX128, COMPLEX128);
    }

    @Test
    void concatFlatJoinsOperandsOfAnyShape() {
        Tensor joined =
                Tensor.concatFlat(Tensor.arange(4).view(2, 2).transpose(), Tensor.of(0.5), Tensor.zeros(INT8, 0, 3));
        assertThat(joined.toNestedArray(double[].class)).containsExactly(0, 2, 1, 3, 0.5);
    }

    @Test
    void anEmptyMaskSelectsNothingFromAnyAxis() {
        assertThat(Tensor.ones(FLOAT64, 3).get(Tensor.zeros(BOOL, 0)).shape()).isEqualTo(Shape.of(0));
        Tensor matrix = Tensor.ones(FLOAT64, 3, 4);
        assertThat(matrix.get(Tensor.zeros(BOOL, 0)).shape()).isEqualTo(Shape.of(0, 4));
        assertThat(matrix.set(Tensor.zeros(BOOL, 3, 0), 9).sum().getDouble()).isEqualTo(12);
        assertThatIllegalArgumentException().isThrownBy(() -> matrix.get(Tensor.zeros(BOOL, 0, 5)));
    }

    @Test
    void aHugeEmptyTensorGivesAnEmptyResult() {
        Tensor empty = Tensor.zeros(INT64, 0, Long.MAX_VALUE);
        assertThat(List.of(empty.sort(), empty.argsort(), empty.sort(0), empty.softmax(0), empty.cumulativeSum(1)))
                .allMatch(result -> result.shape().equals(empty.shape()));
        assertThat(Tensor.zeros(FLOAT32, 0, 1L << 32).diff(Integer.MAX_VALUE, 1).shape())
                .isEqualTo(Shape.of(0, (1L << 31) + 1));
    }
}
