package org.gatun.sparse.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;

/**
 * Turns coordinates into sorted rows, summing duplicates in the order given. Entries are first dealt into bands of
 * rows, so that each band is then sorted by one thread within its cache.
 */
public final class Compression {
    private static final long ENTRIES_PER_BAND = 1 << 14;
    private static final int MOST_BANDS = 256;
    private static final int MOST_CHUNKS = 16;

    private final CoordinateArrays matrix;
    private final Pins pins;
    private final ValueArithmetic arithmetic;
    private final DType indexType;
    private final int shift;
    private final int bands;
    private final long[] bandStarts;
    private final IndexArray stagedRows;
    private final Entries staged;

    private Compression(CoordinateArrays matrix, Pins pins) {
        this.matrix = matrix;
        this.pins = pins;
        long nnz = matrix.nnz();
        DType dtype = matrix.values().dtype();
        // A half-precision sum that passed through FLOAT32 would be rounded twice.
        arithmetic = dtype.isFloating() && dtype.byteSize() < Float.BYTES
                ? ValueArithmetic.FLOAT64
                : ValueArithmetic.of(dtype);
        indexType = RowArrays.indexType(matrix.rows(), matrix.columns(), nnz);
        long lastRow = Math.max(matrix.rows() - 1, 0);
        shift = Long.SIZE - Long.numberOfLeadingZeros(lastRow / Math.clamp(nnz / ENTRIES_PER_BAND, 1, MOST_BANDS));
        bands = (int) (lastRow >>> shift) + 1;
        bandStarts = new long[bands + 1];
        stagedRows = IndexArray.scratch(pins, indexType, nnz);
        staged = new Entries(IndexArray.scratch(pins, indexType, nnz), pins.scratch(nnz * arithmetic.size), arithmetic);
    }

    /** Returns the matrix with strictly increasing columns in every row. */
    public static RowArrays compress(CoordinateArrays matrix) {
        if (matrix.rows() >= Long.MAX_VALUE / Long.BYTES) {
            throw new IllegalArgumentException(
                    "sparse matrix: CSR needs a pointer for each row, and CSC for each column, and " + matrix.rows()
                            + " are over the limit of 2^60 - 2; keep the matrix as a CooMatrix");
        }
        Tensor pointers = StridedTensor.allocate(
                RowArrays.indexType(matrix.rows(), matrix.columns(), matrix.nnz()), matrix.rows() + 1);
        try (Pins pins = new Pins()) {
            Compression compression = new Compression(matrix, pins);
            compression.deal();
            return compression.sort(pointers);
        }
    }

    private void deal() {
        IndexArray rows = IndexArray.of(pins, matrix.rowIndices());
        Entries source = Entries.of(pins, matrix.columnIndices(), matrix.values(), arithmetic);
        Split chunks = new Split(matrix.nnz(), Math.clamp(matrix.nnz() / (2 * ENTRIES_PER_BAND), 1, MOST_CHUNKS));
        long[][] cursors = new long[chunks.count()][];
        Split.each(chunks.count(), chunk -> cursors[chunk] = count(rows, chunks.start(chunk), chunks.start(chunk + 1)));
        long[][] limits = new long[chunks.count()][bands];
        long total = 0;
        for (int band = 0; band < bands; band++) {
            for (int chunk = 0; chunk < chunks.count(); chunk++) {
                long count = cursors[chunk][band];
                cursors[chunk][band] = total;
                total += count;
                limits[chunk][band] = total;
            }
            bandStarts[band + 1] = total;
        }
        Split.each(
                chunks.count(),
                chunk -> stage(
                        rows, source, chunks.start(chunk), chunks.start(chunk + 1), cursors[chunk], limits[chunk]));
    }

    private long[] count(IndexArray rows, long first, long end) {
        long[] counts = new long[bands];
        long height = matrix.rows();
        for (long position = first; position < end; position++) {
            counts[(int) (rows.below(position, height) >>> shift)]++;
        }
        return counts;
    }

