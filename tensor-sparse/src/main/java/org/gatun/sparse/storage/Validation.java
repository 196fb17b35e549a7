package org.gatun.sparse.storage;

import org.gatun.sparse.kernel.RowArrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Checks that tensors from outside describe a matrix. */
public final class Validation {
    private Validation() {}

    public static void shape(String operation, long rows, long columns) {
        if (rows < 0 || columns < 0 || rows == Long.MAX_VALUE || columns == Long.MAX_VALUE) {
            throw new IllegalArgumentException(operation + ": [" + rows + ", " + columns
                    + "] is not the shape of a matrix; each size must be at least 0 and below 2^63 - 1");
        }
    }

    /** Adds two sizes, each taken as unsigned, into the size of a matrix. */
    public static long sumOfSizes(String operation, long first, long second) {
        if (Long.compareUnsigned(first + second, Long.MAX_VALUE) >= 0) {
            throw new IllegalArgumentException(operation + ": the result would have a size of "
                    + Long.toUnsignedString(first + second) + "; each size must be below 2^63 - 1");
        }
        return first + second;
    }

    public static void dtype(String operation, DType dtype) {
        if (dtype == DType.STRING) {
            throw new IllegalArgumentException(operation + ": a sparse matrix cannot hold STRING; use a numeric dtype");
        }
    }

    public static void dense(String operation, Tensor dense) {
        dtype(operation, dense.dtype());
        if (dense.ndim() != 2) {
            throw new IllegalArgumentException(
                    operation + ": " + dense.shape() + " is not a matrix; reshape it to two axes");
        }
    }

    public static Coordinates coordinates(
            String operation, long rows, long columns, Tensor rowIndices, Tensor columnIndices, Tensor values) {
        shape(operation, rows, columns);
        values(operation, values);
        indices(operation, "row", rowIndices, values.size(), rows);
        indices(operation, "column", columnIndices, values.size(), columns);
        return Coordinates.of(rows, columns, rowIndices, columnIndices, values);
    }

    /** Checks a compressed matrix of {@code lines} lines, whose indices count {@code width} of the named kind. */
    public static ByRow compressed(
            String operation, String kind, long lines, long width, Tensor pointers, Tensor indices, Tensor values) {
        values(operation, values);
        indices(operation, kind, indices, values.size(), width);
        indexVector(operation, "indptr", pointers, lines + 1);
        if (pointers.getLong(0) != 0 || pointers.getLong(lines) != values.size()) {
            throw new IllegalArgumentException(operation + ": indptr runs from " + pointers.getLong(0) + " to "
                    + pointers.getLong(lines) + "; it must run from 0 to the number of values, " + values.size());
        }
        try (Scope _ = Scope.open()) {
            Tensor falls = pointers.slice("1:").less(pointers.slice(":-1"));
            if (falls.any().getBoolean()) {
                long at = falls.argmax().getLong();
                throw new IllegalArgumentException(operation + ": indptr falls from " + pointers.getLong(at) + " to "
                        + pointers.getLong(at + 1) + " at position " + (at + 1) + "; it must never decrease");
            }
        }
        return new ByRow(new RowArrays(lines, width, pointers, indices, values));
    }

    public static void values(String operation, Tensor values) {
        dtype(operation, values.dtype());
        if (values.ndim() != 1) {
            throw new IllegalArgumentException(
                    operation + ": the values have shape " + values.shape() + "; pass a vector");
        }
    }

    private static void indices(String operation, String kind, Tensor indices, long count, long extent) {
        indexVector(operation, "the " + kind + " indices", indices, count);
        if (count == 0) {
            return;
        }
        try (Scope _ = Scope.open()) {
            boolean negative = indices.min().getLong() < 0;
            if (negative || indices.max().getLong() >= extent) {
                long at = (negative ? indices.argmin() : indices.argmax()).getLong();
                throw new IndexOutOfBoundsException(operation + ": " + kind + " index " + indices.getLong(at)
                        + " at position " + at + " is outside the " + extent + " " + kind + "s; indices count from 0");
            }
        }
    }

    private static void indexVector(String operation, String name, Tensor vector, long length) {
        if (vector.dtype() != DType.INT32 && vector.dtype() != DType.INT64) {
            throw new IllegalArgumentException(operation + ": " + name + " must be INT32 or INT64, not "
                    + vector.dtype() + "; convert with astype");
        }
        if (vector.ndim() != 1 || vector.size() != length) {
            throw new IllegalArgumentException(
                    operation + ": " + name + " must have shape [" + length + "], not " + vector.shape());
        }
    }
}
