package org.gatun.linalg.blas;

import static org.gatun.linalg.blas.Arguments.*;
import static org.gatun.openblas.generated.OpenBlasFunctions.*;

import java.lang.foreign.MemorySegment;
import org.gatun.linalg.matrix.Matrix;

/**
 * LAPACK's direct factorisations, in place. Matrices are column-major, since LAPACKE would copy any other kind into
 * memory of its own. Each method returns LAPACK's {@code info}.
 */
public final class Lapack {
    private Lapack() {}

    /** LU with partial pivoting; {@code pivots} receives 32-bit row numbers that start at 1. */
    public static int getrf(Matrix a, long pivots) {
        int m = rows(a);
        int n = columns(a);
        int lda = leading(a);
        MemorySegment pa = pointer(a);
        MemorySegment pp = pointer(pivots);
        return NativeCalls.lapack("getrf", a.size(), () -> switch (Precision.of(a)) {
            case S -> LAPACKE_sgetrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, pp);
            case D -> LAPACKE_dgetrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, pp);
            case C -> LAPACKE_cgetrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, pp);
            case Z -> LAPACKE_zgetrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, pp);
        });
    }

    /** Cholesky of one triangle. */
    public static int potrf(Matrix a, boolean isLower) {
        require(a.rows() == a.columns(), "potrf", a, a);
        byte uplo = (byte) (isLower ? 'L' : 'U');
        int n = columns(a);
        int lda = leading(a);
        MemorySegment pa = pointer(a);
        return NativeCalls.lapack("potrf", a.size(), () -> switch (Precision.of(a)) {
            case S -> LAPACKE_spotrf_work(LAPACK_COL_MAJOR(), uplo, n, pa, lda);
            case D -> LAPACKE_dpotrf_work(LAPACK_COL_MAJOR(), uplo, n, pa, lda);
            case C -> LAPACKE_cpotrf_work(LAPACK_COL_MAJOR(), uplo, n, pa, lda);
            case Z -> LAPACKE_zpotrf_work(LAPACK_COL_MAJOR(), uplo, n, pa, lda);
        });
    }

    /** QR: R replaces the upper triangle, and Q is left below it as reflectors, whose {@code scales} are a column. */
    public static int geqrf(Matrix a, Matrix scales, Matrix work) {
        require(scales.rows() == Math.min(a.rows(), a.columns()), "geqrf", a, scales);
        return householder(true, a, scales, work);
    }

    /** Replaces the reflectors of {@link #geqrf}, in the first columns of {@code a}, with the leading columns of Q. */
    public static int ungqr(Matrix a, Matrix scales, Matrix work) {
        require(scales.rows() <= a.columns() && a.columns() <= a.rows(), "ungqr", a, scales);
        return householder(false, a, scales, work);
    }

    private static int householder(boolean factors, Matrix a, Matrix scales, Matrix work) {
        require(work.size() >= a.columns(), "QR", a, work);
        int k = rows(scales);
        int m = rows(a);
        int n = columns(a);
        int lda = leading(a);
        int lwork = Math.toIntExact(work.size());
        MemorySegment pa = pointer(a);
        MemorySegment ps = pointer(scales);
        MemorySegment pw = pointer(work);
        if (factors) {
            return NativeCalls.lapack("geqrf", a.size(), () -> switch (Precision.of(a)) {
                case S -> LAPACKE_sgeqrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, ps, pw, lwork);
                case D -> LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, ps, pw, lwork);
                case C -> LAPACKE_cgeqrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, ps, pw, lwork);
                case Z -> LAPACKE_zgeqrf_work(LAPACK_COL_MAJOR(), m, n, pa, lda, ps, pw, lwork);
            });
        }
        return NativeCalls.lapack("ungqr", a.size(), () -> switch (Precision.of(a)) {
            case S -> LAPACKE_sorgqr_work(LAPACK_COL_MAJOR(), m, n, k, pa, lda, ps, pw, lwork);
            case D -> LAPACKE_dorgqr_work(LAPACK_COL_MAJOR(), m, n, k, pa, lda, ps, pw, lwork);
            case C -> LAPACKE_cungqr_work(LAPACK_COL_MAJOR(), m, n, k, pa, lda, ps, pw, lwork);
            case Z -> LAPACKE_zungqr_work(LAPACK_COL_MAJOR(), m, n, k, pa, lda, ps, pw, lwork);
        });
    }

    /** QR in blocks of as many reflectors as {@code t} has rows; {@code work} has that many rows too. */
    public static int geqrt(Matrix a, Matrix t, Matrix work) {
        require(t.columns() == Math.min(a.rows(), a.columns()), "geqrt", a, t);
        require(work.size() >= t.rows() * a.columns(), "geqrt", a, work);
        int nb = rows(t);
        int ldt = leading(t);
        int m = rows(a);
        int n = columns(a);
        int lda = leading(a);
        MemorySegment pa = pointer(a);
        MemorySegment pt = pointer(t);
        MemorySegment pw = pointer(work);
        return NativeCalls.lapack("geqrt", a.size(), () -> switch (Precision.of(a)) {
            case S -> LAPACKE_sgeqrt_work(LAPACK_COL_MAJOR(), m, n, nb, pa, lda, pt, ldt, pw);
            case D -> LAPACKE_dgeqrt_work(LAPACK_COL_MAJOR(), m, n, nb, pa, lda, pt, ldt, pw);
            case C -> LAPACKE_cgeqrt_work(LAPACK_COL_MAJOR(), m, n, nb, pa, lda, pt, ldt, pw);
            case Z -> LAPACKE_zgeqrt_work(LAPACK_COL_MAJOR(), m, n, nb, pa, lda, pt, ldt, pw);
        });
    }
}