    private void stage(IndexArray rows, Entries source, long first, long end, long[] cursors, long[] limits) {
        long height = matrix.rows();
        long width = matrix.columns();
        for (long position = first; position < end; position++) {
            long row = rows.below(position, height);
            int band = (int) (row >>> shift);
            long target = cursors[band]++;
            // No band overflowing means that each is exactly full, even if the rows changed since they were counted.
            if (target >= limits[band]) {
                throw IndexArray.changed();
            }
            stagedRows.set(target, row);
            staged.columns().set(target, source.columns().below(position, width));
            arithmetic.copy(staged.value(target), source.value(position));
        }
    }

    private RowArrays sort(Tensor pointers) {
        RowArrays result = allocate(pointers, matrix.nnz());
        IndexArray ends = IndexArray.of(pins, pointers).from(1);
        Entries sorted = Entries.of(pins, result.indices(), result.values(), arithmetic);
        IndexArray.of(pins, pointers).set(0, 0);
        long[] kept = new long[bands + 1];
        Split.each(bands, band -> {
            groupByRow(band, ends, sorted);
            kept[band + 1] = sumDuplicates(band, ends, sorted);
        });
        for (int band = 0; band < bands; band++) {
            kept[band + 1] += kept[band];
        }
        if (kept[bands] < matrix.nnz()) {
            result = allocate(pointers, kept[bands]);
            Entries packed = Entries.of(pins, result.indices(), result.values(), arithmetic);
            Split.each(bands, band -> {
                packed.setRange(kept[band], sorted, bandStarts[band], kept[band + 1] - kept[band]);
                for (long row = firstRow(band), end = firstRow(band + 1); row < end; row++) {
                    ends.set(row, ends.get(row) - bandStarts[band] + kept[band]);
                }
            });
        }
        return result.withValues(
                StridedTensor.cast(result.values(), matrix.values().dtype()));
    }

    private RowArrays allocate(Tensor pointers, long nnz) {
        Tensor indices = StridedTensor.allocate(indexType, nnz);
        Tensor values = StridedTensor.allocate(arithmetic.dtype, nnz);
        return new RowArrays(matrix.rows(), matrix.columns(), pointers, indices, values);
    }

    private long firstRow(int band) {
        return Math.min((long) band << shift, matrix.rows());
    }

    /** A counting sort, after which {@code ends} holds where each row of the band ends. */
    private void groupByRow(int band, IndexArray ends, Entries sorted) {
        long firstRow = firstRow(band);
        long endRow = firstRow(band + 1);
        long first = bandStarts[band];
        long end = bandStarts[band + 1];
        Raw.zero(ends.from(firstRow).address(), ends.bytes(endRow - firstRow));
        for (long position = first; position < end; position++) {
            long row = stagedRows.get(position);
            ends.set(row, ends.get(row) + 1);
        }
        for (long row = firstRow, start = first; row < endRow; row++) {
            long length = ends.get(row);
            ends.set(row, start);
            start += length;
        }
        for (long position = first; position < end; position++) {
            long row = stagedRows.get(position);
            long target = ends.get(row);
            ends.set(row, target + 1);
            sorted.set(target, staged, position);
        }
    }

    /** Sorts and packs the rows of a band at its start, and returns how many entries remain. */
    private long sumDuplicates(int band, IndexArray ends, Entries sorted) {
        long position = bandStarts[band];
        long out = position;
        for (long row = firstRow(band), endRow = firstRow(band + 1); row < endRow; row++) {
            long end = ends.get(row);
            RowSort.sort(sorted, staged, position, end);
            for (; position < end; out++) {
                long first = position++;
                long column = sorted.columns().get(first);
                while (position < end && sorted.columns().get(position) == column) {
                    position++;
                }
                sorted.set(out, sorted, first);
                if (position - first > 1) {
                    arithmetic.sum(sorted.value(out), sorted.value(first), position - first);
                }
            }
            ends.set(row, out);
        }
        return out - bandStarts[band];
    }
}
