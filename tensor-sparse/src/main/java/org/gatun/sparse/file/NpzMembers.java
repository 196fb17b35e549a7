package org.gatun.sparse.file;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.io.TensorFormatException;
import org.gatun.io.text.Excerpt;
import org.gatun.sparse.kernel.CoordinateArrays;
import org.gatun.sparse.storage.ByColumn;
import org.gatun.sparse.storage.ByRow;
import org.gatun.sparse.storage.Coordinates;
import org.gatun.sparse.storage.Ownership;
import org.gatun.sparse.storage.SparseStorage;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** The named arrays that SciPy stores for a sparse matrix. */
public record NpzMembers(String file, Map<String, Tensor> members) {

    public static Map<String, Tensor> encode(SparseStorage storage) {
        Map<String, Tensor> members = new LinkedHashMap<>();
        String format = switch (storage) {
            case ByRow byRow -> compressed(members, byRow, "csr");
            case ByColumn byColumn -> compressed(members, byColumn.transpose(), "csc");
            case Coordinates entries -> {
                members.put("row", entries.rowIndices());
                members.put("col", entries.columnIndices());
                yield "coo";
            }
        };
        members.put("format", Tensor.of(new String[] {format}).select(0, 0));
        members.put("shape", Tensor.of(new long[] {storage.rows(), storage.columns()}));
        Tensor values = storage.values();
        // SciPy's sparse arrays have no half precision.
        boolean half = values.dtype() == DType.FLOAT16 || values.dtype() == DType.BFLOAT16;
        members.put("data", half ? values.astype(DType.FLOAT32) : values);
        members.put("_is_array", Tensor.ones(DType.BOOL));
        return members;
    }

    public static SparseStorage decode(String file, Map<String, Tensor> members) throws TensorFormatException {
        try {
            return new NpzMembers(file, members).decode();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new TensorFormatException(String.valueOf(e.getMessage()), e);
        }
    }

    private SparseStorage decode() throws TensorFormatException {
        Tensor format = member("format");
        if (format.dtype() != DType.STRING || format.size() != 1) {
            throw error("its member 'format' is not the name of a format");
        }
        Tensor shape = integers("shape");
        if (!shape.shape().equals(Shape.of(2))) {
            throw error("its member 'shape' has " + shape.size() + " lengths; only matrices can be read");
        }
        long rows = shape.getLong(0);
        long columns = shape.getLong(1);
        Validation.shape(file, rows, columns);
        Tensor data = member("data");
        String name = format.reshape(1).getString(0);
        return switch (name) {
            case "csr" -> compressed("column", rows, columns, data);
            case "csc" -> compressed("row", columns, rows, data).transpose();
            case "coo" -> Validation.coordinates(file, rows, columns, coordinate("row", 0), coordinate("col", 1), data);
            case "dia" -> diagonals(rows, columns, data);
            case "bsr" -> blocks(rows, columns, data);
            default -> throw error("the format " + Excerpt.of(name) + " is none of csr, csc, coo, dia and bsr");
        };
    }

    private static String compressed(Map<String, Tensor> members, ByRow matrix, String format) {
        members.put("indices", matrix.arrays().indices());
        members.put("indptr", matrix.arrays().pointers());
        return format;
    }

    private ByRow compressed(String kind, long lines, long width, Tensor values) throws TensorFormatException {
        Tensor pointers = integers("indptr");
        Tensor indices = integers("indices");
        long used = pointers.ndim() == 1 && pointers.size() > 0 ? pointers.getLong(-1) : -1;
        if (used >= 0
                && used < indices.size()
                && indices.ndim() == 1
                && values.shape().equals(indices.shape())) {
            // SciPy may store spare room after the last entry, and ignores what is in it.
            Index entries = Index.to(used);
            return Validation.compressed(
                    file,
                    kind,
                    lines,
                    width,
                    pointers,
                    indices.slice(entries).copy(),
                    values.slice(entries).copy());
        }
        return Validation.compressed(file, kind, lines, width, pointers, indices, values);
    }

    private Tensor coordinate(String name, int axis) throws TensorFormatException {
        return members.containsKey("coords")
                ? integers("coords").select(0, axis).copy()
                : integers(name);
    }

    /** Element j of a diagonal lies in column j. */
    private SparseStorage diagonals(long rows, long columns, Tensor data) throws TensorFormatException {
        Validation.dense(file, data);
        Tensor offsets = integers("offsets");
        if (!offsets.shape().equals(Shape.of(data.size(0)))) {
            throw error("it has " + data.size(0) + " diagonals but offsets of shape " + offsets.shape());
        }
        return Ownership.compute(() -> {
            Tensor values = data.slice(Index.all(), Index.to(data.size() == 0 ? 0 : columns));
            Tensor column =
                    Tensor.arange(values.size(1)).broadcastTo(values.shape().toArray());
            Tensor row = column.subtract(offsets.expandDims(1));
            Tensor stored = row.greaterEqual(0).logicalAnd(row.less(rows)).logicalAnd(values.notEqual(0));
            return Coordinates.of(rows, columns, row.get(stored), column.get(stored), values.get(stored));
        });
    }

    private SparseStorage blocks(long rows, long columns, Tensor data) throws TensorFormatException {
        Validation.dtype(file, data.dtype());
        long height = data.ndim() == 3 ? data.size(1) : 0;
        long width = data.ndim() == 3 ? data.size(2) : 0;
        if (height == 0 || width == 0 || rows % height != 0 || columns % width != 0) {
            throw error(
                    "blocks of shape " + data.shape() + " do not tile " + rows + " rows and " + columns + " columns");
        }
        CoordinateArrays corners = compressed("column", rows / height, columns / width, data.slice(":, 0, 0"))
                .coordinates();
        return Ownership.compute(() -> {
            Tensor values = data.slice(Index.to(corners.nnz())).flatten();
            Tensor position = Tensor.arange(values.size());
            Tensor block = position.floorDivide(height * width);
            Tensor top = corners.rowIndices().take(block).astype(DType.INT64).multiply(height);
            Tensor side =
                    corners.columnIndices().take(block).astype(DType.INT64).multiply(width);
            Tensor row = top.add(position.floorDivide(width).remainder(height));
            return Coordinates.of(rows, columns, row, side.add(position.remainder(width)), values);
        });
    }

    private Tensor integers(String name) throws TensorFormatException {
        Tensor member = member(name);
        if (!member.dtype().isInteger()) {
            throw error("its member '" + name + "' holds " + member.dtype() + ", not integers");
        }
        return member.dtype() == DType.INT32 || member.dtype() == DType.INT64 ? member : member.astype(DType.INT64);
    }

    private Tensor member(String name) throws TensorFormatException {
        Tensor member = members.get(name);
        if (member == null) {
            throw error(
                    "it has no member '" + name + "', so it is not a sparse matrix; read dense arrays with Npz.read");
        }
        return member;
    }

    private TensorFormatException error(String problem) {
        return new TensorFormatException(file + ": " + problem);
    }
}
