package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.linalg.Linalg.*;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.SharedData;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolvingTest extends Differential {
    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void solutionsMatchNumPyByEveryRoute(DType dtype, ViewKind kind) {
        for (long n : new long[] {1, 4, 20}) {
            Tensor a = wellConditioned(dtype, kind, n, n);
            Tensor definite = view(positiveDefinite(dtype, n), kind);
            assertNumPy(inv(a), "np.linalg.inv(a)", a);
            for (long[] shape : new long[][] {{n}, {n, 3}, {3, 1, n, 1}, {2, n, 11}, {n, 0}}) {
                Tensor b = input(dtype, kind, shape);
                Tensor expected = NumPy.eval("np.linalg.solve(a, b)", a, b);
                for (Tensor x : List.of(solve(a, b), lu(a).solve(b), qr(a).solve(b), svd(a).solve(b))) {
                    assertClose(x, expected);
                }
                assertNumPy(solve(a.select(0, 1), b), "np.linalg.solve(a[1], b)", a, b);
                Tensor other = NumPy.eval("np.linalg.solve(a, b)", definite, b);
                assertClose(choleskyFactor(definite).solve(b), other);
                assertClose(eigh(definite).solve(b), other);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void triangularSolutionsMatchSciPy(DType dtype, ViewKind kind) {
        Tensor a = view(NumPy.eval("(a / 20 + 2 * np.eye(12)).astype(a.dtype)", values(dtype, 2, 12, 12)), kind);
        String code = "np.stack([scipy.linalg.solve_triangular(m, b, lower=c, unit_diagonal=d) for m in a])";
        for (Tensor b : List.of(input(dtype, kind, 12), input(dtype, kind, 12, 5))) {
            for (Triangle triangle : Triangle.values()) {
                boolean isLower = triangle == Triangle.LOWER;
                assertNumPy(solveTriangular(a, b, triangle), code, a, b, isLower, false);
                assertNumPy(
                        solveTriangular(a.matrixTranspose(), b, triangle, true),
                        code,
                        a.matrixTranspose(),
                        b,
                        isLower,
                        true);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void determinantsMatchNumPy(DType dtype, ViewKind kind) {
        for (Tensor a : List.of(
                wellConditioned(dtype, kind, 1, 1), wellConditioned(dtype, kind, 6, 6), input(dtype, kind, 2, 0, 0))) {
            assertNumPy(det(a), "np.linalg.det(a)", a);
            assertNumPy(slogdet(a).sign(), "np.linalg.slogdet(a).sign", a);
            assertNumPy(slogdet(a).logabsdet(), "np.linalg.slogdet(a).logabsdet", a);
        }
    }

    @Test
    void determinantsSurviveExtremeFactorsAndSingularMatrices() {
        assertThat(det(Tensor.of(1e300, 1e300, -1e-300, 1e-300).diag()).getDouble())
                .isCloseTo(-1, within(1e-15));
        assertThat(slogdet(Tensor.of(1e300, 1e300).diag()).logabsdet().getDouble())
                .isCloseTo(600 * Math.log(10), within(1e-12));
        Tensor singular = Tensor.of(new double[][] {{1, 2}, {2, 4}});
        assertThatTensor(det(singular)).hasValues(0);
        assertThatTensor(slogdet(singular).sign()).hasValues(0);
        assertThatTensor(slogdet(singular).logabsdet()).hasValues(Double.NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void leastSquaresMatchNumPyAtEveryShapeAndRank(DType dtype, ViewKind kind) {
        Tensor tall = wellConditioned(dtype, kind, 15, 4);
        Tensor deficient = view(NumPy.eval("np.concatenate([a, a[..., :2]], -1)", tall), kind);
        String each = "np.stack([np.linalg.lstsq(m, b, rcond=1e-5)[c] for m in a])";
        for (Tensor a : List.of(tall, deficient, wellConditioned(dtype, kind, 4, 15))) {
            assertNumPy(pinv(a), "np.linalg.pinv(a, rtol=None)", a);
            assertNumPy(pinv(a, 0.5), "np.linalg.pinv(a, rtol=0.5)", a);
            assertThatTensor(matrixRank(a)).hasDtype(DType.INT64).hasValues(4, 4);
            assertNumPy(matrixRank(a, 0.5), "np.linalg.matrix_rank(a, rtol=0.5)", a);
            for (Tensor b : List.of(input(dtype, kind, a.size(-2)), input(dtype, kind, a.size(-2), 3))) {
                Lstsq fit = lstsq(a, b);
                assertNumPy(fit.solution(), each, a, b, 0);
                assertNumPy(fit.singularValues(), each, a, b, 3);
                assertThatTensor(fit.rank()).hasValues(4, 4);
                assertClose(svd(a, true).solve(b), fit.solution());
                assertNumPy(lstsq(a, b, 0.5).solution(), each.replace("1e-5", "0.5"), a, b, 0);
            }
        }
        Tensor b = input(dtype, kind, 15);
        assertNumPy(lstsq(tall, b).residuals(), each, tall, b, 1);
        assertNumPy(qr(tall, QrMode.COMPLETE).solve(b), each, tall, b, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-155, 1e200})
    void leastSquaresAreIndifferentToScale(double scale) {
        Tensor a = values(DType.FLOAT64, 20, 3);
        Tensor b = values(DType.FLOAT64, 20);
        assertNumPy(lstsq(a.multiply(scale), b.multiply(scale)).solution(), "np.linalg.lstsq(a, b)[0]", a, b);
    }

    @Test
    void emptyAndZeroProblemsHaveZeroSolutions() {
        assertThatTensor(lstsq(values(DType.FLOAT64, 0, 2), values(DType.FLOAT64, 0))
                        .solution())
                .hasValues(0, 0);
        assertThatTensor(lstsq(Tensor.zeros(DType.FLOAT64, 3, 2), values(DType.FLOAT64, 3))
                        .rank())
                .hasValues(0);
        assertThatTensor(pinv(values(DType.FLOAT64, 0, 2))).hasShape(2, 0);
        assertThatTensor(inv(values(DType.FLOAT64, 0, 0))).hasShape(0, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Filip",
                "Longley",
                "NoInt1",
                "NoInt2",
                "Norris",
                "Pontius",
                "Wampler1",
                "Wampler2",
                "Wampler3",
                "Wampler4",
                "Wampler5"
            })
    void leastSquaresReachSciPysDigitsOnTheNistSets(String name) {
        List<Tensor> problem = NumPy.evalAll("""
                import re
                lines = open(a).read().splitlines()
                terms = [line.split() for line in lines[:60] if re.match(r' +B[0-9]+ +-?[0-9]', line)]
                data = np.loadtxt(lines[60:])
                x = data[:, 1:]
                design = x ** [int(t[0][1:]) for t in terms] if x.shape[1] == 1 else np.c_[np.ones(len(x)), x]
                design, data[:, 0], np.array([float(t[1]) for t in terms])
                """, SharedData.path("nist/" + name + ".dat"));
        Tensor certified = problem.get(2);
        double ours = digits(lstsq(problem.get(0), problem.get(1)).solution(), certified);
        double scipy = digits(NumPy.eval("scipy.linalg.lstsq(a, b)[0]", problem.get(0), problem.get(1)), certified);
        System.out.printf("%s: %.1f digits, SciPy %.1f%n", name, ours, scipy);
        assertThat(ours).isGreaterThanOrEqualTo(scipy).isGreaterThan(7);
    }

    /** Returns the correct digits of the worst coefficient; NIST rounds its values to 15. */
    private static double digits(Tensor estimate, Tensor certified) {
        return Math.min(
                15,
                -Math.log10(estimate.subtract(certified)
                        .divide(certified)
                        .abs()
                        .max()
                        .getDouble()));
    }
}
