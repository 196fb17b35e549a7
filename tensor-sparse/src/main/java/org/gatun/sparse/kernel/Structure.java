package org.gatun.sparse.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.StridedTensor;

/** Questions about where a row-compressed matrix has entries. */
public final class Structure {
    private Structure() {}

    /** Returns the row of each entry. */
    public static Tensor rowIndices(RowArrays matrix) {
        Tensor result = StridedTensor.allocate(
                RowArrays.indexType(matrix.rows(), matrix.columns(), matrix.nnz()), matrix.nnz());
        try (Pins pins = new Pins()) {
            IndexArray pointers = IndexArray.of(pins, matrix.pointers());
            IndexArray out = IndexArray.of(pins, result);
            long nnz = matrix.nnz();
            long position = 0;
            for (long row = 0; row < matrix.rows(); row++) {
                for (long end = pointers.below(row + 1, nnz + 1); position < end; position++) {
                    out.set(position, row);
                }
            }
            if (position != nnz) {
                throw IndexArray.changed();
            }
        }
        return result;
    }

    /** Returns whether the columns of every row strictly increase. */
    public static boolean isCanonical(RowArrays matrix) {
        AtomicBoolean canonical = new AtomicBoolean(true);
        try (Pins pins = new Pins()) {
            PinnedRows rows = PinnedRows.of(pins, matrix);
            Entries.split(matrix.rows(), matrix.nnz()).run((_, first, end) -> {
                for (long row = first; row < end && canonical.get(); row++) {
                    long previous = -1;
                    for (long position = rows.start(row), stop = rows.start(row + 1); position < stop; position++) {
                        long column = rows.column(position);
                        if (column <= previous) {
                            canonical.set(false);
                        }
                        previous = column;
                    }
                }
            });
        }
        return canonical.get();
    }

    /** Turns the lengths of rows, stored from position 1, into pointers, and returns their total. */
    static long accumulate(IndexArray lengths, long rows) {
        long total = 0;
        lengths.set(0, 0);
        for (long row = 1; row <= rows; row++) {
            total = Math.addExact(total, lengths.get(row));
            lengths.set(row, total);
        }
        return total;
    }
}
