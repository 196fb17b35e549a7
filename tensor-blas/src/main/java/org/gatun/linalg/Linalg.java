package org.gatun.linalg;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.einsum.Einsum;
import org.gatun.linalg.product.Matmul;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;

/**
 * Linear algebra with NumPy's names, meant for a static import.
 *
 * <p>The last two axes of an operand hold a matrix, and any others make a batch. Operands may be any view and are never
 * modified. Factorisations compute in {@code FLOAT32}, {@code FLOAT64} and the complex dtypes; integers become
 * {@code FLOAT64} and half precision {@code FLOAT32}. They throw {@link LinalgException} for a matrix with NaN or an
 * infinity in it, and for one that has no such factorisation or solution. Any thread may call any function.
 */
public final class Linalg {
    private Linalg() {}

    /**
     * Returns the matrix product. A 1-d operand is a vector, and leading axes broadcast. Integer products are exact,
     * wrapping on overflow; half-precision ones are summed in single precision.
     *
     * {@snippet :
     * Tensor gram = matmul(x.transpose(), x);
     * }
     */
    public static Tensor matmul(Tensor a, Tensor b) {
        return Matmul.multiply("matmul", a, b);
    }

    /**
     * Writes the matrix product into {@code out}, which may be any writable view and may overlap an operand, and
     * returns it.
     */
    public static Tensor matmul(Tensor a, Tensor b, Tensor out) {
        return Engine.apply(new Matmul.Into("matmul", null, Blas.ZERO), a, b, out);
    }

    /**
     * Sets {@code c} to {@code alpha * matmul(a, b) + beta * c} and returns it. As in BLAS, a factor of zero hides any
     * NaN in its term.
     *
     * {@snippet :
     * gemm(1, input.transpose(), error, 1, gradient);
     * }
     */
    public static Tensor gemm(double alpha, Tensor a, Tensor b, double beta, Tensor c) {
        return gemm(new Complex(alpha, 0), a, b, new Complex(beta, 0), c);
    }

    /** Like {@link #gemm(double, Tensor, Tensor, double, Tensor)}, with complex factors. */
    public static Tensor gemm(Complex alpha, Tensor a, Tensor b, Complex beta, Tensor c) {
        return Engine.apply(new Matmul.Into("gemm", Objects.requireNonNull(alpha, "alpha"), beta), a, b, c);
    }

    /**
     * Returns the sums of products over the last axis of {@code a} and the second to last (or only) axis of {@code b}.
     * Nothing is conjugated.
     */
    public static Tensor dot(Tensor a, Tensor b) {
        return Contractions.dot(a, b);
    }

    /** Returns the inner products along the last axis, conjugating {@code a}; the other axes broadcast. */
    public static Tensor vecdot(Tensor a, Tensor b) {
        return vecdot(a, b, -1);
    }

    /** Returns the inner products along an axis, conjugating {@code a}; the other axes broadcast. */
    public static Tensor vecdot(Tensor a, Tensor b, int axis) {
        return Contractions.vecdot(a, b, axis);
    }

    /** Returns the sums of products over the last two axes of {@code a} and the first two of {@code b}. */
    public static Tensor tensordot(Tensor a, Tensor b) {
        return tensordot(a, b, 2);
    }

    /**
     * Returns the sums of products over the last {@code count} axes of {@code a} and the first as many of {@code b}.
     */
    public static Tensor tensordot(Tensor a, Tensor b, int count) {
        return Contractions.tensordot(a, b, count);
    }

    /** Returns the sums of products over pairs of axes; the other axes of {@code a}, then of {@code b}, remain. */
    public static Tensor tensordot(Tensor a, Tensor b, int[] axesOfA, int[] axesOfB) {
        return Contractions.tensordot("tensordot", a, b, axesOfA, axesOfB);
    }

    /**
     * Returns an Einstein summation as a new tensor, computed as matrix products in a cheap order.
     *
     * {@snippet :
     * Tensor scores = einsum("bhqd,bhkd->bhqk", queries, keys);
     * }
     */
    public static Tensor einsum(String spec, Tensor... operands) {
        return Einsum.evaluate(spec, List.of(operands));
    }

    /** Returns the matrix of all products of an element of {@code a} and one of {@code b}, each taken in C order. */
    public static Tensor outer(Tensor a, Tensor b) {
        return OuterProducts.outer(a, b);
    }

