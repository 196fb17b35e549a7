package org.gatun.linalg.blas;

import static org.gatun.linalg.blas.Arguments.*;
import static org.gatun.openblas.generated.OpenBlasFunctions.*;

import java.lang.foreign.MemorySegment;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.DType;

/** The steps of LAPACK's symmetric eigensolver, for real column-major matrices. Each returns LAPACK's {@code info}. */
public final class TridiagonalLapack {
    private TridiagonalLapack() {}

    /** Reduces the lower triangle to a {@code diagonal} and the line {@code beside} it, leaving reflectors below that. */
    public static int sytrd(Matrix a, long diagonal, long beside, long scales, Workspace work) {
        require(a.rows() == a.columns() && !a.dtype().isComplex(), "sytrd", a, a);
        byte lower = 'L';
        int n = columns(a);
        int lda = leading(a);
        MemorySegment pa = pointer(a);
        MemorySegment pd = pointer(diagonal);
        MemorySegment pe = pointer(beside);
        MemorySegment ps = pointer(scales);
        MemorySegment pw = pointer(work.elements());
        return NativeCalls.lapack(
                "sytrd",
                work.depth(a),
                () -> a.dtype() == DType.FLOAT32
                        ? LAPACKE_ssytrd_work(LAPACK_COL_MAJOR(), lower, n, pa, lda, pd, pe, ps, pw, work.count())
                        : LAPACKE_dsytrd_work(LAPACK_COL_MAJOR(), lower, n, pa, lda, pd, pe, ps, pw, work.count()));
    }

    /** Replaces the diagonal of a tridiagonal matrix with its eigenvalues, and writes its eigenvectors. */
    public static int stedc(long diagonal, long beside, Matrix vectors, Workspace work) {
        require(vectors.rows() == vectors.columns() && !vectors.dtype().isComplex(), "stedc", vectors, vectors);
        byte job = 'I';
        int n = columns(vectors);
        int ldz = leading(vectors);
        MemorySegment pd = pointer(diagonal);
        MemorySegment pe = pointer(beside);
        MemorySegment pz = pointer(vectors);
        MemorySegment pw = pointer(work.elements());
        int lwork = work.count();
        MemorySegment iwork = pointer(work.integers());
        int liwork = work.integerCount();
        return NativeCalls.lapack(
                "stedc",
                work.depth(vectors),
                () -> vectors.dtype() == DType.FLOAT32
                        ? LAPACKE_sstedc_work(LAPACK_COL_MAJOR(), job, n, pd, pe, pz, ldz, pw, lwork, iwork, liwork)
                        : LAPACKE_dstedc_work(LAPACK_COL_MAJOR(), job, n, pd, pe, pz, ldz, pw, lwork, iwork, liwork));
    }

    /** Writes the upper triangle {@code t} that joins the reflectors in the columns of {@code v} into one block. */
    public static int larft(Matrix v, long scales, Matrix t) {
        require(
                t.rows() == v.columns()
                        && t.columns() == v.columns()
                        && v.rows() >= v.columns()
                        && !v.dtype().isComplex(),
                "larft",
                v,
                t);
        byte forward = 'F';
        byte inColumns = 'C';
        int n = rows(v);
        int k = columns(v);
        int ldv = leading(v);
        int ldt = leading(t);
        MemorySegment pv = pointer(v);
        MemorySegment ps = pointer(scales);
        MemorySegment pt = pointer(t);
        return NativeCalls.lapack(
                "larft",
                v.size(),
                () -> v.dtype() == DType.FLOAT32
                        ? LAPACKE_slarft_work(LAPACK_COL_MAJOR(), forward, inColumns, n, k, pv, ldv, ps, pt, ldt)
                        : LAPACKE_dlarft_work(LAPACK_COL_MAJOR(), forward, inColumns, n, k, pv, ldv, ps, pt, ldt));
    }
}
