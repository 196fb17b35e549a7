package org.gatun.linalg;

import static org.gatun.linalg.Linalg.*;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Norms at the ends of a dtype's range, where NumPy's own overflow: it gets the values without their scale. */
class NormsTest extends Differential {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void squaresMayOverflowOrUnderflow() {
        Tensor rows = Tensor.of(new float[][] {{3e25f, 4e25f}, {3e-30f, 4e-30f}, {3, 4}, {3e38f, 3e38f}});
        assertThatTensor(vectorNorm(rows, Axes.of(1)))
                .isWithinUlps(Tensor.of(new float[] {5e25f, 5e-30f, 5, Float.POSITIVE_INFINITY}), 1);
        assertThatTensor(vectorNorm(Tensor.of(3 * Double.MIN_VALUE, 4 * Double.MIN_VALUE)))
                .hasValues(5 * Double.MIN_VALUE);
        assertThatTensor(vectorNorm(Tensor.of(1L << 60, 0L), 32)).hasValues(0x1p60);
        assertThatTensor(vectorNorm(Tensor.of(1024, 1).astype(DType.FLOAT16), 16))
                .hasDtype(DType.FLOAT16)
                .hasValues(1024);
    }

    @Test
    void zerosInfinitiesAndNanKeepTheirNorms() {
        Tensor rows = Tensor.of(new double[][] {{0, 0}, {INFINITY, 1e300}, {Double.NaN, 1e300}, {0, 0x1p1000}});
        assertThatTensor(vectorNorm(rows, Axes.of(1))).hasValues(0, INFINITY, Double.NaN, 0x1p1000);
        assertThatTensor(vectorNorm(rows, -2, Axes.of(1))).hasValues(0, 1e300, Double.NaN, 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"BFLOAT16", "FLOAT32", "FLOAT64", "COMPLEX64", "COMPLEX128"})
    void vectorNormsOfEveryOrderScaleWithTheirElements(DType dtype) {
        Tensor x = values(dtype, 5, 3, 40);
        Tensor scales = scales(dtype).reshape(5, 1, 1);
        for (double ord : new double[] {1, 2, 3, 1.5, 0.5, 50, -1, -2, -7, INFINITY, -INFINITY}) {
            Tensor plain = NumPy.eval("np.linalg.vector_norm(a, ord=b, axis=2, keepdims=True)", widened(x), ord);
            Tensor expected = plain.multiply(scales).astype(dtype.realType());
            double rtol = (dtype == DType.BFLOAT16 ? 1 : 400) * dtype.finfo().eps();
            assertThatTensor(vectorNorm(x.multiply(scales), ord, Axes.keep(-1))).isCloseTo(expected, rtol, 0);
            assertThatTensor(vectorNorm(x.multiply(scales).transpose(), ord, Axes.of(0)))
                    .isCloseTo(expected.select(2, 0).transpose(), rtol, 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FLOAT32", "FLOAT64", "COMPLEX64", "COMPLEX128"})
    void matrixNormsScaleWithTheirElementsAndConditionNumbersDoNot(DType dtype) {
        String ord = "['fro', 'nuc', 1, -1, 2, -2, np.inf, -np.inf][b]";
        Tensor scales = scales(dtype);
        Tensor square = positiveDefinite(dtype, 4).select(0, 0);
        for (MatrixNorm norm : MatrixNorm.values()) {
            for (Tensor a : new Tensor[] {square, values(dtype, 2000, 3)}) {
                Tensor plain = NumPy.eval("np.linalg.matrix_norm(a, ord=" + ord + ")", a, norm.ordinal());
                assertClose(
                        matrixNorm(a.multiply(scales.reshape(5, 1, 1)), norm).divide(scales), plain.broadcastTo(5));
            }
            Tensor condition = NumPy.eval("np.linalg.cond(a, " + ord + ").real", square, norm.ordinal());
            assertClose(cond(square.multiply(scales.reshape(5, 1, 1)), norm), condition.broadcastTo(5));
        }
    }

    @Test
    void alongNoAxisEachElementIsAVector() {
        Tensor x = Tensor.of(new double[][] {{-3, 0}, {0x1p900, -0x1p-900}});
        for (double ord : new double[] {1, 2, -2, INFINITY, -INFINITY}) {
            assertThatTensor(vectorNorm(x, ord, Axes.none())).isWithinUlps(x.abs(), 1);
        }
        assertNumPy(vectorNorm(x, 0, Axes.none()), "np.linalg.vector_norm(a, ord=0, axis=())", x);
    }

    @Test
    void aMatrixNormMayKeepItsAxes() {
        Tensor a = values(DType.FLOAT32, 2, 3, 4);
        assertNumPy(matrixNorm(a, MatrixNorm.ONE, true), "np.linalg.matrix_norm(a, ord=1, keepdims=True)", a);
        assertNumPy(matrixNorm(a, MatrixNorm.TWO, false), "np.linalg.matrix_norm(a, ord=2)", a);
    }

    /** Returns powers of two whose squares are infinite, ordinary, subnormal and zero. */
    private static Tensor scales(DType dtype) {
        return dtype.realType() == DType.FLOAT64
                ? Tensor.of(0x1p900, 0x1p512, 1, 0x1p-530, 0x1p-900)
                : Tensor.of(0x1p100, 0x1p64, 1, 0x1p-70, 0x1p-100).astype(dtype.realType());
    }

    private static Tensor widened(Tensor x) {
        return x.astype(DType.resultType(x.dtype(), DType.FLOAT64));
    }
}