    /** Returns the Kronecker product: a block of {@code b} for each element of {@code a}, scaled by it. */
    public static Tensor kron(Tensor a, Tensor b) {
        return OuterProducts.kron(a, b);
    }

    /** Returns the cross products of 3-vectors along the last axis; the other axes broadcast. */
    public static Tensor cross(Tensor a, Tensor b) {
        return cross(a, b, -1);
    }

    /** Returns the cross products of 3-vectors along an axis; the other axes broadcast. */
    public static Tensor cross(Tensor a, Tensor b, int axis) {
        return OuterProducts.cross(a, b, axis);
    }

    /** Returns a power of a square matrix; a negative exponent takes powers of the inverse. */
    public static Tensor matrixPower(Tensor a, long exponent) {
        return Contractions.power(a, exponent);
    }

    /** Returns the sample covariance of variables in rows, whose observations are the columns. */
    public static Tensor cov(Tensor x) {
        return cov(x, true);
    }

    /** Returns the sample covariance of the rows if {@code rowvar}, and otherwise of the columns. */
    public static Tensor cov(Tensor x, boolean rowvar) {
        return cov(x, rowvar, 1);
    }

    /** Returns the covariance, dividing by the number of observations less {@code correction}. */
    public static Tensor cov(Tensor x, boolean rowvar, double correction) {
        return Contractions.covariance(x, rowvar, correction);
    }

    /** Returns the view with the last two axes exchanged. */
    public static Tensor matrixTranspose(Tensor a) {
        return a.matrixTranspose();
    }

    /** Returns a read-only view of the main diagonal of each matrix. */
    public static Tensor diagonal(Tensor a) {
        return a.diagonal();
    }

    /** Returns a read-only view of the diagonal that lies {@code offset} places above the main one. */
    public static Tensor diagonal(Tensor a, long offset) {
        return a.diagonal(offset);
    }

    /** Returns the sum of the main diagonal of each matrix. */
    public static Tensor trace(Tensor a) {
        return trace(a, 0);
    }

    /** Returns the sum of the diagonal that lies {@code offset} places above the main one. */
    public static Tensor trace(Tensor a, long offset) {
        Operands.requireMatrix("trace", a);
        return a.diagonal(offset).sum(-1);
    }

    /**
     * Like {@link #trace(Tensor, long)}, with the elements converted to {@code dtype} and summed in it.
     *
     * @throws IllegalArgumentException if {@code a} has fewer than two axes, or either dtype is not numeric
     */
    public static Tensor trace(Tensor a, long offset, DType dtype) {
        Operands.requireMatrix("trace", a);
        return a.diagonal(offset).sum(Axes.of(-1), dtype);
    }

    /**
     * Returns the thin singular value decomposition: {@code min(m, n)} vectors on each side.
     *
     * {@snippet :
     * Tensor components = svd(centred).vh().slice(":2");
     * }
     */
    public static Svd svd(Tensor a) {
        return SvdFactoring.thin("svd", a);
    }

    /** Returns the singular value decomposition, with square {@code u} and {@code vh} if {@code fullMatrices}. */
    public static Svd svd(Tensor a, boolean fullMatrices) {
        return fullMatrices ? SvdFactoring.full("svd", a) : svd(a);
    }

    /** Returns the singular values, descending. */
    public static Tensor svdvals(Tensor a) {
        return SvdFactoring.values("svdvals", a);
    }

    /** Approximates the {@code rank} leading singular values and vectors, with 10 oversamples and 7 iterations. */
    public static Svd randomizedSvd(Tensor a, long rank, Rng rng) {
        return randomizedSvd(a, rank, RandomizedSvd.DEFAULT_OVERSAMPLES, RandomizedSvd.DEFAULT_ITERATIONS, rng);
    }

    /**
     * Approximates the leading singular values and vectors from {@code rank + oversamples} random directions. Each
     * iteration passes over the matrix twice more, and helps where the singular values decay slowly.
     */
    public static Svd randomizedSvd(Tensor a, long rank, int oversamples, int iterations, Rng rng) {
        return RandomizedSvd.decompose(a, rank, oversamples, iterations, rng);
    }

