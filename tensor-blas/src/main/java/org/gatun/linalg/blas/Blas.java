package org.gatun.linalg.blas;

import static org.gatun.linalg.blas.Arguments.*;
import static org.gatun.openblas.generated.OpenBlasFunctions.*;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;

/** BLAS's products, on row-major or column-major matrices whose sizes fit 32 bits. */
public final class Blas {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);
    public static final Complex MINUS_ONE = new Complex(-1, 0);

    /**
     * The fewest multiply-adds that {@link #gemm} uses threads for. OpenBLAS would from a quarter of this, where the
     * product takes less time than waking a thread.
     */
    public static final double THREADING_COST = 1 << 21;

    private Blas() {}

    /** Returns whether this thread may hand parts of a product to {@link BatchRunner}. */
    public static boolean canShare() {
        return NativeCalls.canShare();
    }

    /** Sets {@code c} to {@code alpha a b + beta c}. */
    public static void gemm(Complex alpha, Matrix a, Matrix b, Complex beta, Matrix c) {
        if (!c.isColumnMajor() && c.isRowMajor()) {
            gemm(alpha, b.transposed(), a.transposed(), beta, c.transposed());
            return;
        }
        require(a.rows() == c.rows() && a.columns() == b.rows(), "gemm", a, c);
        require(b.columns() == c.columns(), "gemm", b, c);
        DType dtype = c.dtype();
        int order = COLUMN_MAJOR;
        int m = rows(c);
        int n = columns(c);
        int k = columns(a);
        int opA = operation(a);
        int opB = operation(b);
        int lda = leading(stored(a));
        int ldb = leading(stored(b));
        int ldc = leading(c);
        Runnable routine = () -> {
            if (RealProduct.takes(dtype)) {
                RealProduct.GEMM.call(
                        dtype,
                        alpha.real(),
                        beta.real(),
                        order,
                        opA,
                        opB,
                        m,
                        n,
                        k,
                        a.address(),
                        lda,
                        b.address(),
                        ldb,
                        c.address(),
                        ldc);
                return;
            }
            MemorySegment pa = pointer(a);
            MemorySegment pb = pointer(b);
            MemorySegment pc = pointer(c);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment pAlpha = scalar(arena, dtype, alpha);
                MemorySegment pBeta = scalar(arena, dtype, beta);
                float alpha32 = (float) alpha.real();
                float beta32 = (float) beta.real();
                switch (Precision.of(c)) {
                    case S -> cblas_sgemm(order, opA, opB, m, n, k, alpha32, pa, lda, pb, ldb, beta32, pc, ldc);
                    case D ->
                        cblas_dgemm(order, opA, opB, m, n, k, alpha.real(), pa, lda, pb, ldb, beta.real(), pc, ldc);
                    case C -> cblas_cgemm(order, opA, opB, m, n, k, pAlpha, pa, lda, pb, ldb, pBeta, pc, ldc);
                    case Z -> cblas_zgemm(order, opA, opB, m, n, k, pAlpha, pa, lda, pb, ldb, pBeta, pc, ldc);
                }
            }
        };
        long elements = Math.max(c.size(), Math.max(a.size(), b.size()));
        if ((double) c.size() * k < THREADING_COST) NativeCalls.blasUnthreaded(elements, routine);
        else NativeCalls.blas(elements, routine);
    }

    /** Sets the column {@code y} to {@code alpha a x + beta y}; {@code a} must not be empty. */
    public static void gemv(Complex alpha, Matrix a, Matrix x, Complex beta, Matrix y) {
        require(x.rows() == a.columns() && x.columns() == 1 && x.suitsBlas() && !x.isConjugate(), "gemv", a, x);
        require(y.rows() == a.rows() && y.columns() == 1 && y.suitsBlas() && a.size() > 0, "gemv", a, y);
        DType dtype = y.dtype();
        int order = COLUMN_MAJOR;
        int op = operation(a);
        int m = rows(stored(a));
        int n = columns(stored(a));
        int lda = leading(stored(a));
        int incx = increment(x);
        int incy = increment(y);
        NativeCalls.blas(a.size(), () -> {
            if (RealProduct.takes(dtype)) {
                RealProduct.GEMV.call(
                        dtype,
                        alpha.real(),
                        beta.real(),
                        order,
                        op,
                        m,
                        n,
                        a.address(),
                        lda,
                        x.address(),
                        incx,
                        y.address(),
                        incy);
                return;
            }
            MemorySegment pa = pointer(a);
            MemorySegment px = pointer(x);
            MemorySegment py = pointer(y);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment pAlpha = scalar(arena, dtype, alpha);
                MemorySegment pBeta = scalar(arena, dtype, beta);
                float alpha32 = (float) alpha.real();
                float beta32 = (float) beta.real();
                switch (Precision.of(y)) {
                    case S -> cblas_sgemv(order, op, m, n, alpha32, pa, lda, px, incx, beta32, py, incy);
                    case D -> cblas_dgemv(order, op, m, n, alpha.real(), pa, lda, px, incx, beta.real(), py, incy);
                    case C -> cblas_cgemv(order, op, m, n, pAlpha, pa, lda, px, incx, pBeta, py, incy);
                    case Z -> cblas_zgemv(order, op, m, n, pAlpha, pa, lda, px, incx, pBeta, py, incy);
                }
            }
        });
    }

    /** Sets the lower triangle of {@code c} to that of {@code alpha} times {@code a} times its transpose. */
    public static void syrk(Complex alpha, Matrix a, Matrix c) {
        require(c.rows() == a.rows() && c.columns() == a.rows() && !a.isConjugate(), "syrk", a, c);
        DType dtype = c.dtype();
        int order = COLUMN_MAJOR;
        int uplo = c.isColumnMajor() ? LOWER_PART : UPPER_PART;
        int op = operation(a);
        int n = rows(a);
        int k = columns(a);
        int lda = leading(stored(a));
        int ldc = leading(stored(c));
        NativeCalls.blas(Math.max(a.size(), c.size()), () -> {
            if (RealProduct.takes(dtype)) {
                RealProduct.SYRK.call(
                        dtype, alpha.real(), 0, order, uplo, op, n, k, a.address(), lda, c.address(), ldc);
                return;
            }
            MemorySegment pa = pointer(a);
            MemorySegment pc = pointer(c);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment pAlpha = scalar(arena, dtype, alpha);
                MemorySegment pBeta = scalar(arena, dtype, ZERO);
                switch (Precision.of(c)) {
                    case S -> cblas_ssyrk(order, uplo, op, n, k, (float) alpha.real(), pa, lda, 0, pc, ldc);
                    case D -> cblas_dsyrk(order, uplo, op, n, k, alpha.real(), pa, lda, 0, pc, ldc);
                    case C -> cblas_csyrk(order, uplo, op, n, k, pAlpha, pa, lda, pBeta, pc, ldc);
                    case Z -> cblas_zsyrk(order, uplo, op, n, k, pAlpha, pa, lda, pBeta, pc, ldc);
                }
            }
        });
    }

    /** Returns the sum of the products of two columns, neither conjugated; their strides may have any sign. */
    public static Complex dot(Matrix x, Matrix y) {
        require(x.rows() == y.rows() && x.isAligned() && y.isAligned(), "dot", x, y);
        require(!x.isConjugate() && !y.isConjugate(), "dot", x, y);
        DType dtype = x.dtype();
        int n = rows(x);
        int incx = increment(x);
        int incy = increment(y);
        // BLAS takes the lowest address, whichever way the vector runs.
        MemorySegment px = pointer(x.at(incx < 0 ? n - 1 : 0, 0));
        MemorySegment py = pointer(y.at(incy < 0 ? n - 1 : 0, 0));
        double[] sum = new double[2];
        NativeCalls.blas(0, () -> {
            if (RealProduct.takes(dtype)) {
                sum[0] = RealProduct.DOT.call(dtype, 0, 0, n, px.address(), incx, py.address(), incy);
                return;
            }
            switch (Precision.of(x)) {
                case S -> sum[0] = cblas_sdot(n, px, incx, py, incy);
                case D -> sum[0] = cblas_ddot(n, px, incx, py, incy);
                case C, Z -> {
                    try (Arena arena = Arena.ofConfined()) {
                        MemorySegment result = scalar(arena, dtype, ZERO);
                        if (Reals.isDouble(dtype)) cblas_zdotu_sub(n, px, incx, py, incy, result);
                        else cblas_cdotu_sub(n, px, incx, py, incy, result);
                        sum[0] = Reals.get(dtype, result.address());
                        sum[1] = Reals.imaginary(dtype, result.address());
                    }
                }
            }
        });
        return new Complex(sum[0], sum[1]);
    }
}
