package org.gatun.linalg.matrix;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedCopy;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;

/** Copies, fills and scans matrices of the four BLAS dtypes, across threads where they are large. */
public final class Matrices {
    private static final long THREAD_GRAIN = 1 << 16;
    /** Work on so many elements outlasts the JIT, and takes threads even when its loops are cold. */
    private static final long LARGE = 1 << 23;

    private static final int TILE = 64;
    private static final int SHORT_RUN = 16;

    private Matrices() {}

    /** Copies between two matrices of one shape and dtype that do not overlap. */
    public static void copy(Matrix from, Matrix to) {
        if (from.rows() != to.rows() || from.columns() != to.columns() || from.isConjugate()) {
            throw new IllegalArgumentException("cannot copy " + from + " to " + to);
        }
        if (to.size() <= TILE * TILE) {
            copyTile(from, to);
        } else if (!hasColumnRuns(to)) {
            copy(from.transposed(), to.transposed());
        } else if (from.rowStride() == 1 && to.rowStride() == 1) {
            long bytes = to.rows() * to.dtype().byteSize();
            forEach(to.columns(), to.rows(), j -> Raw.copy(from.at(0, j), to.at(0, j), bytes));
        } else {
            // Bands run along the longer axis, so that a tall or a wide matrix has enough of them to share out.
            Matrix source = to.rows() >= to.columns() ? from : from.transposed();
            Matrix target = to.rows() >= to.columns() ? to : to.transposed();
            forEach(Math.ceilDiv(target.rows(), TILE), TILE * target.columns(), band -> {
                long end = Math.min(target.rows(), (band + 1) * TILE);
                copyBand(source.rows(band * TILE, end), target.rows(band * TILE, end));
            });
        }
    }

    /** Copies the lower triangle of a square matrix onto its upper triangle. */
    public static void mirrorLower(Matrix matrix) {
        long order = matrix.rows();
        forEach(Math.ceilDiv(order, TILE), TILE * order / 2, band -> {
            long start = band * TILE;
            long end = Math.min(order, start + TILE);
            Matrix lower = matrix.rows(start, end);
            Matrix upper = matrix.transposed().rows(start, end);
            copyBand(lower.columns(0, start), upper.columns(0, start));
            for (long i = 1; i < end - start; i++) {
                copyTile(
                        lower.rows(i, i + 1).columns(start, start + i),
                        upper.rows(i, i + 1).columns(start, start + i));
            }
        });
    }

    /** Zeroes everything above the diagonal; for the part below, pass the transpose. */
    public static void zeroUpper(Matrix matrix) {
        if (hasColumnRuns(matrix)) {
            forEach(matrix.columns(), matrix.rows(), j -> zeroColumn(matrix, j, 0, Math.min(j, matrix.rows())));
        } else {
            Matrix flipped = matrix.transposed();
            long count = Math.min(matrix.rows(), matrix.columns());
            forEach(count, flipped.rows(), i -> zeroColumn(flipped, i, i + 1, flipped.rows()));
        }
    }

    public static void zero(Matrix matrix) {
        Matrix runs = hasColumnRuns(matrix) ? matrix : matrix.transposed();
        forEach(runs.columns(), runs.rows(), j -> zeroColumn(runs, j, 0, runs.rows()));
    }

    public static void setIdentity(Matrix matrix) {
        zero(matrix);
        setUnitDiagonal(matrix);
    }

    public static void setUnitDiagonal(Matrix matrix) {
        long count = Math.min(matrix.rows(), matrix.columns());
        for (long i = 0; i < count; i++) Reals.set(matrix.dtype(), matrix.at(i, i), 1, 0);
    }

    public static boolean hasZeroOnDiagonal(Matrix matrix) {
        DType dtype = matrix.dtype();
        for (long i = 0; i < matrix.rows(); i++) {
            long element = matrix.at(i, i);
            if (Reals.get(dtype, element) == 0 && Reals.imaginary(dtype, element) == 0) return true;
        }
        return false;
    }

