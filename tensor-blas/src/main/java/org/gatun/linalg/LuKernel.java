package org.gatun.linalg;

import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.kernel.Raw;

/** One thread's workspace for LU factorisations with partial pivoting. */
final class LuKernel {
    // Threaded getrf packs each thread's whole share of the columns into one buffer of fixed size.
    private static final long WIDEST_PANEL = 8192;

    private final Job job;
    final Matrix factors;
    private final long count;
    private final long panelWidth;

    /** For each row, as a 32-bit integer, the row that it was exchanged with. */
    private final long pivots;

    LuKernel(Job job, long m, long n) {
        this(job, m, n, WIDEST_PANEL);
    }

    LuKernel(Job job, long m, long n, long panelWidth) {
        this.job = job;
        this.panelWidth = panelWidth;
        factors = job.workspace(m, n);
        count = Math.min(m, n);
        pivots = job.pins().scratch(Math.max(1, count) * Integer.BYTES);
    }

    /** Returns L below the diagonal and U on and above it, valid until the next call. */
    Matrix factor(long entry, Matrix a) {
        job.load(entry, a, factors);
        for (long start = 0; start < count; start += panelWidth) {
            long end = Math.min(count, start + panelWidth);
            factorPanel(start, end);
            swapRows(start, end, 0, start);
            if (end < factors.columns()) update(start, end);
        }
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

    private void factorPanel(long start, long end) {
        Lapack.getrf(factors.rows(start, factors.rows()).columns(start, end), pivots + start * Integer.BYTES);
        // LAPACK counts from 1, and from the top of the panel.
        for (long i = start; i < end; i++) Raw.setInt(pivots + i * Integer.BYTES, (int) (pivot(i) + start - 1));
    }

    /** Applies the panel from {@code from} up to {@code to} to the columns on its right. */
    private void update(long from, long to) {
        long n = factors.columns();
        swapRows(from, to, to, n);
        Matrix band = factors.rows(from, to);
        Matrix below = factors.rows(to, factors.rows());
        Triangular.unitLower(band.columns(from, to)).solve(band.columns(to, n));
        Blas.gemm(Blas.MINUS_ONE, below.columns(from, to), band.columns(to, n), Blas.ONE, below.columns(to, n));
    }

    private long pivot(long row) {
        return Raw.getInt(pivots + row * Integer.BYTES);
    }

    /** Makes the exchanges of the rows from {@code from} up to {@code to} in a range of columns. */
    private void swapRows(long from, long to, long start, long end) {
        int size = factors.dtype().byteSize();
        for (long j = start; j < end; j++) {
            long column = factors.at(0, j);
            for (long i = from; i < to; i++) swap(column + i * size, column + pivot(i) * size, size);
        }
    }

    private static void swap(long first, long second, int bytes) {
        if (bytes > Long.BYTES) swapWord(first + Long.BYTES, second + Long.BYTES, Long.BYTES);
        swapWord(first, second, Math.min(bytes, Long.BYTES));
    }

    private static void swapWord(long first, long second, int bytes) {
        long saved = Raw.getBits(first, bytes);
        Raw.setBits(first, bytes, Raw.getBits(second, bytes));
        Raw.setBits(second, bytes, saved);
    }
}
