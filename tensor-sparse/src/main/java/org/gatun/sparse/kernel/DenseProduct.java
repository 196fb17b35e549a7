package org.gatun.sparse.kernel;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.jspecify.annotations.Nullable;

/** Products of a sparse matrix with a dense matrix of the same dtype whose rows it aligns with. */
public final class DenseProduct {
    private static final int MOST_PARTS = 8;
    private static final long WORK_PER_PART = 1 << 16;
    private static final long SHORTEST_VECTOR = 16;
    private static final long MOST_TILED = 1 << 24;

    private final ValueArithmetic arithmetic;
    private final long values;
    private final long dense;
    private final long width;
    private final long rowBytes;
    private final @Nullable VectorRows vectors;

    private interface Part {
        void addInto(long out, long first, long end);
    }

    private DenseProduct(Pins pins, Tensor values, Tensor dense) {
        arithmetic = ValueArithmetic.of(values.dtype());
        this.values = pins.contiguous(arithmetic.widen(values));
        this.dense = pins.contiguous(arithmetic.widen(dense));
        width = dense.size(1);
        rowBytes = width * arithmetic.size;
        VectorRows warm = rowBytes < SHORTEST_VECTOR ? null : RowChoice.vectorsFor(arithmetic, values.size() * width);
        vectors = warm != null && warm.fills(rowBytes) ? warm : null;
    }

    /** Returns {@code a @ x}, each result row gathered by one thread. */
    public static Tensor multiply(RowArrays a, Tensor x) {
        try (Pins pins = new Pins()) {
            DenseProduct product = new DenseProduct(pins, a.values(), x);
            PinnedRows rows = PinnedRows.of(pins, a);
            Tensor result = StridedTensor.allocate(product.arithmetic.dtype, a.rows(), product.width);
            long out = pins.address(result);
            if (product.startsInTiles(rows)) {
                new TiledProduct(rows, product.arithmetic.dtype, product.values, product.dense).multiply(a.rows(), out);
            } else {
                Entries.split(a.rows(), (a.nnz() + a.rows()) * product.width)
                        .run((_, first, end) -> product.gather(rows, out, first, end));
            }
            return StridedTensor.cast(result, x.dtype());
        }
    }

    /** Returns {@code transpose(a) @ x}. */
    public static Tensor multiplyTransposed(RowArrays a, Tensor x) {
        try (Pins pins = new Pins()) {
            DenseProduct product = new DenseProduct(pins, a.values(), x);
            PinnedRows rows = PinnedRows.of(pins, a);
            Tensor result = product.scatter(
                    pins,
                    a.columns(),
                    a.nnz(),
                    a.rows(),
                    (out, first, end) -> product.scatterRows(rows, out, first, end));
            return StridedTensor.cast(result, x.dtype());
        }
    }

    /** Returns {@code a @ x}. */
    public static Tensor multiply(CoordinateArrays a, Tensor x) {
        try (Pins pins = new Pins()) {
            DenseProduct product = new DenseProduct(pins, a.values(), x);
            IndexArray rows = IndexArray.of(pins, a.rowIndices());
            IndexArray columns = IndexArray.of(pins, a.columnIndices());
            Tensor result = product.scatter(pins, a.rows(), a.nnz(), a.nnz(), (out, first, end) -> {
                for (long position = first; position < end; position++) {
                    long target = out + rows.below(position, a.rows()) * product.rowBytes;
                    product.addRow(target, position, columns.below(position, a.columns()));
                }
            });
            return StridedTensor.cast(result, x.dtype());
        }
    }

    /** Threads that scatter each need a result of their own, which pays only with several entries for each row. */
    private Tensor scatter(Pins pins, long height, long nnz, long extent, Part part) {
        int parts = Math.clamp(Math.min(nnz / 4 / Math.max(height, 1), nnz * width / WORK_PER_PART), 1, MOST_PARTS);
        Tensor partial = StridedTensor.allocate(arithmetic.dtype, parts, height, width);
        long address = pins.address(partial);
        Split blocks = new Split(extent, parts);
        Split.each(parts, index -> {
            long out = address + index * height * rowBytes;
            Raw.zero(out, height * rowBytes);
            part.addInto(out, blocks.start(index), blocks.start(index + 1));
        });
        return parts == 1 ? partial.select(0, 0) : partial.sum(0);
    }

    private boolean isRealVector() {
        return width == 1 && (arithmetic == ValueArithmetic.FLOAT64 || arithmetic == ValueArithmetic.FLOAT32);
    }

    /** A very large product outlasts the JIT, and is better off with all threads from the start. */
    private boolean startsInTiles(PinnedRows rows) {
        return isRealVector()
                && rows.nnz() <= MOST_TILED
                && TiledProduct.suits(rows)
                && !GatherChoice.isWarm(arithmetic == ValueArithmetic.FLOAT32, rows.nnz());
    }

    private void gather(PinnedRows rows, long out, long first, long end) {
        if (isRealVector()) {
            MatrixVectorProduct.gather(rows, arithmetic == ValueArithmetic.FLOAT32, values, dense, out, first, end);
            return;
        }

        Lookahead lookahead = new Lookahead(rows);
        for (long row = first; row < end; row++) {
            long target = out + row * rowBytes;
            long start = rows.start(row);
            long stop = rows.start(row + 1);
            lookahead.denseRows(start, stop, dense, rowBytes);
            if (vectors != null) {
                vectors.gather(rows, start, stop, values, dense, rowBytes, target);
            } else {
                gatherInMemory(rows, start, stop, target);
            }
        }
    }

    private void gatherInMemory(PinnedRows rows, long start, long stop, long target) {
        Raw.zero(target, rowBytes);
        for (long position = start; position < stop; position++) {
            addRow(target, position, rows.column(position));
        }
    }

    private void scatterRows(PinnedRows rows, long out, long first, long end) {
        if (isRealVector()) {
            MatrixVectorProduct.scatter(rows, arithmetic == ValueArithmetic.FLOAT32, values, dense, out, first, end);
            return;
        }
        Lookahead lookahead = new Lookahead(rows);
        for (long row = first; row < end; row++) {
            long start = rows.start(row);
            long stop = rows.start(row + 1);
            lookahead.denseRows(start, stop, out, rowBytes);
            for (long position = start; position < stop; position++) {
                addRow(out + rows.column(position) * rowBytes, position, row);
            }
        }
    }

    /** Adds a row of the dense matrix, scaled by the stored value at {@code position}, to the row at {@code target}. */
    private void addRow(long target, long position, long denseRow) {
        long factor = values + position * arithmetic.size;
        long source = dense + denseRow * rowBytes;
        long done = vectors == null ? 0 : vectors.addScaled(target, factor, source, rowBytes);
        if (done < rowBytes) {
            arithmetic.addScaled(target + done, factor, source + done, rowBytes - done);
        }
    }
}
