package org.gatun.linalg.blas;

import static org.gatun.linalg.blas.Arguments.*;
import static org.gatun.openblas.generated.OpenBlasFunctions.*;

import java.lang.foreign.MemorySegment;
import org.gatun.linalg.matrix.Matrix;

/** LAPACK's iterative drivers, which destroy their column-major input. A positive result means no convergence. */
public final class SpectralLapack {
    private SpectralLapack() {}

    /** Which singular vectors to compute. */
    public enum SingularVectors {
        NONE('N'),
        THIN('S'),
        FULL('A');

        private final byte job;

        SingularVectors(char job) {
            this.job = (byte) job;
        }
    }

    /** SVD by divide and conquer. */
    public static int gesdd(SingularVectors vectors, Matrix a, Matrix u, long s, Matrix vh, Workspace work) {
        return svd(true, vectors, a, u, s, vh, work);
    }

    /** SVD by QR iteration, which is slower and converges more often. */
    public static int gesvd(SingularVectors vectors, Matrix a, Matrix u, long s, Matrix vh, Workspace work) {
        return svd(false, vectors, a, u, s, vh, work);
    }

    private static int svd(
            boolean divides, SingularVectors vectors, Matrix a, Matrix u, long s, Matrix vh, Workspace work) {
        int m = rows(a);
        int n = columns(a);
        int lda = leading(a);
        MemorySegment pa = pointer(a);
        byte job = vectors.job;
        MemorySegment ps = pointer(s);
        MemorySegment pu = pointer(u);
        MemorySegment pv = pointer(vh);
        int ldu = leading(u);
        int ldv = leading(vh);
        MemorySegment pw = pointer(work.elements());
        int lwork = work.count();
        MemorySegment rwork = pointer(work.reals());
        MemorySegment iwork = pointer(work.integers());
        if (divides) {
            return NativeCalls.lapack("gesdd", work.depth(a), () -> switch (Precision.of(a)) {
                case S ->
                    LAPACKE_sgesdd_work(LAPACK_COL_MAJOR(), job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork, iwork);
                case D ->
                    LAPACKE_dgesdd_work(LAPACK_COL_MAJOR(), job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork, iwork);
                case C ->
                    LAPACKE_cgesdd_work(
                            LAPACK_COL_MAJOR(), job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork, rwork, iwork);
                case Z ->
                    LAPACKE_zgesdd_work(
                            LAPACK_COL_MAJOR(), job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork, rwork, iwork);
            });
        }
        return NativeCalls.lapack("gesvd", work.depth(a), () -> switch (Precision.of(a)) {
            case S -> LAPACKE_sgesvd_work(LAPACK_COL_MAJOR(), job, job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork);
            case D -> LAPACKE_dgesvd_work(LAPACK_COL_MAJOR(), job, job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork);
            case C ->
                LAPACKE_cgesvd_work(
                        LAPACK_COL_MAJOR(), job, job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork, rwork);
            case Z ->
                LAPACKE_zgesvd_work(
                        LAPACK_COL_MAJOR(), job, job, m, n, pa, lda, ps, pu, ldu, pv, ldv, pw, lwork, rwork);
        });
    }

    /** Eigenvalues of a Hermitian matrix, whose eigenvectors replace it if they are wanted. */
    public static int heevd(boolean wantsVectors, boolean isLower, Matrix a, long values, Workspace work) {
        byte job = (byte) (wantsVectors ? 'V' : 'N');
        byte uplo = (byte) (isLower ? 'L' : 'U');
        int n = columns(a);
        int lda = leading(a);
        MemorySegment pa = pointer(a);
        MemorySegment pe = pointer(values);
        MemorySegment pw = pointer(work.elements());
        int lwork = work.count();
        MemorySegment rwork = pointer(work.reals());
        MemorySegment iwork = pointer(work.integers());
        int lrwork = work.realCount();
        int liwork = work.integerCount();
        return NativeCalls.lapack("syevd", work.depth(a), () -> switch (Precision.of(a)) {
            case S -> LAPACKE_ssyevd_work(LAPACK_COL_MAJOR(), job, uplo, n, pa, lda, pe, pw, lwork, iwork, liwork);
            case D -> LAPACKE_dsyevd_work(LAPACK_COL_MAJOR(), job, uplo, n, pa, lda, pe, pw, lwork, iwork, liwork);
            case C ->
                LAPACKE_cheevd_work(
                        LAPACK_COL_MAJOR(), job, uplo, n, pa, lda, pe, pw, lwork, rwork, lrwork, iwork, liwork);
            case Z ->
                LAPACKE_zheevd_work(
                        LAPACK_COL_MAJOR(), job, uplo, n, pa, lda, pe, pw, lwork, rwork, lrwork, iwork, liwork);
        });
    }

    /**
     * Eigenvalues of a general matrix, and its right eigenvectors unless {@code vectors} is empty. For a real matrix,
     * {@code values} receives all the real parts and then all the imaginary parts.
     */
    public static int geev(Matrix a, long values, Matrix vectors, Workspace work) {
        byte none = 'N';
        byte job = vectors.size() == 0 ? none : (byte) 'V';
        int n = columns(a);
        int lda = leading(a);
        MemorySegment pa = pointer(a);
        MemorySegment pe = pointer(values);
        MemorySegment pi = pointer(values + a.rows() * a.dtype().byteSize());
        MemorySegment pv = pointer(vectors);
        int ldv = leading(vectors);
        MemorySegment pw = pointer(work.elements());
        int lwork = work.count();
        MemorySegment rwork = pointer(work.reals());
        return NativeCalls.lapack("geev", work.depth(a), () -> switch (Precision.of(a)) {
            case S -> LAPACKE_sgeev_work(LAPACK_COL_MAJOR(), none, job, n, pa, lda, pe, pi, pv, 1, pv, ldv, pw, lwork);
            case D -> LAPACKE_dgeev_work(LAPACK_COL_MAJOR(), none, job, n, pa, lda, pe, pi, pv, 1, pv, ldv, pw, lwork);
            case C ->
                LAPACKE_cgeev_work(LAPACK_COL_MAJOR(), none, job, n, pa, lda, pe, pv, 1, pv, ldv, pw, lwork, rwork);
            case Z ->
                LAPACKE_zgeev_work(LAPACK_COL_MAJOR(), none, job, n, pa, lda, pe, pv, 1, pv, ldv, pw, lwork, rwork);
        });
    }
}
