package org.gatun.linalg;

import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;

/** Factorisations of real matrices so small that calling LAPACK costs more than factoring them. */
final class TinySolver {
    private static final int MAX_ORDER = 8;
    private static final int MAX_COLUMNS = 8;
    private static final int MODERATE_EXPONENT = 100;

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

    void solve(long entry, Stack a, Stack b, Stack x) {
        if (!load(a.first(), a.address(entry), 0)) throw job.notFinite(entry);
        load(b.first(), b.address(entry), order);
        for (int p = 0; p < order; p++) {
            if (eliminate(p) == 0) throw job.singular(entry);
        }
        Matrix solution = x.first();
        long moved = x.address(entry) - solution.address();
        for (int j = order; j < width; j++) {
            for (int i = order - 1; i >= 0; i--) {
                int row = i * width;
                double value = rows[row + j];
                for (int p = i + 1; p < order; p++) value -= rows[row + p] * rows[p * width + j];
                value /= rows[row + i];
                rows[row + j] = value;
                Reals.set(solution.dtype(), solution.at(i, j - order) + moved, value);
            }
        }
    }

    Determinant determinant(long entry, Stack a) {
        if (!load(a.first(), a.address(entry), 0)) throw job.notFinite(entry);
        double product = 1;
        long exponent = 0;
        for (int p = 0; p < order && product != 0; p++) {
            double pivot = eliminate(p);
            // Only the size of an extreme pivot could take the product of so few out of range.
            int shift = Math.abs(Math.getExponent(pivot)) > MODERATE_EXPONENT ? Math.getExponent(pivot) : 0;
            product *= shift == 0 ? pivot : Math.scalb(pivot, -shift);
            exponent += shift;
        }
        return product == 0 ? new Determinant(0, 0, 0) : Determinant.normalised(product, 0, exponent);
    }

    /** Writes the lower Cholesky factor of a lower triangle, and returns the order of a minor that is not positive, or 0. */
    int cholesky(long entry, Matrix from, long source, Matrix to, long target) {
        if (!load(from, source, 0)) throw job.notFinite(entry);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                double value = j > i ? 0 : rows[i * width + j];
                for (int p = 0; p < j && j <= i; p++) value -= rows[i * width + p] * rows[j * width + p];
                if (j == i && !(value > 0)) return i + 1;
                rows[i * width + j] = j > i ? 0 : j == i ? Math.sqrt(value) : value / rows[j * width + j];
                Reals.set(to.dtype(), to.at(i, j) - to.address() + target, rows[i * width + j]);
            }
        }
        return 0;
    }

    /** Reads a matrix laid out like {@code layout}, and returns whether every element was finite. */
    private boolean load(Matrix layout, long address, int firstColumn) {
        DType dtype = layout.dtype();
        int columns = (int) layout.columns();
        long step = layout.columnStride() * dtype.byteSize();
        long nextRow = layout.rowStride() * dtype.byteSize() - columns * step;
        double zeros = 0;
        long element = address;
        int to = firstColumn;
        // One loop over all elements: starting a loop costs more than its few turns.
        for (int left = order * columns, inRow = columns; left > 0; left--) {
            double value = Reals.get(dtype, element);
            zeros += 0 * value;
            rows[to++] = value;
            element += step;
            if (--inRow == 0) {
                inRow = columns;
                element += nextRow;
                to += width - columns;
            }
        }
        return zeros == 0;
    }

    /** Clears column {@code p} below the diagonal, and returns the pivot, negated if rows were exchanged. */
    private double eliminate(int p) {
        int top = p * width;
        int end = order * width;
        int best = top;
        double largest = Math.abs(rows[top + p]);
        for (int row = top + width; row < end; row += width) {
            double size = Math.abs(rows[row + p]);
            // The sign of the difference stands in for a branch that cannot be predicted.
            int larger = (int) (Double.doubleToRawLongBits(largest - size) >> 63);
            best += (row - best) & larger;
            largest = Math.max(largest, size);
        }
        double pivot = rows[best + p];
        if (pivot == 0) return 0;
        rows[best + p] = rows[top + p];
        rows[top + p] = pivot;
        for (int row = top + width; row < end; row += width) rows[row + p] /= pivot;
        for (int j = p + 1; j < width; j++) {
            double above = rows[best + j];
            rows[best + j] = rows[top + j];
            rows[top + j] = above;
            for (int row = top + width; row < end; row += width) rows[row + j] -= rows[row + p] * above;
        }
        return best == top ? pivot : -pivot;
    }
}
