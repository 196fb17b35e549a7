package org.gatun.sparse.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;

/** Copies chosen rows or entries of a row-compressed matrix. */
public final class RowSelection {
    private RowSelection() {}

    /** Keeps the entries that a boolean vector marks. */
    public static RowArrays filter(RowArrays matrix, Tensor mask) {
        Tensor pointers =
                StridedTensor.allocate(RowArrays.indexType(matrix.rows(), 0, matrix.nnz()), matrix.rows() + 1);
        Tensor values = matrix.values().get(mask);
        try (Pins pins = new Pins()) {
            PinnedRows rows = PinnedRows.of(pins, matrix);
            IndexArray out = IndexArray.of(pins, pointers);
            long marks = pins.contiguous(mask);
            long kept = 0;
            for (long row = 0, position = 0; row <= matrix.rows(); row++) {
                for (long start = rows.start(row); position < start; position++) {
                    kept += Raw.getByte(marks + position) & 1;
                }
                out.set(row, kept);
            }
        }
        return new RowArrays(
                matrix.rows(), matrix.columns(), pointers, matrix.indices().get(mask), values);
    }

    /** Returns the rows that a vector of indices names. */
    public static RowArrays takeRows(RowArrays matrix, Tensor chosen) {
        Tensor starts = matrix.pointers().slice(":-1").take(chosen);
        Tensor ends = matrix.pointers().slice("1:").take(chosen);
        long count = chosen.size();
        Tensor pointers = StridedTensor.allocate(DType.INT64, count + 1);
        Tensor positions;
        try (Pins pins = new Pins()) {
            IndexArray from = IndexArray.of(pins, starts);
            IndexArray to = IndexArray.of(pins, ends);
            IndexArray out = IndexArray.of(pins, pointers);
            for (long row = 0; row < count; row++) {
                long end = to.below(row, matrix.nnz() + 1);
                out.set(row + 1, end - from.below(row, end + 1));
            }
            positions = StridedTensor.allocate(DType.INT64, Structure.accumulate(out, count));
            IndexArray source = IndexArray.of(pins, positions);
            Entries.split(count, positions.size()).run((_, first, end) -> {
                for (long row = first; row < end; row++) {
                    for (long at = out.get(row), stop = out.get(row + 1), p = from.get(row); at < stop; at++) {
                        source.set(at, p++);
                    }
                }
            });
        }
        return new RowArrays(
                count,
                matrix.columns(),
                pointers,
                matrix.indices().take(positions),
                matrix.values().take(positions));
    }
}