    /** Returns whether a row-major or column-major matrix is free of NaN and infinities. */
    public static boolean isFinite(Matrix matrix) {
        Matrix runs = matrix.isColumnMajor() ? matrix : matrix.transposed();
        if (!runs.isColumnMajor()) throw new IllegalArgumentException("cannot scan " + matrix);
        boolean isDouble = Reals.isDouble(runs.dtype());
        int size = runs.dtype().byteSize();
        boolean hasGaps = runs.columns() > 1 && runs.columnStride() != runs.rows();
        // Without gaps, the columns are one run, which is cut into pieces.
        long length = hasGaps ? runs.rows() : THREAD_GRAIN;
        long count = hasGaps ? runs.columns() : Math.ceilDiv(runs.size(), length);
        AtomicBoolean finite = new AtomicBoolean(true);
        forEach(count, length, j -> {
            long start = hasGaps ? runs.at(0, j) : runs.address() + j * length * size;
            long elements = hasGaps ? length : Math.min(length, runs.size() - j * length);
            if (!areFinite(start, elements * size, isDouble)) finite.set(false);
        });
        return finite.get();
    }

    // Adding one to a full exponent carries into the sign bit. Unlike a comparison, this vectorises.
    private static boolean areFinite(long address, long bytes, boolean isDouble) {
        long exponents = isDouble ? 0x7FFL << 52 : 0xFFL << 55 | 0xFFL << 23;
        long ones = isDouble ? 1L << 52 : 1L << 55 | 1L << 23;
        Tiles tiles = Tiles.ofThisThread();
        long[] words = tiles.longs(0);
        long carries = 0;
        for (long done = 0; done < bytes; done += Tiles.LENGTH * Long.BYTES) {
            long part = Math.min(Tiles.LENGTH * Long.BYTES, bytes - done);
            int count = (int) Math.ceilDiv(part, Long.BYTES);
            // An odd float fills only half of the last word.
            words[count - 1] = 0;
            tiles.read(address + done, words, part);
            carries |= carries(words, count, exponents, ones);
        }
        return (carries & (exponents + ones)) == 0;
    }

    private static long carries(long[] words, int count, long exponents, long ones) {
        long carries = 0;
        for (int i = 0; i < count; i++) carries |= (words[i] & exponents) + ones;
        return carries;
    }

    private static void forEach(long count, long elementsEach, LongConsumer action) {
        long tasks = count / Math.max(1, THREAD_GRAIN / Math.max(1, elementsEach));
        if (tasks <= 1 || (count * elementsEach < LARGE && TileLoop.isCold(Matrices.class, count * elementsEach))) {
            for (long i = 0; i < count; i++) action.accept(i);
            return;
        }
        Split.balanced(count, tasks).run((_, from, to) -> {
            for (long i = from; i < to; i++) action.accept(i);
        });
    }

    /** Returns whether an inner loop should run down the columns. */
    private static boolean hasColumnRuns(Matrix matrix) {
        return matrix.columns() <= 1
                || (matrix.rows() > 1 && Math.abs(matrix.rowStride()) <= Math.abs(matrix.columnStride()));
    }

    private static void zeroColumn(Matrix matrix, long column, long from, long to) {
        if (matrix.rowStride() == 1 && to - from > SHORT_RUN) {
            Raw.zero(matrix.at(from, column), (to - from) * matrix.dtype().byteSize());
        } else {
            for (long i = from; i < to; i++) Reals.set(matrix.dtype(), matrix.at(i, column), 0, 0);
        }
    }

    private static void copyBand(Matrix from, Matrix to) {
        for (long j = 0; j < to.columns(); j += TILE) {
            long end = Math.min(to.columns(), j + TILE);
            copyTile(from.columns(j, end), to.columns(j, end));
        }
    }

    private static void copyTile(Matrix from, Matrix to) {
        int size = to.dtype().byteSize();
        StridedCopy.move(
                from.address(),
                from.rowStride() * size,
                from.columnStride() * size,
                to.address(),
                to.rowStride() * size,
                to.columnStride() * size,
                (int) to.rows(),
                (int) to.columns(),
                size);
    }
}
