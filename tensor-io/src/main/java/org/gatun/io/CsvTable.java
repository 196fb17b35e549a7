package org.gatun.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.gatun.io.csv.Columns;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/**
 * A table: its numeric columns as one matrix, and each text column beside it. Without a header, a column's name is its
 * position in the file: {@code "0"}, {@code "1"} and so on.
 *
 * {@snippet :
 * CsvTable iris = Csv.read(Path.of("iris.csv"));
 * Tensor measurements = iris.values();
 * Tensor species = iris.column("species");
 * }
 */
public final class CsvTable {
    final Columns columns;

    CsvTable(Columns columns) {
        this.columns = columns;
    }

    /** Makes a table with no header from a matrix of numbers, or from a vector as one column. */
    public static CsvTable of(Tensor values) {
        Tensor matrix = matrix(values);
        List<String> names =
                LongStream.range(0, matrix.size(1)).mapToObj(Long::toString).toList();
        return new CsvTable(new Columns(matrix, names, Map.of(), false, List.of()));
    }

    /** Makes a table from a matrix of numbers, or a vector, and a distinct name for each column. */
    public static CsvTable of(Tensor values, List<String> names) {
        Tensor matrix = matrix(values);
        if (names.size() != matrix.size(1) || new HashSet<>(names).size() != names.size()) {
            throw new IllegalArgumentException(
                    "CsvTable.of: " + values.shape() + " needs " + matrix.size(1) + " distinct names, not " + names);
        }
        return new CsvTable(new Columns(matrix, List.copyOf(names), Map.of(), true, List.of()));
    }

    private static Tensor matrix(Tensor values) {
        if (values.ndim() > 2 || values.dtype() == DType.STRING) {
            throw new IllegalArgumentException("CsvTable.of: " + values.dtype() + " " + values.shape()
                    + " is not a matrix of numbers; reshape it, or add text with withText");
        }
        return values.ndim() == 2 ? values : values.reshape(values.size(), 1);
    }

    /** Returns this table with one more text column, a {@code STRING} vector, at its right. */
    public CsvTable withText(String name, Tensor column) {
        Shape expected = Shape.of(values().size(0));
        if (column.dtype() != DType.STRING || !column.shape().equals(expected)) {
            throw new IllegalArgumentException("withText: '" + name + "' is " + column.dtype() + " " + column.shape()
                    + " but must be STRING " + expected);
        }
        if (columns.names().contains(name)) {
            throw new IllegalArgumentException("withText: there is already a column '" + name + "'; pick another name");
        }
        List<String> names = new ArrayList<>(columns.names());
        names.add(name);
        Map<String, Tensor> text = new LinkedHashMap<>(text());
        text.put(name, column);
        return new CsvTable(new Columns(values(), names, text, hasHeader(), notes()));
    }

    /** Returns the numeric columns as a matrix with a row for each row of the table. */
    public Tensor values() {
        return columns.values();
    }

    /** Returns the names of the columns of {@link #values}. A name that the header repeats gets {@code .1}, {@code .2}. */
    public List<String> names() {
        return columns.names().stream()
                .filter(name -> !columns.text().containsKey(name))
                .toList();
    }

    /** Returns the text columns by name, in order, each a {@code STRING} vector. */
    public Map<String, Tensor> text() {
        return Collections.unmodifiableMap(columns.text());
    }

    /** Returns one column, numeric or text, as a vector that shares this table's memory. */
    public Tensor column(String name) {
        if (!columns.names().contains(name)) {
            throw new IllegalArgumentException("column: there is no '" + name + "'; pick one of " + columns.names());
        }
        Tensor text = columns.text().get(name);
        return text != null ? text : values().select(1, names().indexOf(name));
    }

    /** Says whether the names come from a header. */
    public boolean hasHeader() {
        return columns.hasHeader();
    }

    /** Returns, for people to read, what the reader assumed or passed over, such as a code page or a title. */
    public List<String> notes() {
        return columns.notes();
    }

    @Override
    public String toString() {
        return "CsvTable[" + values().size(0) + " rows, numeric " + names() + ", text " + text().keySet() + "]";
    }
}
