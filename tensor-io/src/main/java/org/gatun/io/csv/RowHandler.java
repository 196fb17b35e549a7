package org.gatun.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.gatun.io.TensorFormatException;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.gatun.tensor.DType;
import org.jspecify.annotations.Nullable;

/**
 * Receives FastCSV's cells. A plain number in a numeric column is parsed where it lies; any other cell waits as a
 * string until {@link #commit} has seen the whole row.
 */
final class RowHandler extends AbstractBaseCsvCallbackHandler<RowHandler> {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("N/A|[A-Z/0]{3,6}[!?]");

    private final Dialect dialect;
    private final CsvSettings settings;
    private final NumberStyle style;
    private final Report report;
    private final List<Column> columns;
    private final int requiredWidth;
    private final Rows rows;
    /** False for integers, which must stay exact, and where a number such as -999 stands for a gap. */
    private final boolean parseInPlace;
    /** For each of the file's columns, its place in {@link #columns}, or -1. */
    private final int[] slots;
    /** For each of the file's columns, its slot once it is known to hold floats, or -1. */
    private final int[] floatSlots;

    private final long[] values;
    private final @Nullable String[] waiting;
    private char mark;
    private int cells;
    private int parsed;
    private int usedCells;
    private boolean quotedCell;
    private @Nullable String comment;
    private long emptyRows;
    private long firstEmptyLine;
    private boolean started;

    RowHandler(Plan plan, List<Column> columns, NumberStyle style, Report report) {
        this.dialect = plan.dialect();
        this.settings = plan.settings();
        this.style = style;
        this.report = report;
        this.columns = columns;
        this.requiredWidth = plan.requiredWidth();
        rows = new Rows(columns.size());
        parseInPlace = settings.dtype != DType.INT64
                && settings.missing.stream().noneMatch(cell -> Cells.look(cell, Set.of()) == Cells.Look.NUMBER);
        slots = new int[plan.names().size()];
        Arrays.fill(slots, -1);
        floatSlots = slots.clone();
        for (int slot = 0; slot < columns.size(); slot++) {
            slots[columns.get(slot).position()] = slot;
        }
        values = new long[columns.size()];
        waiting = new String[columns.size()];
    }

    long line() {
        return getStartingLineNumber();
    }

    /** Returns the position of the cell being parsed. */
    int column() {
        return cells;
    }

    @Override
    protected void handleBegin(long line) {
        cells = 0;
        parsed = 0;
        usedCells = 0;
        quotedCell = false;
        comment = null;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
        if (cells < floatSlots.length && floatSlots[cells] >= 0) {
            int from = length > 0 && text[offset] == ' ' ? offset + 1 : offset;
            double value = Numbers.parse(text, from, offset + length, mark);
            if (Math.abs(value) < Column.EXACT_LIMIT) {
                values[floatSlots[cells]] = Double.doubleToRawLongBits(value);
                parsed++;
                usedCells = ++cells;
                return;
            }
        }
        if (length > 0 || quoted || dialect.delimiter() != ' ') {
            String cell = new String(text, offset, length);
            postpone(quoted ? cell : Cells.trim(cell));
            quotedCell |= quoted;
        }
    }

    private void postpone(String cell) {
        if (cells < slots.length && slots[cells] >= 0) {
            waiting[slots[cells]] = cell;
        }
        cells++;
        usedCells = cell.isEmpty() ? usedCells : cells;
    }

    @Override
    protected void handleComment(char[] text, int offset, int length) {
        comment = new String(text, offset, length);
    }

    @Override
    protected RowHandler buildRecord() {
        return this;
    }

    /** Checks and stores the row that has just been parsed. */
    void commit() throws TensorFormatException {
        if (parsed == values.length && cells == slots.length && emptyRows == 0) {
            rows.add(values);
            return;
        }
        if (comment != null && !isData(comment)) {
            return;
        }
        if (usedCells == 0 && !(quotedCell && slots.length == 1)) {
            // A row of delimiters is a row of gaps between rows of data, and a spreadsheet's padding around them.
            if (started && cells > 1 && cells >= requiredWidth && emptyRows++ == 0) {
                firstEmptyLine = line();
            }
            Arrays.fill(waiting, null);
            return;
        }
        if (cells < requiredWidth || usedCells > slots.length) {
            throw report.error(
                    line(),
                    Math.min(cells, slots.length),
                    "the row has " + cells + " cells but the table has " + slots.length + "; correct the line, start"
                            + " it with # if it is a remark, or set CsvOptions.withDelimiter");
        }
        addEmptyRows();
        addRow();
    }

    /** A line that starts with # may be a row whose first cell does: a spreadsheet's #N/A, or a colour. */
    private boolean isData(String text) throws TensorFormatException {
        if (settings.comments != null || text.startsWith(" ")) {
            return false;
        }
        Dialect.Row row = dialect.uncommented(line(), "#" + text);
        if (row.width() != slots.length) {
            return false;
        }
        String first = row.cell(0).substring(1);
        if (SPREADSHEET_ERROR.matcher(first).matches()) {
            row.cells().forEach(this::postpone);
            return true;
        }
        boolean numericColumn = slots[0] >= 0 && columns.get(slots[0]).kind() == Column.Kind.NUMERIC;
        boolean hasNumber =
                row.cells().stream().anyMatch(cell -> Cells.look(cell, settings.missing) == Cells.Look.NUMBER);
        boolean textColumn = slots[0] >= 0 && columns.get(slots[0]).isText();
        if (hasNumber && !numericColumn && (textColumn || Cells.look(first, settings.missing) == Cells.Look.TEXT)) {
            throw report.error(
                    line(),
                    0,
                    Excerpt.of(row.cell(0)) + " may start a comment or a row; say which with CsvOptions.withComments");
        }
        return false;
    }

    private void addEmptyRows() throws TensorFormatException {
        long[] gaps = new long[emptyRows == 0 ? 0 : values.length];
        for (; emptyRows > 0; emptyRows--) {
            for (int slot = 0; slot < gaps.length; slot++) {
                gaps[slot] = columns.get(slot).add(firstEmptyLine, "");
            }
            rows.add(gaps);
        }
    }

    private void addRow() throws TensorFormatException {
        for (int slot = 0; slot < values.length; slot++) {
            Column column = columns.get(slot);
            String cell = column.position() < cells ? waiting[slot] : "";
            if (cell != null) {
                values[slot] = column.add(line(), cell);
                waiting[slot] = null;
                if (column.kind() == Column.Kind.NUMERIC && parseInPlace) {
                    floatSlots[column.position()] = slot;
                }
            }
        }
        mark = style.mark();
        started = true;
        rows.add(values);
    }

    /** Ends the table and returns its rows. */
    Rows finish() throws TensorFormatException {
        style.finish();
        for (Column column : columns) {
            column.finish();
        }
        if (emptyRows > 0) {
            report.note(firstEmptyLine, "passed over " + emptyRows + " empty rows at the end");
        }
        return rows;
    }
}