    /** Returns the reduced QR factorisation. */
    public static Qr qr(Tensor a) {
        return qr(a, QrMode.REDUCED);
    }

    /** Returns the reduced or the complete QR factorisation. */
    public static Qr qr(Tensor a, QrMode mode) {
        return QrFactoring.factor("qr", a, mode);
    }

    /** Returns the R of the reduced QR factorisation without forming Q, as NumPy's {@code mode="r"} does. */
    public static Tensor qrR(Tensor a) {
        return QrFactoring.triangle("qrR", a);
    }

    /** Returns the LU factorisation with partial pivoting, which a singular or rectangular matrix has too. */
    public static Lu lu(Tensor a) {
        return LuFactoring.factor(a);
    }

    /** Returns the lower Cholesky factor of a positive definite matrix, given by its lower triangle. */
    public static Tensor cholesky(Tensor a) {
        return cholesky(a, Triangle.LOWER);
    }

    /** Returns the lower or upper Cholesky factor of a positive definite matrix, given by that triangle. */
    public static Tensor cholesky(Tensor a, Triangle triangle) {
        return CholeskyFactoring.factor(a, triangle);
    }

    /**
     * Returns the Cholesky factorisation in a form that solves systems.
     *
     * {@snippet :
     * Tensor weights = choleskyFactor(kernel).solve(targets);
     * }
     */
    public static Cholesky choleskyFactor(Tensor a) {
        return new Cholesky(cholesky(a));
    }

    /** Returns the eigendecomposition of a symmetric or Hermitian matrix, given by its lower triangle. */
    public static Eigh eigh(Tensor a) {
        return eigh(a, Triangle.LOWER);
    }

    /** Returns the eigendecomposition of a symmetric or Hermitian matrix, given by one triangle. */
    public static Eigh eigh(Tensor a, Triangle triangle) {
        return HermitianEigen.decompose(a, triangle);
    }

    /** Returns the ascending eigenvalues of a symmetric or Hermitian matrix, given by its lower triangle. */
    public static Tensor eigvalsh(Tensor a) {
        return eigvalsh(a, Triangle.LOWER);
    }

    /** Returns the ascending eigenvalues of a symmetric or Hermitian matrix, given by one triangle. */
    public static Tensor eigvalsh(Tensor a, Triangle triangle) {
        return HermitianEigen.values(a, triangle);
    }

    /** Returns the eigenvalues and right eigenvectors of a square matrix, always complex. */
    public static Eig eig(Tensor a) {
        return GeneralEigen.decompose(a);
    }

    /** Returns the eigenvalues of a square matrix, always complex. */
    public static Tensor eigvals(Tensor a) {
        return GeneralEigen.values(a);
    }

    /**
     * Returns the {@code x} for which {@code matmul(a, x)} is {@code b}. A 1-d {@code b} is one vector; any other holds
     * matrices whose columns are the right-hand sides.
     */
    public static Tensor solve(Tensor a, Tensor b) {
        return Solving.general("solve", a, b);
    }

    /** Like {@link #solve}, for the triangular matrix that one triangle of {@code a} makes. */
    public static Tensor solveTriangular(Tensor a, Tensor b, Triangle triangle) {
        return solveTriangular(a, b, triangle, false);
    }

    /** Like {@link #solve}, for one triangle of {@code a}, with ones taken for its diagonal if {@code unitDiagonal}. */
    public static Tensor solveTriangular(Tensor a, Tensor b, Triangle triangle, boolean unitDiagonal) {
        return Solving.triangular("solveTriangular", a, b, triangle, unitDiagonal);
    }

    /**
     * Solves a least-squares problem of any shape and rank.
     *
     * {@snippet :
     * Tensor coefficients = lstsq(design, observed).solution();
     * }
     */
    public static Lstsq lstsq(Tensor a, Tensor b) {
        return LeastSquares.solve(a, b, OptionalDouble.empty());
    }

    /** Solves a least-squares problem, taking singular values up to {@code rtol} times the largest as zero. */
    public static Lstsq lstsq(Tensor a, Tensor b, double rtol) {
        return LeastSquares.solve(a, b, OptionalDouble.of(rtol));
    }

    /** Returns the inverse. To apply it, {@link #solve} is faster and more accurate. */
    public static Tensor inv(Tensor a) {
        return Solving.inverse("inv", a);
    }

