package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.linalg.Linalg.*;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatmulTest extends Differential {
    private static final long[][][] SHAPES = {
        {{5}, {5}},
        {{300}, {300}},
        {{4, 4}, {4, 4}},
        {{17, 23}, {23}},
        {{23}, {23, 9}},
        {{17, 23}, {23, 9}},
        {{17, 1}, {1, 19}},
        {{1, 200}, {200, 1}},
        {{3, 7, 9}, {9, 8}},
        {{7, 9}, {3, 9, 8}},
        {{9}, {2, 3, 9, 20}},
        {{2, 1, 7, 9}, {3, 9, 8}},
        {{50, 2, 3}, {3}},
        {{40, 1, 9}, {9, 2}},
        {{3, 0}, {0, 4}},
        {{0}, {0}},
        {{0, 3}, {3, 4}},
        {{0, 3, 3}, {3, 3}},
        {{2, 3, 0}, {0}}
    };

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void productsMatchNumPy(DType dtype, ViewKind kind) {
        for (long[][] shapes : SHAPES) {
            Tensor a = input(dtype, kind, shapes[0]);
            Tensor b = input(dtype, kind, shapes[1]);
            Tensor expected = NumPy.eval("a @ b", a, b);
            assertClose(matmul(a, b), expected);
            assertClose(matmul(a.copy(), b), expected);
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void destinationsOfAnyLayoutAreWrittenExactlyWithin(DType dtype, ViewKind kind) {
        ViewKind writable = kind == ViewKind.BROADCAST ? ViewKind.CONTIGUOUS : kind;
        Complex alpha = new Complex(0.5, dtype.isComplex() ? -2 : 0);
        Complex beta = new Complex(-3, dtype.isComplex() ? 1 : 0);
        for (long[][] shapes : SHAPES) {
            Tensor a = input(dtype, kind, shapes[0]);
            Tensor b = values(dtype, shapes[1]);
            Tensor product = NumPy.eval("a @ b", a, b);
            GuardedView out = GuardedView.of(product.copy().fill(Double.NaN), writable);
            assertThat(matmul(a, b, out.tensor())).isSameAs(out.tensor());
            assertClose(out.tensor(), product);
            Tensor old = values(dtype, product.shape().toArray());
            gemm(alpha, a, b, beta, out.tensor().copyFrom(old));
            assertNumPy(
                    out.tensor(),
                    "a * b + c * d if np.iscomplexobj(b) else a.real * b + c.real * d",
                    alpha,
                    product,
                    beta,
                    old);
            out.assertGuardsIntact();
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void aMatrixTimesItsTransposeIsExactlySymmetric(DType dtype, ViewKind kind) {
        for (Tensor a : List.of(input(dtype, kind, 150, 21), input(dtype, kind, 2, 9, 70))) {
            Tensor expected = NumPy.eval("a @ a.mT", a);
            Tensor gram = matmul(a, a.matrixTranspose(), expected.copy().fill(Double.NaN));
            assertClose(gram, expected);
            assertThatTensor(gram).isExactly(gram.matrixTranspose());
            assertNumPy(matmul(a.matrixTranspose(), a), "a.mT @ a", a);
        }
    }

    @Test
    void largeBatchesAndLongVectorsAreSharedAmongThreads() {
        for (long[][] shapes : new long[][][] {
            {{9001, 3, 4}, {9001, 4, 2}},
            {{301, 12, 13}, {301, 13, 14}},
            {{2, 90, 91}, {2, 91, 92}},
            {{400_001}, {400_001}}
        }) {
            Tensor a = values(DType.FLOAT64, shapes[0]);
            Tensor b = values(DType.FLOAT64, shapes[1]);
            assertNumPy(matmul(a, b), "a @ b", a, b);
        }
        Tensor tall = values(DType.FLOAT64, 70_000, 3);
        assertNumPy(matmul(tall.select(1, 0), tall), "a[:, 0] @ a", tall);
    }

    @ParameterizedTest
    @EnumSource(names = {"BOOL", "INT8", "INT16", "INT32", "INT64", "UINT8", "UINT16", "UINT32", "UINT64"})
    void integerProductsAreExactAndWrap(DType dtype) {
        RandomTensors random = new RandomTensors(3);
        for (long[][] shapes : SHAPES) {
            Tensor a = view(random.special(dtype, shapes[0]), ViewKind.REVERSED);
            Tensor b = view(random.special(dtype, shapes[1]), ViewKind.TRANSPOSED);
            assertNumPy(matmul(a, b), "a @ b", a, b);
        }
        for (Tensor a : List.of(values(dtype, 40, 40), random.special(dtype, 40, 40))) {
            assertNumPy(matmul(a, a), "a @ a", a);
        }
    }

    @Test
    void integersJustPastWhatDoublesHoldStayExact() {
        long large = (1L << 26) + 1;
        Tensor a = Tensor.full(DType.INT64, large, 33, 33);
        assertThat(matmul(a, a).toLongArray()).containsOnly(33 * large * large);
    }

    @Test
    void mixedDtypesPromoteAsInNumPy() {
        List<DType> dtypes = List.of(
                DType.BOOL, DType.INT8, DType.UINT8, DType.UINT64, DType.FLOAT16, DType.FLOAT32, DType.COMPLEX64);
        for (DType left : dtypes) {
            for (DType right : dtypes) {
                Tensor a = values(left, 6, 7);
                Tensor b = values(right, 7, 5);
                assertNumPy(matmul(a, b), "a @ b", a, b);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FLOAT16", "BFLOAT16"})
    void halfPrecisionIsRoundedOnlyAtTheEnd(DType dtype) {
        assertThatTensor(matmul(Tensor.ones(dtype, 2, 8192), Tensor.ones(dtype, 8192)))
                .hasDtype(dtype)
                .hasValues(8192, 8192);
        Tensor c = Tensor.ones(dtype, 1, 1);
        assertThatTensor(gemm(0.5, Tensor.ones(dtype, 1, 8), Tensor.ones(dtype, 8, 1), 2, c))
                .hasValues(6);
    }

    @Test
    void viewsThatOtherLibrariesMisread() {
        assertThatTensor(matmul(range(2, 5).transpose(), Tensor.of(1.0, 2.0))).hasValues(10, 13, 16, 19, 22);
        assertThatTensor(matmul(range(5, 5).slice("2:, :3"), range(5).slice("::2")))
                .hasValues(70, 100, 130);
        assertThatTensor(matmul(range(1, 2, 2).broadcastTo(2, 2, 2), range(2, 2, 2)))
                .hasValues(2, 3, 6, 11, 6, 7, 26, 31);
        Tensor fortran = Tensor.full(DType.FLOAT64, -1, 1, 3, 2).permuteDims(2, 1, 0);
        matmul(range(3, 2), Tensor.ones(DType.FLOAT64, 2, 1), fortran.select(0, 0));
        assertThatTensor(fortran).hasValues(1, 5, 9, -1, -1, -1);
    }

    @Test
    void aDestinationMayOverlapAnOperand() {
        Tensor small = range(2, 2).add(1);
        assertThatTensor(matmul(small, small, small)).hasValues(7, 10, 15, 22);
        Tensor a = values(DType.FLOAT64, 31, 30);
        Tensor expected = NumPy.eval("a[:-1] @ a[:-1].T + 2 * a[1:]", a);
        assertClose(gemm(1, a.slice(":-1"), a.slice(":-1").transpose(), 2, a.slice("1:")), expected);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 40})
    void nanSpreadsUnlessItsFactorIsZero(long n) {
        Tensor nans = Tensor.full(DType.FLOAT32, Double.NaN, n, 40);
        Tensor zeros = Tensor.zeros(DType.FLOAT32, 40, n);
        assertThat(matmul(nans, zeros).isnan().all().getBoolean()).isTrue();
        assertThat(gemm(0, nans, zeros, 2, Tensor.ones(DType.FLOAT32, n, n)).toDoubleArray())
                .containsOnly(2);
    }

    @Test
    void badArgumentsAreExplained() {
        Tensor square = range(2, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> matmul(range(3, 4), range(5, 2)))
                .withMessage(
                        "matmul: [3, 4] and [5, 2] do not align (4 != 5); transpose an operand or check its shape");
        assertRefused(() -> matmul(range(), square), "use multiply");
        assertRefused(() -> matmul(range(2, 2, 2), range(3, 2, 2)), "[2, 2, 2] and [3, 2, 2] do not broadcast");
        assertRefused(() -> matmul(square, square, range(4)), "shape [2, 2] but the destination has [4]");
        assertRefused(() -> matmul(square, square, range(2).broadcastTo(2, 2)), "read-only");
        assertRefused(() -> matmul(square, square, Tensor.zeros(DType.INT32, 2, 2)), "INT32 destination");
        assertRefused(() -> matmul(Tensor.of("a", "b"), square), "STRING");
        assertRefused(
                () -> gemm(new Complex(0, 1), square, square, new Complex(0, 0), range(2, 2)), "FLOAT64 destination");
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }

    private static Tensor range(long... shape) {
        return Tensor.arange(Arrays.stream(shape).reduce(1, Math::multiplyExact))
                .astype(DType.FLOAT64)
                .reshape(shape);
    }
}
