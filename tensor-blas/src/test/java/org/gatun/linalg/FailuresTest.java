package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.linalg.Linalg.*;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.gatun.linalg.blas.SpectralLapack;
import org.gatun.linalg.blas.SpectralLapack.SingularVectors;
import org.gatun.linalg.blas.Workspace;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FailuresTest {
    private static final String ROUTINES = "org.gatun.linalg.Routines#all";

    @ParameterizedTest
    @MethodSource(ROUTINES)
    void aValueThatIsNotFiniteNamesItsBatchEntryAndLeaksNothing(Routines.Routine routine) {
        for (DType dtype : List.of(DType.FLOAT32, DType.FLOAT64, DType.COMPLEX64, DType.COMPLEX128)) {
            for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
                long n = Double.isNaN(bad) ? 3 : 17;
                try (Scope scope = Scope.open()) {
                    Tensor a =
                            Routines.doubling(dtype, n).broadcastTo(2, 3, n, n).copy();
                    if (dtype.isComplex()) a.setComplex(new Complex(1, bad), 1, 1, n - 1, 1);
                    else a.setDouble(bad, 1, 1, n - 1, 1);
                    long before = scope.liveBytes();
                    assertThatThrownBy(() -> routine.call().apply(a))
                            .isInstanceOf(LinalgException.class)
                            .hasMessageStartingWith(routine.name() + ": the matrix at batch entry [1, 1] contains NaN");
                    assertThat(scope.liveBytes()).isEqualTo(before);
                }
            }
        }
    }

    @Test
    void svdOfOnesWithAnInfinityFailsAtOnce() {
        Tensor a = Tensor.ones(DType.FLOAT64, 3, 3);
        a.setDouble(Double.POSITIVE_INFINITY, 0, 0);
        assertThatThrownBy(() -> svd(a)).isInstanceOf(LinalgException.class);
    }

    @ParameterizedTest
    @MethodSource(ROUTINES)
    void theLargestFiniteValuesGiveAnAnswerOrALinalgException(Routines.Routine routine) {
        for (DType dtype : List.of(DType.FLOAT32, DType.FLOAT64)) {
            Tensor a = new RandomTensors(5)
                    .uniform(dtype, -1, 1, 40, 40)
                    .multiply(dtype.finfo().max());
            try {
                assertThat(routine.call().apply(a).size()).isPositive();
            } catch (LinalgException e) {
                assertThat(e).hasMessageStartingWith(routine.name());
            }
        }
    }

    @Test
    void singularMatricesAreRefused() {
        Tensor a = Tensor.of(new double[][] {{1, 2}, {2, 4}});
        Tensor diagonal = Tensor.of(1.0, 0.0).diag();
        Tensor b = Tensor.of(1.0, 1.0);
        for (Runnable call : List.<Runnable>of(
                () -> solve(a, b),
                () -> solve(a.astype(DType.COMPLEX64), b),
                () -> inv(a),
                () -> matrixPower(a, -1),
                () -> lu(a).solve(b),
                () -> qr(diagonal).solve(b),
                () -> eigh(diagonal).solve(b),
                () -> solveTriangular(diagonal, b, Triangle.UPPER))) {
            assertThatThrownBy(call::run)
                    .isInstanceOf(LinalgException.class)
                    .hasMessageContaining("the matrix is singular");
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {4, 12})
    void theFirstFailingEntryIsNamedWhicheverThreadMeetsIt(long n) {
        Tensor a = Tensor.eye(DType.FLOAT64, n).broadcastTo(3000, n, n).copy();
        a.setDouble(0, 1499, 2, 2);
        a.setDouble(0, 1500, 0, 0);
        assertThatThrownBy(() -> inv(a)).hasMessageContaining("at batch entry [1499] is singular");
        assertThatThrownBy(() -> cholesky(a))
                .isInstanceOf(LinalgException.class)
                .hasMessageContaining("at batch entry [1499] is not positive definite (its leading minor of order 3");
    }

    @Test
    void choleskyRefusesAnIndefiniteMatrixThatOverflows() {
        Tensor a = Tensor.of(new double[][] {{1e-300, 0, 1e300}, {0, 1, 0}, {1e300, 0, 1}});
        assertThatThrownBy(() -> cholesky(a))
                .isInstanceOf(LinalgException.class)
                .hasMessageContaining("not positive definite");
    }

    @Test
    void svdFallsBackToGesvdOnAFreshCopy() {
        Tensor a = new RandomTensors(1).values(DType.COMPLEX128, 40, 30);
        List<Tensor> factors = svdWith(a, SpectralLapack::gesvd);
        Differential.assertClose(matmul(factors.get(0).multiply(factors.get(1)), factors.get(2)), a);
    }

    @Test
    void svdFailsWhenNeitherDriverConverges() {
        assertThatThrownBy(() -> svdWith(Tensor.ones(DType.FLOAT32, 3, 3), FailuresTest::diverge))
                .isInstanceOf(LinalgException.class)
                .hasMessageContaining("svd: the matrix did not converge");
    }

    @ParameterizedTest
    @MethodSource(ROUTINES)
    void workspacesCountAgainstTheLimitAndAreReleasedAtOnce(Routines.Routine routine) {
        Tensor a = Routines.doubling(DType.FLOAT64, 70);
        try (Scope scope = Scope.open()) {
            Tensor result = routine.call().apply(a);
            assertThat(scope.liveBytes()).isBetween(result.size(), 3 * 8 * a.size() + 2000);
            // Nothing else is charged to the scope either: exactly this much still fits.
            scope.limit(scope.liveBytes() + 1024);
            assertThat(Tensor.zeros(DType.UINT8, 1024).size()).isEqualTo(1024);
        }
        try (Scope _ = Scope.open().limit(1000)) {
            assertThatThrownBy(() -> routine.call().apply(a)).isInstanceOf(MemoryLimitException.class);
        }
    }

    @ParameterizedTest
    @MethodSource(ROUTINES)
    void closedForeignAndMisshapenOperandsAreRefused(Routines.Routine routine) throws Exception {
        Tensor a;
        try (Scope _ = Scope.open()) {
            a = Routines.doubling(DType.FLOAT64, 3);
            FutureTask<Tensor> elsewhere = new FutureTask<>(() -> routine.call().apply(a));
            Thread.ofVirtual().start(elsewhere);
            assertThatThrownBy(elsewhere::get).hasCauseInstanceOf(WrongThreadException.class);
        }
        assertThatThrownBy(() -> routine.call().apply(a)).isInstanceOf(IllegalStateException.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> routine.call().apply(Tensor.ones(DType.FLOAT64, 3)))
                .withMessageStartingWith(routine.name() + ": [3] is not a matrix");
    }

    @Test
    void badArgumentsAreExplained() {
        Tensor wide = Tensor.ones(DType.FLOAT64, 2, 3);
        Tensor square = Tensor.eye(DType.FLOAT64, 2);
        assertRefused(() -> inv(wide), "inv: [2, 3] is not square");
        assertRefused(() -> solve(square, wide.transpose()), "do not align");
        assertRefused(() -> qr(wide).solve(square), "use lstsq");
        assertRefused(() -> pinv(wide, Double.NaN), "tolerance NaN");
        assertRefused(() -> randomizedSvd(wide, 3, Rng.seeded(1)), "from 1 to 2");
        assertRefused(() -> svd(Tensor.of(new String[][] {{"a"}})), "STRING");
        assertRefused(() -> tensordot(wide, wide, 1), "do not align");
        assertRefused(() -> tensordot(square, square, new int[] {0, 0}, new int[] {0, 1}), "repeat");
        assertRefused(() -> vecdot(wide, square), "3 != 2");
        assertRefused(() -> cross(square, square), "length 3");
        assertRefused(() -> new Lu(square, Tensor.arange(3)), "not a permutation");
        assertThatThrownBy(() -> new Lu(square, Tensor.of(0L, 2L)).solve(square))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> lstsq(square, Tensor.of(1, Double.NaN))).isInstanceOf(LinalgException.class);
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }

    /** No known matrix defeats gesdd on every processor, so a driver stands in that fails as it does. */
    private static int diverge(SingularVectors vectors, Matrix a, Matrix u, long s, Matrix vh, Workspace work) {
        Matrices.zero(a);
        return 1;
    }

    private static List<Tensor> svdWith(Tensor a, DirectSvd.Driver fallback) {
        long m = a.size(0);
        long n = a.size(1);
        List<TensorType> types = List.of(
                new TensorType(a.dtype(), m, n),
                new TensorType(a.dtype().realType(), n),
                new TensorType(a.dtype(), n, n));
        return MatrixOp.apply("svd", a, types, job -> {
            new DirectSvd(job, m, n, SingularVectors.THIN, FailuresTest::diverge, fallback)
                    .decompose(
                            0,
                            job.input(a).first(),
                            job.output(0).first(),
                            job.output(1).address(0),
                            job.output(2).first());
        });
    }
}
