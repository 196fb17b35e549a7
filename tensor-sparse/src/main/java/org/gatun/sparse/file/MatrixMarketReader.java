package org.gatun.sparse.file;

import java.io.IOException;
import org.gatun.io.bytes.Input;
import org.gatun.sparse.Symmetry;
import org.gatun.sparse.kernel.RowArrays;
import org.gatun.sparse.storage.Coordinates;
import org.gatun.sparse.storage.Ownership;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Reads one Matrix Market file, leaving its temporaries in the current scope. */
public final class MatrixMarketReader {
    private final Tokens tokens;
    private final Banner banner;
    private final long rows;
    private final long columns;
    private final long count;
    private final GrowingArray values;

    /** Reads the banner and the size line. */
    public MatrixMarketReader(Input input) throws IOException {
        tokens = new Tokens(input);
        banner = Banner.read(tokens);
        if (!tokens.nextLine()) {
            throw tokens.error("the file ends before the line that gives the size of the matrix");
        }
        rows = size("the number of rows");
        columns = size("the number of columns");
        if (banner.symmetry() != Symmetry.GENERAL && rows != columns) {
            throw tokens.error("a " + Banner.spelling(banner.symmetry()) + " matrix must be square, not " + rows
                    + " by " + columns);
        }
        count = banner.layout() == Banner.Layout.COORDINATE ? size("the number of entries") : arrayCount();
        tokens.endLine();
        values = new GrowingArray(banner.field().dtype, banner.field().dtype);
    }

    public Coordinates sparse() throws IOException {
        if (Math.max(rows, columns) == Long.MAX_VALUE) {
            throw tokens.error(
                    "a sparse matrix cannot be " + rows + " by " + columns + "; each size must be below 2^63 - 1");
        }
        if (banner.layout() == Banner.Layout.COORDINATE) {
            return coordinate();
        }
        Tensor dense = array();
        return (Coordinates) Ownership.compute(() -> Coordinates.ofDense(dense));
    }

    public Tensor dense() throws IOException {
        requireDenseSize();
        if (banner.layout() == Banner.Layout.ARRAY) {
            return array();
        }
        Coordinates entries = coordinate();
        return rows == 0 || columns == 0 ? Tensor.zeros(banner.field().dtype, rows, columns) : entries.toDense();
    }

    private Coordinates coordinate() throws IOException {
        DType indexType = RowArrays.indexType(rows, columns, count);
        GrowingArray rowIndices = new GrowingArray(DType.INT64, indexType);
        GrowingArray columnIndices = new GrowingArray(DType.INT64, indexType);
        for (long entry = 0; entry < count; entry++) {
            startEntry(entry);
            long row = index("the row index", rows);
            long column = index("the column index", columns);
            rowIndices.add(row);
            columnIndices.add(column);
            if (readValue() && row == column && banner.symmetry() == Symmetry.SKEW_SYMMETRIC) {
                throw tokens.error("a skew-symmetric matrix cannot have a value on its diagonal; declare it general");
            }
        }
        requireEnd();
        Coordinates given = Coordinates.of(rows, columns, rowIndices.finish(), columnIndices.finish(), values.finish());
        if (banner.symmetry() == Symmetry.GENERAL) {
            return given;
        }
        Coordinates across = given.filter(given.rowIndices().notEqual(given.columnIndices()));
        return Coordinates.of(
                rows,
                columns,
                Tensor.concat(given.rowIndices(), across.columnIndices()),
                Tensor.concat(given.columnIndices(), across.rowIndices()),
                Tensor.concat(given.values(), banner.mirror(across.values())));
    }

    private Tensor array() throws IOException {
        for (long entry = 0; entry < count; entry++) {
            startEntry(entry);
            readValue();
        }
        requireEnd();
        Tensor given = values.finish();
        if (banner.symmetry() == Symmetry.GENERAL) {
            return given.reshape(columns, rows).transpose().copy();
        }
        // The lower triangle by columns is the upper triangle of the transpose by rows.
        Tensor upper = Tensor.ones(DType.BOOL, rows, rows).triu(banner.gap());
        Tensor matrix = Tensor.zeros(given.dtype(), rows, rows).set(upper, banner.mirror(given));
        matrix.transpose().set(upper, given);
        return matrix;
    }

    /** Reads the rest of an entry's line, and returns whether its value is other than zero. */
    private boolean readValue() throws IOException {
        boolean nonzero = switch (banner.field()) {
            case REAL -> addReal(tokens.real("the value"));
            case COMPLEX -> {
                boolean real = addReal(tokens.real("the real part"));
                yield addReal(tokens.real("the imaginary part")) || real;
            }
            case INTEGER -> addInteger(tokens.integer("the value"));
            case UNSIGNED_INTEGER -> addInteger(tokens.unsigned("the value"));
            case PATTERN -> addReal(1);
        };
        tokens.endLine();
        return nonzero;
    }

    private boolean addReal(double value) {
        values.add(Double.doubleToRawLongBits(value));
        return value != 0;
    }

    private boolean addInteger(long value) {
        values.add(value);
        return value != 0;
    }

    private void startEntry(long entry) throws IOException {
        if (!tokens.nextLine()) {
            throw tokens.error("the file ends after " + entry + " of the " + count
                    + " entries that its size line calls for; it is cut short, or the size is wrong");
        }
    }

    private void requireEnd() throws IOException {
        if (tokens.nextLine()) {
            throw tokens.error("there are more than the " + count
                    + " entries that the size line calls for; correct the size or remove the rest");
        }
    }

    private long index(String what, long extent) throws IOException {
        long index = tokens.integer(what);
        if (index < 1 || index > extent) {
            throw tokens.error(what + " " + index + " is outside 1 to " + extent + "; indices count from 1");
        }
        return index - 1;
    }

    private long size(String what) throws IOException {
        long size = tokens.integer(what);
        if (size < 0) {
            throw tokens.error(what + " cannot be " + size);
        }
        return size;
    }

    private void requireDenseSize() throws IOException {
        if (columns > 0 && rows > Long.MAX_VALUE / DType.COMPLEX128.byteSize() / columns) {
            throw tokens.error("an array of " + rows + " by " + columns
                    + " is too large for any memory; the limit is 2^59 - 1 elements");
        }
    }

    private long arrayCount() throws IOException {
        requireDenseSize();
        return banner.symmetry() == Symmetry.GENERAL ? rows * columns : rows * (rows + 1) / 2 - banner.gap() * rows;
    }
}
