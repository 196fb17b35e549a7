package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.linalg.Linalg.*;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Which singular values count, and that each matrix of a batch decides so for itself. */
class RankTest extends Differential {
    @ParameterizedTest
    @CsvSource({
        "8, 1, 0, float64",
        "8, 1e30, 0, float64",
        "8, 1e-30, 0, float64",
        "100, 1, 0, float64",
        "1000, 1, 0, complex128",
        "50, 1, 1, float64",
        "40, 1, 0, float32"
    })
    void aColumnOfRoundingErrorAddsNoRank(int rows, double scale, int firstColumn, String dtype) {
        List<Tensor> problem = NumPy.evalAll("""
                t = np.arange(a, dtype=d)
                x = (b * np.stack([t ** 0, np.cos(np.pi * t), np.sin(np.pi * t.real)], 1)[:, c:]).astype(d)
                y = (b * np.resize([3, 1, 4, 1, 5, 9, 2, 6], a)).astype(d)
                x, y, np.linalg.lstsq(x, y, rcond=a * np.finfo(d).eps)[0]
                """, rows, scale, firstColumn, dtype);
        Lstsq fit = lstsq(problem.get(0), problem.get(1));
        assertThatTensor(fit.rank()).hasValues(2 - firstColumn);
        assertClose(fit.solution(), problem.get(2));
    }

    @ParameterizedTest
    @CsvSource({"4, 3e14, FLOAT64, 1e-13", "200, 1e12, FLOAT64, 1e-11", "1000, 100, FLOAT32, 1e-3"})
    void anInterceptBesideHugeValuesKeepsItsRank(int rows, double scale, DType dtype, double tolerance) {
        Tensor u = Tensor.arange(1, rows + 1).astype(dtype);
        Lstsq fit = lstsq(
                Tensor.stack(1, Tensor.onesLike(u), u.multiply(scale)),
                u.multiply(2).add(1));
        assertThatTensor(fit.rank()).hasValues(2);
        assertThatTensor(fit.solution()).isCloseTo(Tensor.of(1, 2 / scale).astype(dtype), tolerance, 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"FLOAT32", "FLOAT64", "COMPLEX64", "COMPLEX128"})
    void leastSquaresSolveEachEntryAsIfItWereAlone(DType dtype) {
        Tensor u = Tensor.arange(1, 5).astype(dtype);
        Tensor ones = Tensor.onesLike(u);
        double eps = dtype.finfo().eps();
        Tensor a = Tensor.stack(
                0,
                Tensor.stack(1, ones, u.multiply(0.0666 / eps)),
                Tensor.ones(dtype, 4, 2),
                Tensor.zeros(dtype, 4, 2),
                values(dtype, 4, 2),
                Tensor.stack(1, ones, u.multiply(Math.sqrt(eps)).add(1)),
                Tensor.stack(1, ones, u.multiply(eps)));
        Tensor b = values(dtype, 3, 6, 4, 2);
        Lstsq together = lstsq(a, b);
        assertThatTensor(together.rank()).hasValues(2, 1, 0, 2, 2, 1);
        for (int i = 0; i < a.size(0); i++) {
            Lstsq alone = lstsq(a.select(0, i), b.select(0, 1).select(0, i));
            assertThatTensor(together.solution().select(0, 1).select(0, i)).isExactly(alone.solution());
            assertThatTensor(together.residuals().select(0, 1).select(0, i)).isExactly(alone.residuals());
            assertThatTensor(together.rank().select(0, i)).isExactly(alone.rank());
            assertThatTensor(together.singularValues().select(0, i)).isExactly(alone.singularValues());
        }
    }

    static Stream<Routines.Routine> deterministicRoutines() {
        return Routines.all().stream().filter(routine -> !routine.name().equals("randomizedSvd"));
    }

    @ParameterizedTest
    @MethodSource("deterministicRoutines")
    void noRoutineLetsOneEntryChangeAnother(Routines.Routine routine) {
        Tensor plain = positiveDefinite(DType.FLOAT64, 5).select(0, 0);
        Tensor graded = Tensor.of(1, 1e-4, 1e-8, 1e-12, 1e-20).diag();
        Tensor batch = Tensor.stack(0, plain.multiply(1e60), graded, plain, plain.multiply(1e-60));
        Tensor together = routine.call().apply(batch);
        for (int i = 0; i < batch.size(0); i++) {
            assertThatTensor(together.select(0, i)).isCloseTo(routine.call().apply(batch.select(0, i)), 1e-13, 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FLOAT32", "FLOAT64", "COMPLEX64"})
    void eachMatrixMayHaveItsOwnTolerance(DType dtype) {
        Tensor a = wellConditioned(dtype, ViewKind.values()[0], 6, 4);
        for (Tensor rtol : List.of(
                Tensor.of(0.1, 0.6), Tensor.of(0.0, 0.4, 0.9).reshape(3, 1), Tensor.scalar(DType.FLOAT32, 0.5))) {
            String each = "np.broadcast_to(a, np.broadcast_shapes(b.shape, (2,)) + (6, 4)), rtol=b)";
            assertNumPy(matrixRank(a, rtol), "np.linalg.matrix_rank(" + each, a, rtol);
            assertNumPy(pinv(a, rtol), "np.linalg.pinv(" + each, a, rtol);
        }
    }

    @Test
    void tolerancesThatDoNotFitAreExplained() {
        Tensor a = values(DType.FLOAT64, 2, 3, 3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pinv(a, Tensor.of(0.1, 0.1, 0.1)))
                .withMessageContainingAll("pinv", "[2, 3, 3]", "[3]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> matrixRank(a, Tensor.of(0.1, -1)))
                .withMessageContainingAll("matrixRank", "-1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pinv(a, Tensor.of(0.1, Double.NaN)))
                .withMessageContaining("NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pinv(a, Tensor.zeros(DType.COMPLEX64)))
                .withMessageContaining("COMPLEX64");
    }
}
