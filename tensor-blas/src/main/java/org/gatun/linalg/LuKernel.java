package org.gatun.linalg;

import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.memory.Raw;

/** One thread's workspace for LU factorisations with partial pivoting. */
final class LuKernel {
    // Threaded getrf packs each thread's whole share of the columns into one buffer of fixed size, so wider matrices
    // are factored a panel at a time.
    private static final long MAX_PANEL = 8192;

    private final Job job;
    private final Matrix factors;
    private final long count;
    private final long pivots;
    private final long panel;

    LuKernel(Job job, long m, long n) {
        this(job, m, n, MAX_PANEL);
    }

    LuKernel(Job job, long m, long n, long panel) {
        this.job = job;
        this.panel = panel;
        factors = job.workspace(m, n);
        count = Math.min(m, n);
        pivots = job.pins().scratch(Math.max(1, count) * Integer.BYTES);
    }

    /** Returns L below the diagonal and U on and above it, valid until the next call. */
    Matrix factor(long entry, Matrix a) {
        job.load(entry, a, factors);
        long m = factors.rows();
        long n = factors.columns();
        for (long start = 0; start < count; start += panel) {
            long end = Math.min(n, start + panel);
            long last = Math.min(end, count);
            Matrix lower = factors.rows(start, m);
            Lapack.getrf(lower.columns(start, end), pivots + start * Integer.BYTES);
            swapRows(factors.columns(0, start), start, last);
            if (end == n) break;
            swapRows(factors.columns(end, n), start, last);
            Matrix band = factors.rows(start, last);
            Triangular.unitLower(band.columns(start, last)).solve(band.columns(end, n));
            Matrix below = factors.rows(last, m);
            Blas.gemm(
                    Blas.MINUS_ONE, below.columns(start, last), band.columns(end, n), Blas.ONE, below.columns(end, n));
        }
        return factors;
    }

    Matrix factors() {
        return factors;
    }

    /** Writes, as 64-bit integers, the row of the input that each row of the factors came from. */
    void writePermutation(long address) {
        for (long i = 0; i < factors.rows(); i++) Raw.setLong(address + 8 * i, i);
        for (long i = 0; i < count; i++) swap(address + 8 * i, address + 8 * pivot(i), Long.BYTES);
    }

    boolean hasOddPermutation() {
        boolean isOdd = false;
        for (long i = 0; i < count; i++) isOdd ^= pivot(i) != i;
        return isOdd;
    }

    /** Solves with square factors. The permutation may be a user's, so each index is checked as it is read. */
    static void solve(Matrix factors, Matrix permutation, Matrix b, Matrix x) {
        for (long i = 0; i < x.rows(); i++) {
            long row = Raw.getLong(permutation.at(i, 0));
            if (row < 0 || row >= b.rows()) {
                throw new IndexOutOfBoundsException("solve: the permutation names row " + row + " of " + b.rows()
                        + "; use the permutation that lu returned");
            }
            Matrices.copy(b.rows(row, row + 1), x.rows(i, i + 1));
        }
        Triangular.unitLower(factors).solve(x);
        Triangular.upper(factors).solve(x);
    }

    /** Returns the row that row {@code i} was exchanged with. LAPACK counts from 1, and from the top of the panel. */
    private long pivot(long i) {
        return i / panel * panel + Raw.getInt(pivots + i * Integer.BYTES) - 1;
    }

    private void swapRows(Matrix matrix, long from, long to) {
        int size = matrix.dtype().byteSize();
        for (long j = 0; j < matrix.columns(); j++) {
            for (long i = from; i < to; i++) swap(matrix.at(i, j), matrix.at(pivot(i), j), size);
        }
    }

    private static void swap(long first, long second, int bytes) {
        for (int part = 0; part < bytes; part += Integer.BYTES) {
            int saved = Raw.getInt(first + part);
            Raw.setInt(first + part, Raw.getInt(second + part));
            Raw.setInt(second + part, saved);
        }
    }
}
