package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.linalg.Linalg.*;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.testing.NumPy;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FactorisationsTest extends Differential {
    private static final long[][] RECTANGLES = {
        {1, 1}, {2, 6, 6}, {2, 3, 7, 4}, {4, 7}, {9, 1}, {2, 300, 20}, {20, 300}, {130, 110}, {0, 3}, {3, 0}, {0, 3, 3}
    };

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void svdRebuildsTheMatrixFromOrthonormalVectors(DType dtype, ViewKind kind) {
        for (long[] shape : RECTANGLES) {
            Tensor a = input(dtype, kind, shape);
            Tensor expected = NumPy.eval("np.linalg.svdvals(a)", a);
            assertClose(svdvals(a), expected);
            for (boolean full : new boolean[] {false, true}) {
                if (full && kind != ViewKind.STEPPED) continue;
                Svd svd = svd(a, full);
                long k = expected.size(-1);
                assertThat(new long[] {svd.u().size(-1), svd.vh().size(-2)})
                        .containsExactly(full ? a.size(-2) : k, full ? a.size(-1) : k);
                assertClose(svd.s(), expected);
                assertClose(
                        NumPy.eval("(a[..., :d] * b[..., None, :]) @ c[..., :d, :]", svd.u(), svd.s(), svd.vh(), k), a);
                assertOrthonormalColumns(svd.u());
                assertOrthonormalColumns(svd.vh().matrixTranspose());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void qrRebuildsTheMatrixFromOrthonormalColumns(DType dtype, ViewKind kind) {
        for (long[] shape : RECTANGLES) {
            Tensor a = input(dtype, kind, shape);
            for (QrMode mode : QrMode.values()) {
                if (mode == QrMode.COMPLETE && kind != ViewKind.STEPPED) continue;
                Qr qr = qr(a, mode);
                assertThat(qr.q().size(-1))
                        .isEqualTo(mode == QrMode.COMPLETE ? a.size(-2) : Math.min(a.size(-2), a.size(-1)));
                assertThatTensor(qr.r()).isExactly(NumPy.eval("np.triu(a)", qr.r()));
                // The backward error of blocked reflectors grows with the size, and shows on matrices of rank one.
                assertThat(NumPy.eval("float(np.linalg.norm(a @ b - c) / (np.linalg.norm(c) or 1))", qr.q(), qr.r(), a)
                                .getDouble())
                        .isLessThan((4 + Math.max(a.size(-2), a.size(-1)))
                                * dtype.finfo().eps());
                assertOrthonormalColumns(qr.q());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 5", "300, 20", "20, 300", "120, 100"})
    void signsAgreeWithNumPy(long m, long n) {
        Tensor a = values(DType.FLOAT64, m, n);
        assertThatTensor(qr(a).q()).isCloseTo(NumPy.eval("np.linalg.qr(a).Q", a), 0, 1e-10);
        assertNumPy(qrR(a), "np.linalg.qr(a, mode='r')", a);
        assertThatTensor(svd(a).u()).isCloseTo(NumPy.eval("np.linalg.svd(a, full_matrices=False).U", a), 0, 1e-10);
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void luRebuildsTheMatrixWithSciPysPivots(DType dtype, ViewKind kind) {
        for (long[] shape : RECTANGLES) {
            Tensor a = input(dtype, kind, shape);
            Lu lu = lu(a);
            assertClose(NumPy.eval("a @ b @ c", lu.p(), lu.l(), lu.u()), a);
            assertClose(
                    NumPy.eval("a @ b", lu.l(), lu.u()),
                    NumPy.eval("np.take_along_axis(a, b[..., None], -2)", a, lu.permutation()));
        }
        Tensor a = wellConditioned(dtype, kind, 7, 7);
        assertNumPy(lu(a).p(), "scipy.linalg.lu(a)[0].astype(a.dtype)", a);
        assertNumPy(lu(a).u(), "scipy.linalg.lu(a)[2]", a);
    }

    @ParameterizedTest
    @CsvSource({"FLOAT32, 23, 23", "FLOAT64, 12, 31", "COMPLEX64, 31, 12", "COMPLEX128, 20, 20"})
    void luByPanelsEqualsLuInOnePiece(DType dtype, long m, long n) {
        Tensor a = values(dtype, m, n);
        List<TensorType> types = List.of(new TensorType(dtype, m, n), new TensorType(DType.INT64, m));
        List<Tensor> panelled = MatrixOp.apply("lu", a, types, job -> {
            LuKernel kernel = new LuKernel(job, m, n, 5);

            Matrices.copy(kernel.factor(0, job.input(a).first()), job.output(0).first());
            kernel.writePermutation(job.output(1).address(0));
        });
        assertNumPy(panelled.get(0), "scipy.linalg.lu_factor(a)[0]", a);
        assertThatTensor(panelled.get(1)).isExactly(lu(a).permutation());
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void choleskyReadsOnlyTheNamedTriangle(DType dtype, ViewKind kind) {
        for (long n : new long[] {0, 1, 5, 70, 257}) {
            Tensor whole = positiveDefinite(dtype, n);
            Tensor lower = view(NumPy.eval("np.tril(a) + np.triu(a * 0 + 9, 1)", whole), kind);
            Tensor upper = view(NumPy.eval("np.triu(a) + np.tril(a * 0 + 9, -1)", whole), kind);
            assertNumPy(cholesky(lower), "np.linalg.cholesky(a)", lower);
            assertNumPy(cholesky(upper, Triangle.UPPER), "np.linalg.cholesky(a, upper=True)", upper);
            assertNumPy(CholeskyFactoring.factor(lower, Triangle.LOWER, 23), "np.linalg.cholesky(a)", lower);
            assertNumPy(
                    CholeskyFactoring.factor(upper, Triangle.UPPER, 23), "np.linalg.cholesky(a, upper=True)", upper);
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void eighDiagonalisesTheNamedTriangle(DType dtype, ViewKind kind) {
        for (long n : new long[] {0, 1, 6, 70}) {
            Tensor a = input(dtype, kind, 2, n, n);
            for (Triangle triangle : Triangle.values()) {
                String uplo = triangle.name().substring(0, 1);
                Tensor expected = NumPy.eval("np.linalg.eigvalsh(a, b)", a, uplo);
                Eigh eigh = eigh(a, triangle);
                assertClose(eigvalsh(a, triangle), expected);
                assertClose(eigh.eigenvalues(), expected);
                assertOrthonormalColumns(eigh.eigenvectors());
                assertClose(
                        NumPy.eval("(a * b[..., None, :]) @ a.conj().mT", eigh.eigenvectors(), eigh.eigenvalues()),
                        NumPy.eval(
                                "t = np.tril(a, -1) if b == 'L' else np.triu(a, 1); t + t.conj().mT + a.real * np.eye(c, dtype=a.dtype)",
                                a,
                                uplo,
                                n));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT64, 256, 0",
        "FLOAT64, 577, 0",
        "FLOAT32, 600, 0",
        "FLOAT64, 300, 1000",
        "FLOAT64, 300, -1000",
        "FLOAT32, 300, 110",
        "FLOAT32, 300, -110"
    })
    void eighOfLargeRealMatricesAtAnyScale(DType dtype, long n, int exponent) {
        Tensor a = Rng.seeded(n).normal(dtype, 2, n, n);
        // A diagonal matrix has no reflectors to apply.
        a.select(0, 1).multiply(Tensor.eye(dtype, n), a.select(0, 1));
        double scale = Math.scalb(1.0, exponent);
        for (Triangle triangle : Triangle.values()) {
            String uplo = triangle.name().substring(0, 1);
            Eigh eigh = eigh(a.multiply(scale), triangle);
            Tensor values = eigh.eigenvalues().divide(scale);
            assertClose(values, NumPy.eval("np.linalg.eigvalsh(a, b)", a, uplo));
            assertOrthonormalColumns(eigh.eigenvectors());
            assertClose(
                    NumPy.eval("(a * b[..., None, :]) @ a.mT", eigh.eigenvectors(), values),
                    NumPy.eval("t = np.tril(a if b == 'L' else a.mT); t + np.tril(t, -1).mT", a, uplo));
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void eigFindsUnitVectorsThatTheMatrixOnlyScales(DType dtype, ViewKind kind) {
        String distanceToNearest =
                "abs(np.linalg.eigvals(a)[..., None] - b[..., None, :]).min(-1, initial=9).max(initial=0).astype(float)";
        for (long n : new long[] {0, 1, 7, 80}) {
            Tensor a = input(dtype, kind, 2, n, n);
            Eig eig = eig(a);
            Tensor vectors = eig.eigenvectors();
            assertThatTensor(vectors).hasDtype(DType.resultType(dtype, DType.COMPLEX64));
            assertClose(NumPy.eval("a @ b", a, vectors), NumPy.eval("a * b[..., None, :]", vectors, eig.eigenvalues()));
            assertClose(NumPy.eval("np.linalg.norm(a, axis=-2)", vectors), Tensor.ones(dtype.realType(), 2, n));
            for (Tensor values : List.of(eig.eigenvalues(), eigvals(a))) {
                assertThat(NumPy.eval(distanceToNearest, a, values).getDouble())
                        .isLessThan(5000 * dtype.finfo().eps());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void randomizedSvdRecoversTheLeadingTriplets(DType dtype, ViewKind kind) {
        String halving =
                "u, s, vh = np.linalg.svd(a, full_matrices=False); ((u * 0.5 ** np.arange(40)) @ vh).astype(a.dtype)";
        Tensor a = view(NumPy.eval(halving, values(dtype, 2, 90, 40)), kind);
        Svd svd = randomizedSvd(a, 4, Rng.seeded(1));
        assertNumPy(svd.s(), "np.linalg.svdvals(a)[..., :4]", a);
        assertOrthonormalColumns(svd.u());
        assertClose(
                NumPy.eval("(a * b[..., None, :]) @ c", svd.u(), svd.s(), svd.vh()),
                NumPy.eval("u, s, vh = np.linalg.svd(a); (u[..., :4] * s[..., None, :4]) @ vh[..., :4, :]", a));
    }

    @ParameterizedTest
    @CsvSource({"FLOAT32, 23, 23, 23", "COMPLEX128, 12, 31, 12", "COMPLEX64, 31, 12, 31", "FLOAT64, 40, 17, 17"})
    void qrMatchesNumPyInEveryDtypeAndMode(DType dtype, long m, long n, long inner) {
        Tensor a = values(dtype, m, n);
        Qr qr = qr(a, inner == m ? QrMode.COMPLETE : QrMode.REDUCED);
        String mode = inner == m ? "complete" : "reduced";
        assertNumPy(qr.q(), "np.linalg.qr(a, b).Q", a, mode);
        assertNumPy(qr.r(), "np.linalg.qr(a, b).R", a, mode);
    }

    @ParameterizedTest
    @CsvSource({"FLOAT32, 20003, 30", "COMPLEX128, 33, 17001", "FLOAT64, 300001, 1", "FLOAT64, 2, 300001"})
    void aVeryLongSideIsDecomposedInChunks(DType dtype, long m, long n) {
        Tensor a = values(dtype, m, n);
        Svd svd = svd(a);
        assertNumPy(svd.s(), "np.linalg.svdvals(a)", a);
        assertClose(svdvals(a), svd.s());
        assertClose(matmul(svd.u().multiply(svd.s()), svd.vh()), a);
        assertOrthonormalColumns(svd.u());
        assertOrthonormalColumns(svd.vh().transpose());
    }

    @Test
    void largeMatricesAreRebuiltFromTheirFactors() {
        Tensor a = values(DType.FLOAT64, 1100, 530);
        Svd svd = svd(a);
        assertClose(matmul(svd.u().multiply(svd.s()), svd.vh()), a);
        assertOrthonormalColumns(svd.u());
        Tensor gram = matmul(a.transpose(), a);
        assertNumPy(cholesky(gram), "np.linalg.cholesky(a)", gram);
        assertNumPy(solve(gram, a.slice(":530, :2")), "np.linalg.solve(a, b[:530, :2])", gram, a);
        assertClose(matmul(qr(gram).q(), qrR(gram)), gram);
        gram.setDouble(-1, 200, 200);
        assertThatThrownBy(() -> cholesky(gram)).hasMessageContaining("minor of order 201 ");
        gram.setDouble(Double.NaN, 3, 400);
        assertThatThrownBy(() -> cholesky(gram)).hasMessageContaining("contains NaN");
        assertThatThrownBy(() -> inv(gram)).hasMessageContaining("contains NaN");
    }

    @Test
    void largeBatchesOfSmallMatricesAreSharedAmongThreads() {
        Tensor a = values(DType.FLOAT64, 41, 25, 5, 5);
        assertNumPy(svd(a).s(), "np.linalg.svdvals(a)", a);
        assertNumPy(eigvalsh(a), "np.linalg.eigvalsh(a)", a);
        assertNumPy(det(a), "np.linalg.det(a)", a);
        assertClose(matmul(qr(a).q(), qr(a).r()), a);
    }

    @Test
    void integersAndHalvesArePromoted() {
        Tensor integers = Tensor.of(new int[][] {{3, 0}, {0, 4}});
        assertThatTensor(svdvals(integers)).hasDtype(DType.FLOAT64).hasValues(4, 3);
        assertThatTensor(det(integers.astype(DType.FLOAT16)))
                .hasDtype(DType.FLOAT32)
                .hasValues(12);
    }
}
