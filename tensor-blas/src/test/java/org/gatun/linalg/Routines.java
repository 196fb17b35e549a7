package org.gatun.linalg;

import static org.gatun.linalg.Linalg.*;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** Every function that reaches LAPACK, as a call on one positive definite matrix or a batch of them. */
final class Routines {
    private Routines() {}

    record Routine(String name, UnaryOperator<Tensor> call) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Routine> all() {
        return List.of(
                new Routine("svd", a -> svd(a).s()),
                new Routine("svd", a -> svd(a, true).s()),
                new Routine("svdvals", Linalg::svdvals),
                new Routine(
                        "randomizedSvd", a -> randomizedSvd(a, 1, Rng.seeded(1)).s()),
                new Routine("qr", a -> qr(a).r()),
                new Routine("qrR", Linalg::qrR),
                new Routine("lu", a -> lu(a).packed()),
                new Routine("cholesky", Linalg::cholesky),
                new Routine("eigh", a -> eigh(a).eigenvalues()),
                new Routine("eigvalsh", Linalg::eigvalsh),
                new Routine("eig", a -> eig(a).eigenvalues()),
                new Routine("eigvals", Linalg::eigvals),
                new Routine("solve", a -> solve(a, ones(a))),
                new Routine("solveTriangular", a -> solveTriangular(a, ones(a), Triangle.LOWER)),
                new Routine("lstsq", a -> lstsq(a, ones(a)).solution()),
                new Routine("inv", Linalg::inv),
                new Routine("pinv", Linalg::pinv),
                new Routine("det", Linalg::det),
                new Routine("slogdet", a -> slogdet(a).logabsdet()),
                new Routine("matrixRank", Linalg::matrixRank),
                new Routine("matrixPower", a -> matrixPower(a, -2)),
                new Routine("matrixNorm", a -> matrixNorm(a, MatrixNorm.NUCLEAR)),
                new Routine("cond", a -> cond(a, MatrixNorm.ONE)));
    }

    /** Returns the identity plus a matrix of ones over n: its determinant is 2, and it doubles a vector of ones. */
    static Tensor doubling(DType dtype, long n) {
        return Tensor.eye(dtype, n).add(1.0 / n);
    }

    private static Tensor ones(Tensor a) {
        float[] ones = new float[(int) a.size(-1)];
        Arrays.fill(ones, 1);
        return Tensor.wrap(ones, ones.length);
    }
}
