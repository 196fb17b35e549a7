package org.gatun.sparse.storage;

import java.util.ArrayList;
import java.util.List;
import org.gatun.sparse.kernel.CoordinateArrays;
import org.gatun.sparse.kernel.RowArrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;

/** Builds matrices from diagonals and from other matrices. */
public final class Assembly {
    private Assembly() {}

    /** Returns the length of diagonal {@code offset}, which is above the main one when positive. */
    public static long diagonalLength(long rows, long columns, long offset) {
        return Math.max(0, offset >= 0 ? Math.min(rows, columns - offset) : Math.min(rows + offset, columns));
    }

    /** Returns the matrix that holds a vector at the start of one diagonal. */
    public static Coordinates diagonal(long rows, long columns, long offset, Tensor values) {
        Tensor steps = Tensor.arange(values.size());
        return Coordinates.of(rows, columns, steps.add(Math.max(-offset, 0)), steps.add(Math.max(offset, 0)), values);
    }

    /** Stacks matrices of one width and dtype, top to bottom, in the format of the first. */
    public static SparseStorage stack(List<SparseStorage> parts) {
        long columns = parts.getFirst().columns();
        long rows = 0;
        long nnz = 0;
        boolean compressed = parts.stream().allMatch(ByRow.class::isInstance);
        List<Tensor> rowParts = new ArrayList<>();
        List<Tensor> columnParts = new ArrayList<>();
        for (SparseStorage part : parts) {
            if (compressed) {
                RowArrays arrays = part.byRow();
                Tensor pointers = arrays.pointers().slice(Index.range(rowParts.isEmpty() ? 0 : 1, part.rows() + 1));
                rowParts.add(pointers.astype(DType.INT64).add(nnz));
                columnParts.add(arrays.indices());
            } else {
                CoordinateArrays arrays = part.coordinates();
                rowParts.add(arrays.rowIndices().astype(DType.INT64).add(rows));
                columnParts.add(arrays.columnIndices());
            }
            rows = Validation.sumOfSizes("stack", rows, part.rows());
            nnz += part.values().size();
        }
        Tensor values = Tensor.concat(parts.stream().map(SparseStorage::values).toList());
        return compressed
                ? new ByRow(new RowArrays(rows, columns, Tensor.concat(rowParts), Tensor.concat(columnParts), values))
                : parts.getFirst()
                        .like(Coordinates.of(
                                rows, columns, Tensor.concat(rowParts), Tensor.concat(columnParts), values));
    }
}
