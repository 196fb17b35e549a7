package org.gatun.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.Arrays;
import java.util.List;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.Dialect.Comments;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Receives FastCSV's cells. A plain number in a numeric column is parsed where it lies; any other cell waits as a
 * string until {@link #commit} has seen the whole row.
 */
final class RowHandler extends AbstractBaseCsvCallbackHandler<RowHandler> {
    private final Dialect dialect;
    private final CsvSettings settings;
    private final NumberStyle style;
    private final Report report;
    private final List<Column> columns;
    private final int requiredWidth;
    private final int commentsFrom;
    /** Whether the file says that each of its lines is a row, empty or not. */
    private final boolean literal;
    /** The cells of {@link #values} that a column takes: two if they are complex. */
    private final int parts;

    private final Rows rows;
    /** False for integers, which must stay exact, for complex numbers, and where a number such as -999 stands for a gap. */
    private final boolean parseInPlace;
    /** For each of the file's columns, its place in {@link #columns}, or -1. */
    private final int[] slots;
    /** For each of the file's columns, its slot once it is known to hold floats, or -1. */
    private final int[] floatSlots;
    /** For each of the file's columns, the spelling of its numbers while they are all whole. */
    private final @Nullable CodeSpelling[] digits;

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
    private boolean trailingComment;
    private boolean commentSpansLines;
    private boolean commentedRowNoted;
    private long blankLines;
    private long firstBlankLine;

    RowHandler(Plan plan, boolean literal, List<Column> columns, NumberStyle style, Report report) {
        this.dialect = plan.dialect;
        this.settings = plan.settings;
        this.literal = literal;
        this.style = style;
        this.report = report;
        this.columns = columns;
        requiredWidth = plan.requiredWidth;
        commentsFrom = plan.commentsFrom;
        parts = columns.getFirst().dtype.isComplex() ? 2 : 1;
        rows = new Rows(columns.size() * parts);
        boolean numberedGaps = false;
        for (String gap : settings.missing) {
            numberedGaps |= CsvCell.isNumber(gap);
        }
        parseInPlace = parts == 1 && !columns.getFirst().holdsIntegers() && !numberedGaps;
        slots = new int[plan.names.size()];
        Arrays.fill(slots, -1);
        floatSlots = slots.clone();
        digits = new CodeSpelling[slots.length];
        for (int slot = 0; slot < columns.size(); slot++) {
            slots[columns.get(slot).position] = slot;
        }
        values = new long[columns.size() * parts];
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
        trailingComment = false;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
        int column = cells;
        int slot = column < floatSlots.length && !trailingComment ? floatSlots[column] : -1;
        if (slot >= 0) {
            int from = length > 0 && text[offset] == ' ' ? offset + 1 : offset;
            CodeSpelling whole = digits[column];
            double value = whole != null
                    ? whole.parse(text, from, offset + length)
                    : Numbers.parse(text, from, offset + length, mark);
            if (Math.abs(value) < Column.EXACT_LIMIT) {
                values[slot] = Double.doubleToRawLongBits(value);
                parsed++;
                cells = column + 1;
                usedCells = column + 1;
                return;
            }
        }
        handleText(text, offset, length, quoted);
    }

    private void handleText(char[] text, int offset, int length, boolean quoted) {
        if (length == 0 && !quoted && dialect.delimiter() == ' ') {
            return;
        }
        String cell = new String(text, offset, length);
        if (trailingComment) {
            commentSpansLines |= quoted && (cell.contains("\n") || cell.contains("\r"));
            return;
        }
        int end = quoted || cells < commentsFrom ? -1 : dialect.commentStart(cell);
        // Unless the sample showed such comments, one needs a whole row before it.
        trailingComment = end >= 0
                && (dialect.comments() == Comments.TRAILING
                        || cells > commentsFrom
                        || !cell.substring(0, end).isBlank());
        if (!trailingComment) {
            postpone(quoted ? cell : CsvCell.trim(cell));
            quotedCell |= quoted;
        } else if (end > 0 || dialect.delimiter() != ' ') {
            postpone(CsvCell.trim(cell.substring(0, end)));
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
        if (parsed == values.length && cells == slots.length && emptyRows + blankLines == 0 && !trailingComment) {
            rows.add(values);
            return;
        }
        if (commentSpansLines) {
            throw report.error(line(), cells, "a quote in the comment runs on into the next lines; close or remove it");
        } else if (trailingComment) {
            report.comments.add(line());
        } else if (comment != null && !isData(comment)) {
            report.comments.add(line());
            return;
        }
        if (usedCells == 0 && !(quotedCell && (slots.length == 1 || literal))) {
            // A row of delimiters is a row of gaps above data, and a spreadsheet's padding below it.
            if (cells > 1 && cells >= requiredWidth) {
                firstEmptyLine = emptyRows++ == 0 ? line() : firstEmptyLine;
            } else if (!trailingComment && (rows.count() > 0 || cells > 1)) {
                firstBlankLine = blankLines++ == 0 ? line() : firstBlankLine;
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
        report.blanks.add(firstBlankLine, blankLines);
        blankLines = 0;
        addEmptyRows();
        addRow();
    }

    /** A line that starts with # may be a row whose first cell does: a spreadsheet's #N/A, or a colour. */
    private boolean isData(String text) throws TensorFormatException {
        if (settings.comments != null || !Dialect.mayBeRow(text)) {
            return false;
        }
        SampleRow row = dialect.uncommented(line(), "#" + text);
        if (row.width() < requiredWidth || row.usedWidth() > slots.length) {
            return false;
        }
        String first = row.cell(0).text();
        if (dialect.comments() == Comments.ROWS || Vocabulary.isError(first)) {
            for (CsvCell cell : row.cells()) {
                postpone(cell.quoted() ? cell.raw() : cell.text());
            }
            return true;
        }
        Column.Kind kind =
                slots[0] < 0 ? Column.Kind.UNDECIDED : columns.get(slots[0]).kind();
        boolean textColumn = kind == Column.Kind.TEXT || kind == Column.Kind.DECLARED_TEXT;
        boolean numbered = CsvCell.isNumber(first.substring(1));
        if (row.hasNumber() && kind != Column.Kind.NUMERIC && (textColumn || !numbered)) {
            throw report.error(
                    line(),
                    0,
                    Excerpt.of(first) + " may start a comment or a row; say which with CsvOptions.withComments");
        }
        if (!commentedRowNoted
                && (row.hasNumber()
                        || numbered
                        || (kind != Column.Kind.NUMERIC && !row.text().contains(" ")))) {
            commentedRowNoted = true;
            report.warn(
                    line(),
                    Excerpt.of("#" + text)
                            + " is taken as a comment, though it has the cells of a row; if such lines are rows, use CsvOptions.withComments(false)");
        }
        return false;
    }

    private void addEmptyRows() throws TensorFormatException {
        long[] gaps = new long[emptyRows == 0 ? 0 : values.length];
        for (; emptyRows > 0; emptyRows--) {
            for (int slot = 0; slot < columns.size(); slot++) {
                gaps[slot * parts] = columns.get(slot).add(firstEmptyLine, "", rows, slot * parts);
            }
            rows.add(gaps);
        }
    }

    private void addRow() throws TensorFormatException {
        for (int slot = 0; slot < waiting.length; slot++) {
            Column column = columns.get(slot);
            String cell = column.position < cells ? waiting[slot] : "";
            if (cell != null) {
                values[slot * parts] = column.add(line(), cell, rows, slot * parts);
                if (parts == 2) {
                    values[slot * parts + 1] = column.imaginary();
                }
                waiting[slot] = null;
                floatSlots[column.position] = column.kind() == Column.Kind.NUMERIC && parseInPlace ? slot : -1;
                digits[column.position] = column.digits.areWhole() ? column.digits : null;
            }
        }
        mark = style.mark();
        rows.add(values);
    }

    /** Ends the table and returns its rows. */
    Rows finish() throws TensorFormatException {
        style.finish();
        for (Column column : columns) {
            column.finish();
        }
        report.padding.add(firstEmptyLine, emptyRows);
        Totals.check(columns, rows, report);
        return rows;
    }
}
