package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gatun.linalg.Linalg.matmul;
import static org.gatun.sparse.Format.scipy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.linalg.LinalgException;
import org.gatun.linalg.Svd;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparseLinalgTest {
    private static final CgOptions CG = CgOptions.defaults();

    @ParameterizedTest
    @CsvSource({"FLOAT64, 1e-12", "COMPLEX128, 1e-12", "FLOAT32, 1e-5", "COMPLEX64, 1e-5"})
    void cgAgreesWithADirectSolver(DType dtype, double rtol) {
        CooMatrix a = positiveDefinite(dtype);
        Tensor b = new RandomTensors(1).values(dtype, 200);
        CgResult result = SparseLinalg.cg(a, b, CG.withRtol(rtol));
        assertThat(result.converged()).isTrue();
        assertThatTensor(result.solution())
                .isCloseTo(scipy("scipy.sparse.linalg.spsolve(A, x)", a, a, b), 0, 20 * rtol);
    }

    @Test
    void cgTakesAsManyStepsAsSciPyAndReportsTheTrueResidual() {
        CooMatrix a = positiveDefinite(DType.FLOAT64);
        Tensor b = new RandomTensors(1).values(DType.FLOAT64, 200);
        CgResult result = SparseLinalg.cg(a, b);
        String count = "(lambda steps: (scipy.sparse.linalg.cg(A, x, callback=steps.append), len(steps))[1])([])";
        assertThat(result.iterations()).isCloseTo(scipy(count, a, a, b).getLong(), within(1L));
        Tensor both = Tensor.stack(b, result.solution());
        assertThat(result.residualNorm())
                .isCloseTo(scipy("np.linalg.norm(x[0] - A @ x[1])", a, a, both).getDouble(), withinPercentage(1e-4));
    }

    @Test
    void cgUsesThePreconditionerAndTheGuess() {
        Tensor diagonal = Tensor.arange(1, 101);
        CsrMatrix a = SparseMatrix.diag(diagonal);
        Tensor ones = Tensor.ones(DType.FLOAT64, 100);
        CgResult result = SparseLinalg.cg(a, diagonal, CG.withPreconditioner(r -> r.divide(diagonal)));
        assertThat(result.iterations()).isEqualTo(1);
        assertThatTensor(result.solution()).isCloseTo(ones, 1e-14, 0);
        assertThat(SparseLinalg.cg(a, diagonal, CG.withInitialGuess(ones)).iterations())
                .isZero();
        assertThat(SparseLinalg.cg(a, diagonal, CG.withAtol(1e6)).iterations()).isZero();
        assertThatTensor(SparseLinalg.cg(a, ones.multiply(0), CG.withInitialGuess(ones))
                        .solution())
                .isExactly(ones.multiply(0));
        assertThat(ones.sum().getDouble()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e200})
    void cgSolvesSystemsWhoseSquaresLeaveTheRangeOfDoubles(double scale) {
        CgResult result = SparseLinalg.cg(SparseMatrix.diag(Tensor.of(2.0, 4.0)), Tensor.of(scale, scale));
        assertThatTensor(result.solution()).isCloseTo(Tensor.of(scale / 2, scale / 4), 1e-14, 0);
    }

    @Test
    void cgSaysWhyItStopped() {
        Tensor b = Tensor.ones(DType.FLOAT32, 200);
        CgResult cut = SparseLinalg.cg(positiveDefinite(DType.FLOAT64), b, CG.withMaxIterations(3));
        assertThat(cut.status()).isEqualTo(CgResult.Status.ITERATION_LIMIT);
        assertThat(cut.iterations()).isEqualTo(3);
        assertThat(SparseLinalg.cg(positiveDefinite(DType.FLOAT32), b, CG.withRtol(1e-12))
                        .status())
                .isEqualTo(CgResult.Status.ITERATION_LIMIT);
        assertThat(SparseLinalg.cg(SparseMatrix.diag(Tensor.of(1.0, -2.0)), b.slice(":2"))
                        .status())
                .isEqualTo(CgResult.Status.NOT_POSITIVE_DEFINITE);
        assertThat(SparseLinalg.cg(SparseMatrix.diag(Tensor.of(1.0, Double.NaN)), b.slice(":2"))
                        .status())
                .isEqualTo(CgResult.Status.NOT_FINITE);
    }

    @Test
    void cgRunsInConstantMemory() {
        CsrMatrix a =
                SparseMatrix.diag(Tensor.arange(1, 1025).astype(DType.FLOAT64).square());
        Tensor b = Tensor.ones(DType.FLOAT64, 1024);
        try (Scope scope = Scope.open().limit(200_000)) {
            assertThat(SparseLinalg.cg(a, b).iterations()).isGreaterThan(500);
            assertThat(scope.liveBytes()).isEqualTo(1024 * 8);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT64, 300, 200, 5, 1e-11", "FLOAT64, 150, 400, 1, 1e-11", "COMPLEX128, 200, 200, 4, 1e-11",
        "FLOAT32, 300, 200, 12, 1e-6", "INT32, 120, 120, 2, 1e-11", "FLOAT64, 300, 8, 8, 1e-11"
    })
    void svdsFindsTheLargestTriplets(DType dtype, long rows, long columns, int k, double tolerance) {
        checkSvds(Format.random(1, dtype, rows, columns, 2000), k, tolerance);
    }

    @Test
    void svdsFindsRepeatedValuesAndSurvivesLowRank() {
        Tensor repeated = Tensor.concat(Tensor.of(9.0, 9.0, 9.0, 9.0), Tensor.linspace(0, 8, 150));
        checkSvds(SparseMatrix.diag(repeated).toCoo(), 5, 1e-11);
        checkSvds(SparseMatrix.diag(repeated.multiply(1e200)).toCoo(), 3, 1e-11);
        checkSvds(SparseMatrix.diag(Tensor.linspace(1, 2, 60).repeat(3)).toCoo(), 7, 1e-11);
        checkSvds(SparseMatrix.eye(DType.FLOAT64, 100).toCoo(), 3, 1e-11);
        checkSvds(Format.random(1, DType.FLOAT64, 100, 120, 3), 6, 1e-11);
        checkSvds(SparseMatrix.zeros(DType.FLOAT64, 100, 120), 2, 1e-11);
        checkSvds(SparseMatrix.diag(Tensor.arange(100).multiply(-3.0).exp()).toCoo(), 6, 1e-11);
    }

    @Test
    void svdsNeverMakesTheMatrixDense() {
        CsrMatrix a =
                SparseMatrix.diag(Tensor.arange(1, 20_001).astype(DType.FLOAT64).reciprocal());
        try (Scope scope = Scope.open().limit(32 << 20)) {
            Svd svd = SparseLinalg.svds(a, 2);
            assertThat(scope.liveBytes()).isEqualTo(8 * (2 * 20_000 * 2 + 2));
            assertThatTensor(svd.s()).isCloseTo(Tensor.of(1.0, 0.5), 1e-12, 0);
        }
    }

    @Test
    void failuresAreNamed() {
        CsrMatrix crowded = SparseMatrix.diag(Tensor.linspace(1, 2, 2000));
        assertThatThrownBy(() ->
                        SparseLinalg.svds(crowded, 2, SvdsOptions.defaults().withMaxRestarts(1)))
                .isInstanceOf(LinalgException.class)
                .hasMessageContaining("after 1 restarts");
        assertThatThrownBy(() -> SparseLinalg.svds(crowded.divide(0), 2))
                .isInstanceOf(LinalgException.class)
                .hasMessageContaining("infinity");
        Tensor b = Tensor.ones(DType.FLOAT64, 2000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparseLinalg.svds(crowded, 0))
                .withMessageContaining("at least 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparseLinalg.cg(crowded.slice("1:"), b))
                .withMessageContaining("not square");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparseLinalg.cg(crowded, b.slice("1:")))
                .withMessageContaining("length 2000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparseLinalg.cg(crowded, b, CG.withPreconditioner(r -> r.sum())))
                .withMessageContaining("preconditioner");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CG.withRtol(Double.NaN))
                .withMessageContaining("withRtol");
    }

    private static void checkSvds(CooMatrix a, int k, double tolerance) {
        Svd svd = SparseLinalg.svds(a, k);
        Tensor expected = scipy("np.linalg.svd(A.toarray(), compute_uv=False)[:" + k + "]", a);
        double error = tolerance * expected.getDouble(0);
        assertThatTensor(svd.s()).isCloseTo(expected, 0, error);
        Tensor left = svd.u().transpose().conj();
        Tensor right = svd.vh().transpose().conj();
        Tensor identity = Tensor.eye(svd.u().dtype(), k);
        assertThatTensor(matmul(left, svd.u())).isCloseTo(identity, 0, tolerance);
        assertThatTensor(matmul(svd.vh(), right)).isCloseTo(identity, 0, tolerance);
        assertThatTensor(a.matmul(right)).isCloseTo(svd.u().multiply(svd.s()), 0, error);
        assertThatTensor(a.rmatmul(left)).isCloseTo(svd.vh().multiply(svd.s().expandDims(1)), 0, error);
    }

    private static CooMatrix positiveDefinite(DType dtype) {
        CooMatrix root = Format.random(3, dtype, 200, 200, 800);
        return root.matmul(root.transpose().conj())
                .add(SparseMatrix.eye(dtype, 200))
                .toCoo();
    }
}