    /** Returns the pseudo-inverse, with a relative tolerance of {@code max(m, n)} times the epsilon of the dtype. */
    public static Tensor pinv(Tensor a) {
        return pinv(a, SingularValues.defaultTolerance("pinv", a));
    }

    /** Returns the pseudo-inverse, taking singular values up to {@code rtol} times the largest as zero. */
    public static Tensor pinv(Tensor a, double rtol) {
        return Scope.compute(() -> pinv(a, Tensor.scalar(DType.FLOAT64, rtol)));
    }

    /**
     * Like {@link #pinv(Tensor, double)}, with a tolerance for each matrix.
     *
     * @throws IllegalArgumentException if a tolerance is negative or NaN, or they do not broadcast against the batch
     */
    public static Tensor pinv(Tensor a, Tensor rtol) {
        return SingularValues.pseudoInverse(a, rtol);
    }

    /** Returns the determinant, which is zero for a singular matrix. */
    public static Tensor det(Tensor a) {
        return LuFactoring.det(a);
    }

    /** Returns the sign of the determinant and the logarithm of its magnitude. */
    public static Slogdet slogdet(Tensor a) {
        return LuFactoring.slogdet("slogdet", a);
    }

    /** Returns the rank, with a relative tolerance of {@code max(m, n)} times the epsilon of the dtype. */
    public static Tensor matrixRank(Tensor a) {
        return matrixRank(a, SingularValues.defaultTolerance("matrixRank", a));
    }

    /** Returns the number of singular values above {@code rtol} times the largest. */
    public static Tensor matrixRank(Tensor a, double rtol) {
        return Scope.compute(() -> matrixRank(a, Tensor.scalar(DType.FLOAT64, rtol)));
    }

    /**
     * Like {@link #matrixRank(Tensor, double)}, with a tolerance for each matrix.
     *
     * @throws IllegalArgumentException if a tolerance is negative or NaN, or they do not broadcast against the batch
     */
    public static Tensor matrixRank(Tensor a, Tensor rtol) {
        return SingularValues.rank(a, rtol);
    }

    /** Returns the largest singular value divided by the smallest. */
    public static Tensor cond(Tensor a) {
        return cond(a, MatrixNorm.TWO);
    }

    /** Returns the norm of the matrix times that of its inverse, which is infinite for a singular matrix. */
    public static Tensor cond(Tensor a, MatrixNorm norm) {
        return Norms.condition(a, norm);
    }

    /** Returns the Euclidean norm of all elements. */
    public static Tensor vectorNorm(Tensor x) {
        return vectorNorm(x, 2);
    }

    /**
     * Returns the norm of order {@code ord} of all elements; 0 counts those that are not zero, and the infinities give
     * the largest and the smallest magnitude. A norm that its dtype can hold is right even if the powers overflow or
     * underflow.
     */
    public static Tensor vectorNorm(Tensor x, double ord) {
        return vectorNorm(x, ord, Axes.of());
    }

    /**
     * Returns the Euclidean norms along axes.
     *
     * {@snippet :
     * Tensor unitRows = x.divide(vectorNorm(x, Axes.keep(1)));
     * }
     */
    public static Tensor vectorNorm(Tensor x, Axes axes) {
        return vectorNorm(x, 2, axes);
    }

    /** Returns the norms of order {@code ord} along axes. */
    public static Tensor vectorNorm(Tensor x, double ord, Axes axes) {
        return Norms.vector("vectorNorm", x, ord, axes);
    }

    /** Returns the Frobenius norm of each matrix. */
    public static Tensor matrixNorm(Tensor a) {
        return matrixNorm(a, MatrixNorm.FROBENIUS);
    }

    /** Returns a norm of each matrix. */
    public static Tensor matrixNorm(Tensor a, MatrixNorm norm) {
        return Norms.matrix("matrixNorm", a, norm);
    }

    /**
     * Returns a norm of each matrix; if {@code keepdims}, the matrix's two axes stay with length 1.
     *
     * @throws IllegalArgumentException if {@code a} has fewer than two axes
     */
    public static Tensor matrixNorm(Tensor a, MatrixNorm norm, boolean keepdims) {
        Tensor norms = matrixNorm(a, norm);
        return keepdims ? norms.expandDims(-1).expandDims(-1) : norms;
    }
}
