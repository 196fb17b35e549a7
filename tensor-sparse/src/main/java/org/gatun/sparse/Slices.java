package org.gatun.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.sparse.storage.Range;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Raw;

/** The rows and columns that a slice expression selects. */
record Slices(Range rows, Range columns) {
    static Slices of(String expression, long rows, long columns) {
        List<String> entries = new ArrayList<>(
                Arrays.stream(expression.split(",", -1)).map(String::strip).toList());
        if (entries.getLast().isEmpty()) {
            entries.removeLast();
        }
        int ellipsis = entries.indexOf("...");
        if (ellipsis >= 0) {
            entries.remove(ellipsis);
        }
        while (entries.size() < 2) {
            entries.add(ellipsis >= 0 ? ellipsis : entries.size(), ":");
        }
        if (entries.size() > 2 || entries.stream().anyMatch(List.of("", "...", "None", "newaxis")::contains)) {
            throw new IllegalArgumentException("slice: \"" + expression
                    + "\" does not select from a matrix; give one integer or range for each of its two axes");
        }
        return new Slices(range(entries.get(0), 0, rows), range(entries.get(1), 1, columns));
    }

    /** Returns an index along an axis, counted from the start. */
    static long index(String operation, long index, int axis, long extent) {
        if (index < -extent || index >= extent) {
            throw new IndexOutOfBoundsException(operation + ": index " + index + " is outside the " + extent
                    + (axis == 0 ? " rows" : " columns") + "; indices count from 0, or from -1 at the end");
        }
        return index < 0 ? index + extent : index;
    }

    /** Returns a vector of indices along an axis, counted from the start. */
    static Tensor indices(Tensor indices, int axis, long extent) {
        if (indices.ndim() != 1 || !indices.dtype().isInteger()) {
            throw new IllegalArgumentException(
                    "take: the indices are " + indices.dtype() + " " + indices.shape() + "; pass a vector of integers");
        }
        Tensor wide = indices.astype(DType.INT64);
        if (wide.size() > 0) {
            long least = wide.min().getLong();
            // An unsigned index of 2^63 or more must not be taken for a negative one.
            index("take", least < 0 && indices.dtype().isUnsigned() ? Long.MAX_VALUE : least, axis, extent);
            index("take", wide.max().getLong(), axis, extent);
        }
        return wide.add(wide.less(0).multiply(extent));
    }

    private static Range range(String entry, int axis, long extent) {
        if (entry.matches("[-+]?[0-9]{1,18}")) {
            return new Range(index("slice", Long.parseLong(entry), axis, extent), 1, 1);
        }
        // Slicing a vector of this length gives exactly the dense rules. Only its layout is read, never its memory.
        Tensor view = Tensor.wrap(Raw.segment(0, extent), DType.UINT8, extent).slice(entry);
        return new Range(view.offset(), view.ndim() == 0 ? 1 : view.strides()[0], view.size());
    }
}
