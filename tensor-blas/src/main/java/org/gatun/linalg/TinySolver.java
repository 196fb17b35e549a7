package org.gatun.linalg;

import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.DType;

/** Gaussian elimination with partial pivoting, for real systems so small that calling LAPACK costs more than solving. */
final class TinySolver {
    private static final int MAX_ORDER = 8;
    private static final int MAX_COLUMNS = 8;

    private final Job job;
    private final int order;
    private final int width;

    /** The rows of the matrix, each followed by its right-hand sides. */
    private final double[] rows;

    TinySolver(Job job, long order, long columns) {
        this.job = job;
        this.order = (int) order;
        width = (int) (order + columns);
        // The padding keeps two threads' arrays off one cache line.
        rows = new double[this.order * width + 16];
    }

    static boolean takes(DType dtype, long order, long columns) {
        return !dtype.isComplex() && order <= MAX_ORDER && columns <= MAX_COLUMNS;
    }

    void solve(long entry, Matrix a, Matrix b, Matrix x) {
        if (!load(a, 0)) throw job.notFinite(entry);
        load(b, order);
        for (int p = 0; p < order; p++) eliminate(entry, p);
        for (int j = order; j < width; j++) {
            for (int i = order - 1; i >= 0; i--) {
                int row = i * width;
                double value = rows[row + j];
                for (int p = i + 1; p < order; p++) value -= rows[row + p] * rows[p * width + j];
                value /= rows[row + i];
                rows[row + j] = value;
                Reals.set(x.dtype(), x.at(i, j - order), value);
            }
        }
    }

    /** Returns whether every element was finite. */
    private boolean load(Matrix matrix, int firstColumn) {
        DType dtype = matrix.dtype();
        int columns = (int) matrix.columns();
        long step = matrix.columnStride() * dtype.byteSize();
        boolean isFinite = true;
        for (int i = 0; i < order; i++) {
            long row = matrix.at(i, 0);
            for (int j = 0; j < columns; j++) {
                double value = Reals.get(dtype, row + j * step);
                isFinite &= Double.isFinite(value);
                rows[i * width + firstColumn + j] = value;
            }
        }
        return isFinite;
    }

    private void eliminate(long entry, int p) {
        int top = p * width;
        int best = top;
        for (int row = top + width; row < order * width; row += width) {
            if (Math.abs(rows[row + p]) > Math.abs(rows[best + p])) best = row;
        }
        double pivot = rows[best + p];
        if (pivot == 0) throw job.singular(entry);
        for (int j = p; j < width; j++) {
            double saved = rows[top + j];
            rows[top + j] = rows[best + j];
            rows[best + j] = saved;
        }
        for (int row = top + width; row < order * width; row += width) {
            double factor = rows[row + p] / pivot;
            for (int j = p + 1; j < width; j++) rows[row + j] -= factor * rows[top + j];
        }
    }
}
