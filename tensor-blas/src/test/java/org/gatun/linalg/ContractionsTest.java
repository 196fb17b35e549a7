package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.linalg.Linalg.*;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContractionsTest extends Differential {
    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void productsMatchNumPy(DType dtype, ViewKind kind) {
        Tensor a = input(dtype, kind, 2, 3, 40);
        Tensor b = input(dtype, kind, 3, 40, 5);
        Tensor row = input(dtype, kind, 40);
        Tensor matrix = input(dtype, kind, 3, 40);
        for (Tensor[] pair : new Tensor[][] {{a, b}, {a, row}, {row, b}, {row, row}, {values(dtype), a}}) {
            assertNumPy(dot(pair[0], pair[1]), "np.dot(a, b)", pair[0], pair[1]);
            assertNumPy(outer(pair[0], pair[1]), "np.outer(a, b)", pair[0], pair[1]);
        }
        assertNumPy(kron(a, matrix), "np.kron(a, b)", a, matrix);
        assertNumPy(tensordot(a, b), "np.tensordot(a, b)", a, b);
        assertNumPy(tensordot(row, matrix, 0), "np.tensordot(a, b, 0)", row, matrix);
        assertNumPy(tensordot(a, b, new int[] {-1, 1}, new int[] {1, 0}), "np.tensordot(a, b, ([2, 1], [1, 0]))", a, b);
        assertNumPy(vecdot(a, row), "np.vecdot(a, b)", a, row);
        assertNumPy(vecdot(a, matrix, -2), "np.vecdot(a, b, axis=-2)", a, matrix);
        assertNumPy(cross(a, matrix, -2), "np.linalg.cross(a, b, axis=-2)", a, matrix);
        assertNumPy(cross(matrix.transpose(), row.slice(":3")), "np.cross(a.T, b[:3])", matrix, row);
        assertNumPy(trace(a), "np.linalg.trace(a)", a);
        assertNumPy(trace(b, -2), "np.linalg.trace(a, offset=-2)", b);
        assertNumPy(diagonal(a, 1), "np.linalg.diagonal(a, offset=1)", a);
        assertNumPy(diagonal(matrixTranspose(b)), "np.linalg.diagonal(a.mT)", b);
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void powersAndCovariancesMatchNumPy(DType dtype, ViewKind kind) {
        Tensor a = wellConditioned(dtype, kind, 7, 7);
        for (long exponent : new long[] {-3, -1, 0, 1, 2, 5, 6}) {
            assertNumPy(matrixPower(a, exponent), "np.linalg.matrix_power(a, b)", a, exponent);
        }
        Tensor x = input(dtype, kind, 2, 6, 30);
        assertNumPy(cov(x), "np.stack([np.cov(m, dtype=a.dtype) for m in a])", x);
        assertNumPy(cov(x.select(0, 0), false, 0), "np.cov(a[0], rowvar=False, ddof=0, dtype=a.dtype)", x);
        assertNumPy(cov(x.slice("0, 0")), "np.cov(a[0, 0], dtype=a.dtype)", x);
    }

    @Test
    void integerResultsAreExact() {
        Tensor fibonacci = Tensor.of(new long[][] {{1, 1}, {1, 0}});
        assertThat(matrixPower(fibonacci, 90).getLong(0, 1)).isEqualTo(2_880_067_194_370_816_120L);
        assertThatTensor(matrixPower(Tensor.eye(DType.FLOAT64, 2), Long.MIN_VALUE))
                .hasValues(1, 0, 0, 1);
        assertThatTensor(cross(Tensor.of(1, 2, 3), Tensor.of(4, 5, 6)))
                .hasDtype(DType.INT32)
                .hasValues(-3, 6, -3);
        assertThatTensor(vectorNorm(Tensor.of(3, -4))).hasDtype(DType.FLOAT64).hasValues(5);
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void normsMatchNumPy(DType dtype, ViewKind kind) {
        Tensor x = input(dtype, kind, 2, 5, 9);
        assertNumPy(vectorNorm(x), "np.linalg.vector_norm(a)", x);
        assertNumPy(vectorNorm(x, Axes.of(1)), "np.linalg.vector_norm(a, axis=1)", x);
        assertNumPy(vectorNorm(x.slice(":0"), Double.POSITIVE_INFINITY), "np.linalg.vector_norm(a[:0], ord=np.inf)", x);
        for (double ord : new double[] {0, 1, 2, 3, 0.5, -1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            assertNumPy(
                    vectorNorm(x, ord, Axes.keep(0, -1)),
                    "np.linalg.vector_norm(a, ord=b, axis=(0, 2), keepdims=True)",
                    x,
                    ord);
        }
        Tensor a = wellConditioned(dtype, kind, 5, 5);
        String ord = "['fro', 'nuc', 1, -1, 2, -2, np.inf, -np.inf][b]";
        for (MatrixNorm norm : MatrixNorm.values()) {
            assertNumPy(matrixNorm(x, norm), "np.linalg.matrix_norm(a, ord=" + ord + ")", x, norm.ordinal());
            assertNumPy(cond(a, norm), "np.linalg.cond(a, " + ord + ").real", a, norm.ordinal());
        }
        assertNumPy(matrixNorm(x), "np.linalg.matrix_norm(a)", x);
    }

    @Test
    void aTraceIsSummedInTheDtypeAskedFor() {
        Tensor a = Tensor.full(DType.INT8, 100, 2, 3, 4);
        assertNumPy(trace(a, 1, DType.INT8), "np.linalg.trace(a, offset=1, dtype=np.int8)", a);
        assertNumPy(trace(a, -1, DType.FLOAT32), "np.linalg.trace(a, offset=-1, dtype=np.float32)", a);
    }

    @Test
    void aSingularMatrixHasAnInfiniteConditionNumber() {
        Tensor batch = Tensor.of(new double[][][] {{{2, 0}, {0, 1}}, {{0, 0}, {0, 1}}, {{0, 0}, {0, 0}}});
        assertThatTensor(cond(batch)).hasValues(2, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        assertThatTensor(cond(batch, MatrixNorm.ONE)).hasValues(2, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
