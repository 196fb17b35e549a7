package org.gatun.bench.sweep;

import static org.gatun.bench.sweep.DTypeFamily.BLAS;
import static org.gatun.bench.sweep.DTypeFamily.COMPLEX;
import static org.gatun.bench.sweep.DTypeFamily.DOUBLE;
import static org.gatun.bench.sweep.DTypeFamily.NUMBERS;
import static org.gatun.bench.sweep.DTypeFamily.REAL_BLAS;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gatun.fft.Fft;
import org.gatun.linalg.Linalg;
import org.gatun.linalg.Triangle;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Rng;

/** The functions of {@link Linalg} and {@link Fft}. */
final class LinalgRoutines {
    private LinalgRoutines() {}

    static List<Routine> all() {
        return Stream.of(products(), factorisations(), transforms())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Routine> products() {
        return List.of(
                Routine.of("matmul", BLAS, "a, right: a @ right", (a, b) -> Linalg.matmul(a, b)),
                Routine.of("matmul(vector)", NUMBERS, "a, row: a @ row", (a, b) -> Linalg.matmul(a, b)),
                Routine.of("matmul(square)", BLAS, "m: m @ m", a -> Linalg.matmul(a, a)),
                Routine.of(
                        "gemm",
                        BLAS,
                        "a, right, out_product: np.matmul(a, right, out=out_product)",
                        (a, b, c) -> Linalg.gemm(1, a, b, 0, c)),
                Routine.of("dot", NUMBERS, "v: np.dot(v, v)", a -> Linalg.dot(a, a)),
                Routine.of("vecdot", NUMBERS, "a, b: np.vecdot(a, b)", (a, b) -> Linalg.vecdot(a, b)),
                Routine.of(
                        "tensordot", BLAS, "a, right: np.tensordot(a, right, 1)", (a, b) -> Linalg.tensordot(a, b, 1)),
                Routine.of(
                        "einsum", BLAS, "a, b: np.einsum('ij,ij->j', a, b)", (a, b) -> Linalg.einsum("ij,ij->j", a, b)),
                Routine.of("outer", NUMBERS, "side: np.outer(side, side)", a -> Linalg.outer(a, a)),
                Routine.of("kron", NUMBERS, "tile: np.kron(tile, tile)", a -> Linalg.kron(a, a)),
                Routine.of(
                        "cross",
                        BLAS,
                        "points, other_points: np.cross(points, other_points)",
                        (a, b) -> Linalg.cross(a, b)),
                Routine.of("matrixPower", BLAS, "m: la.matrix_power(m, 3)", a -> Linalg.matrixPower(a, 3)),
                Routine.of("trace", BLAS, "m: la.trace(m)", a -> Linalg.trace(a)),
                Routine.of(
                        "cov",
                        REAL_BLAS,
                        "tall: np.cov(tall, rowvar=False, dtype=tall.dtype)",
                        a -> Linalg.cov(a, false)),
                Routine.of("vectorNorm", BLAS, "a: la.vector_norm(a)", a -> Linalg.vectorNorm(a)),
                Routine.of(
                        "vectorNorm(axis1)",
                        BLAS,
                        "a: la.vector_norm(a, axis=1)",
                        a -> Linalg.vectorNorm(a, Axes.of(1))),
                Routine.of("matrixNorm", BLAS, "m: la.matrix_norm(m)", a -> Linalg.matrixNorm(a)));
    }

    private static List<Routine> factorisations() {
        return List.of(
                Routine.of("solve", BLAS, "m, rhs: la.solve(m, rhs)", (a, b) -> Linalg.solve(a, b)),
                Routine.of(
                        "solveTriangular",
                        BLAS,
                        "m, rhs: solve_triangular(m, rhs)",
                        (a, b) -> Linalg.solveTriangular(a, b, Triangle.UPPER)),
                Routine.of("inv", BLAS, "m: la.inv(m)", a -> Linalg.inv(a)),
                Routine.of("det", BLAS, "m: la.det(m)", a -> Linalg.det(a)),
                Routine.of(
                        "slogdet",
                        BLAS,
                        "m: la.slogdet(m).logabsdet",
                        a -> Linalg.slogdet(a).logabsdet()),
                Routine.of(
                        "lu",
                        BLAS,
                        "tall: scipy.linalg.lu_factor(tall, check_finite=False)[0]",
                        a -> Linalg.lu(a).packed()),
                Routine.of("cholesky", BLAS, "spd: la.cholesky(spd)", a -> Linalg.cholesky(a)),
                Routine.of(
                        "choleskyFactor",
                        BLAS,
                        "spd: la.cholesky(spd)",
                        a -> Linalg.choleskyFactor(a).lower()),
                Routine.of("qr", BLAS, "m: la.qr(m).R", a -> Linalg.qr(a).r()),
                Routine.of("qrR", BLAS, "tall: la.qr(tall, 'r')", a -> Linalg.qrR(a)),
                Routine.of(
                        "lstsq",
                        BLAS,
                        "tall, observed: la.lstsq(tall, observed)[0]",
                        (a, b) -> Linalg.lstsq(a, b).solution()),
                Routine.of(
                        "svd",
                        BLAS,
                        "small_m: la.svd(small_m).S",
                        a -> Linalg.svd(a).s()),
                Routine.of(
                        "svd(tall)",
                        BLAS,
                        "tall: la.svd(tall, False).S",
                        a -> Linalg.svd(a, false).s()),
                Routine.of("svdvals", BLAS, "small_m: la.svdvals(small_m)", a -> Linalg.svdvals(a)),
                Routine.of(
                        "randomizedSvd",
                        REAL_BLAS,
                        "tall: randomized_svd(tall, 2)",
                        a -> Linalg.randomizedSvd(a, 2, Rng.seeded(1)).s()),
                Routine.of("pinv", BLAS, "small_m: la.pinv(small_m)", a -> Linalg.pinv(a)),
                Routine.of("cond", BLAS, "small_m: la.cond(small_m)", a -> Linalg.cond(a)),
                Routine.of("matrixRank", BLAS, "small_m: la.matrix_rank(small_m)", a -> Linalg.matrixRank(a)),
                Routine.of(
                        "eigh",
                        BLAS,
                        "small_spd: la.eigh(small_spd).eigenvalues",
                        a -> Linalg.eigh(a).eigenvalues()),
                Routine.of("eigvalsh", BLAS, "small_spd: la.eigvalsh(small_spd)", a -> Linalg.eigvalsh(a)),
                Routine.of(
                        "eig",
                        BLAS,
                        "small_m: la.eig(small_m).eigenvalues",
                        a -> Linalg.eig(a).eigenvalues()),
                Routine.of("eigvals", BLAS, "small_m: la.eigvals(small_m)", a -> Linalg.eigvals(a)));
    }

    private static List<Routine> transforms() {
        return List.of(
                Routine.of("fft", BLAS, "a: fft.fft(a)", a -> Fft.fft(a)),
                Routine.of("ifft", BLAS, "a: fft.ifft(a)", a -> Fft.ifft(a)),
                Routine.of("rfft", REAL_BLAS, "a: fft.rfft(a)", a -> Fft.rfft(a)),
                Routine.of("irfft", Set.of(COMPLEX), "spectrum: fft.irfft(spectrum)", a -> Fft.irfft(a)),
                Routine.of("hfft", Set.of(COMPLEX), "spectrum: fft.hfft(spectrum)", a -> Fft.hfft(a)),
                Routine.of("ihfft", REAL_BLAS, "a: fft.ihfft(a)", a -> Fft.ihfft(a)),
                Routine.of("fft2", BLAS, "a: fft.fft2(a)", a -> Fft.fft2(a)),
                Routine.of("ifft2", BLAS, "a: fft.ifft2(a)", a -> Fft.ifft2(a)),
                Routine.of("rfft2", REAL_BLAS, "a: fft.rfft2(a)", a -> Fft.rfft2(a)),
                Routine.of("irfft2", Set.of(COMPLEX), "spectrum: fft.irfft2(spectrum)", a -> Fft.irfft2(a)),
                Routine.of("fftn", BLAS, "a: fft.fftn(a)", a -> Fft.fftn(a)),
                Routine.of("ifftn", BLAS, "a: fft.ifftn(a)", a -> Fft.ifftn(a)),
                Routine.of("rfftn", REAL_BLAS, "a: fft.rfftn(a)", a -> Fft.rfftn(a)),
                Routine.of("irfftn", Set.of(COMPLEX), "spectrum: fft.irfftn(spectrum)", a -> Fft.irfftn(a)),
                Routine.of("fft(vector)", BLAS, "v: fft.fft(v)", a -> Fft.fft(a)),
                Routine.of("rfft(vector)", REAL_BLAS, "v: fft.rfft(v)", a -> Fft.rfft(a)),
                Routine.of("fftshift", BLAS, "a: fft.fftshift(a)", a -> Fft.fftshift(a)),
                Routine.of("ifftshift", BLAS, "a: fft.ifftshift(a)", a -> Fft.ifftshift(a)),
                Routine.of("fftfreq", Set.of(DOUBLE), "like: fft.fftfreq(like.size)", a -> Fft.fftfreq(a.size())),
                Routine.of("rfftfreq", Set.of(DOUBLE), "like: fft.rfftfreq(like.size)", a -> Fft.rfftfreq(a.size())));
    }
}
