package org.gatun.linalg.product;

import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.Complex;

/**
 * Picks the kernel for one matrix product, and splits a product that BLAS's integers cannot describe.
 *
 * @param limit the largest length or stride to pass to BLAS
 * @param syrkLimit the largest order to pass to {@code syrk}
 */
record Gemm(long limit, long syrkLimit) {
    // Threaded syrk packs each thread's whole share of the columns into one buffer of fixed size, and overruns it from
    // an order of about 15,000.
    static final Gemm STANDARD = new Gemm(1 << 30, 8192);

    /** Some gemv kernels gather a strided vector into a buffer of fixed size. */
    private static final long STRIDED_GEMV_LIMIT = 1 << 16;

    /** Returns whether the kernel for a product of this shape can use the matrix in place. */
    static boolean accepts(ProductShape shape, Matrix matrix) {
        return matrix.suitsBlas()
                || TinyProduct.takes(matrix.dtype(), shape.cost())
                || (shape.m() == 1 && shape.n() == 1 && matrix.isAligned());
    }

    static boolean isZero(Complex value) {
        return value.real() == 0 && value.imag() == 0;
    }

    /** Sets {@code c}, which is not empty, to {@code alpha a b + beta c}. A zero factor hides NaN, as in BLAS. */
    void multiply(Complex alpha, Matrix a, Matrix b, Complex beta, Matrix c) {
        long k = isZero(alpha) ? 0 : a.columns();
        if (TinyProduct.takes(c.dtype(), (double) c.size() * a.columns())) {
            TinyProduct.multiply(alpha.real(), a, b, (int) k, beta.real(), c);
        } else if (c.size() == 1) {
            Dot.multiply(alpha, a.transposed().rows(0, k), b.rows(0, k), beta, c);
        } else if (k == 0
                || (isZero(beta) && a.isTransposeOf(b))
                || !new SharedProduct(this, alpha, a, b, beta, c).tryMultiply()) {
            whole(alpha, a.columns(0, k), b.rows(0, k), beta, c);
        }
    }

    /** Leaves any threading to OpenBLAS. */
    void whole(Complex alpha, Matrix a, Matrix b, Complex beta, Matrix c) {
        long m = c.rows();
        long n = c.columns();
        long k = a.columns();
        if (exceedsLimit(m, a.rowStride(), c.rowStride())) {
            whole(alpha, a.rows(0, m / 2), b, beta, c.rows(0, m / 2));
            whole(alpha, a.rows(m / 2, m), b, beta, c.rows(m / 2, m));
        } else if (exceedsLimit(n, b.columnStride(), c.columnStride())) {
            whole(alpha, a, b.columns(0, n / 2), beta, c.columns(0, n / 2));
            whole(alpha, a, b.columns(n / 2, n), beta, c.columns(n / 2, n));
        } else if (exceedsLimit(k, a.columnStride(), b.rowStride())) {
            whole(alpha, a.columns(0, k / 2), b.rows(0, k / 2), beta, c);
            whole(alpha, a.columns(k / 2, k), b.rows(k / 2, k), Blas.ONE, c);
        } else if (k == 0) {
            // With nothing to sum gemm only scales c, and any valid layout will do for the operands.
            Blas.gemm(Blas.ONE, c.columns(0, 0), c.rows(0, 0), beta, c);
        } else if (n == 1) {
            gemv(alpha, a, b, beta, c);
        } else if (m == 1) {
            gemv(alpha, b.transposed(), a.transposed(), beta, c.transposed());
        } else if (isZero(beta) && a.isTransposeOf(b)) {
            lowerGram(alpha, a, c);
            Matrices.mirrorLower(c);
        } else {
            Blas.gemm(alpha, a, b, beta, c);
        }
    }

    private boolean exceedsLimit(long length, long stride, long otherStride) {
        return length > 1 && (length > limit || stride > limit || otherStride > limit);
    }

    private static void gemv(Complex alpha, Matrix a, Matrix x, Complex beta, Matrix y) {
        if (isLongAndStrided(x) || isLongAndStrided(y)) {
            Blas.gemm(alpha, a, x, beta, y);
        } else if (isZero(beta)) {
            // Whether scaling by zero clears a NaN has changed between versions of OpenBLAS.
            Matrices.zero(y);
            Blas.gemv(alpha, a, x, Blas.ONE, y);
        } else {
            Blas.gemv(alpha, a, x, beta, y);
        }
    }

    private static boolean isLongAndStrided(Matrix column) {
        return column.rows() > STRIDED_GEMV_LIMIT && column.rowStride() != 1;
    }

    private void lowerGram(Complex alpha, Matrix a, Matrix c) {
        long n = c.rows();
        for (long start = 0; start < n; start += syrkLimit) {
            long end = Math.min(n, start + syrkLimit);
            Matrix band = a.rows(start, end);
            Matrix result = c.rows(start, end);
            if (start > 0) Blas.gemm(alpha, band, a.rows(0, start).transposed(), Blas.ZERO, result.columns(0, start));
            Blas.syrk(alpha, band, result.columns(start, end));
        }
    }
}
