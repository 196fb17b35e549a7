package org.gatun.io.csv;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.gatun.io.TensorFormatException;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.gatun.tensor.DType;

/** One column being read. Its first number or word decides whether it is numeric or text, and it must stay so. */
final class Column {
    /** Below this every integer is a double. */
    static final double EXACT_LIMIT = 0x1p53;

    private static final int MAX_INTEGER_LENGTH = 400;

    enum Kind {
        UNDECIDED,
        NUMERIC,
        TEXT,
        DECLARED_TEXT
    }

    private final int position;
    private final CsvSettings settings;
    private final NumberStyle style;
    private final Report report;
    private final List<String> text = new ArrayList<>();
    private Kind kind;
    private long firstLine;
    private String firstCell = "";

    Column(int position, boolean declaredText, CsvSettings settings, NumberStyle style, Report report) {
        this.position = position;
        this.kind = declaredText ? Kind.DECLARED_TEXT : Kind.UNDECIDED;
        this.settings = settings;
        this.style = style;
        this.report = report;
    }

    int position() {
        return position;
    }

    Kind kind() {
        return kind;
    }

    boolean isText() {
        return kind == Kind.TEXT || kind == Kind.DECLARED_TEXT;
    }

    boolean isBlank() {
        return kind == Kind.UNDECIDED && text.stream().allMatch(String::isEmpty);
    }

    List<String> text() {
        return text;
    }

    /** Takes the next cell and returns its value, as a long or as a double's bits. Text is kept and has no value. */
    long add(long line, String cell) throws TensorFormatException {
        String trimmed = Cells.trim(cell);
        boolean missing = settings.missing.contains(trimmed);
        String number = missing || kind == Kind.DECLARED_TEXT ? null : style.normalise(line, position, trimmed);
        // "Nan" and "Inf" are also words, so they decide nothing.
        Double special = missing ? Double.valueOf(Double.NaN) : Numbers.nonFinite(Cells.plain(trimmed));
        if (number != null) {
            become(Kind.NUMERIC, line, trimmed);
            return settings.dtype == DType.INT64 ? integer(line, number) : fraction(line, number);
        }
        if (special == null && kind != Kind.DECLARED_TEXT) {
            report.checkDecoding(line, position, cell);
            become(Kind.TEXT, line, trimmed);
        } else if (kind == Kind.DECLARED_TEXT) {
            report.checkDecoding(line, position, cell);
        }
        if (kind != Kind.NUMERIC) {
            text.add(cell.isEmpty() ? "" : cell);
        }
        if (special != null && !isText() && firstLine == 0 && settings.dtype == DType.INT64) {
            firstLine = line;
            firstCell = trimmed;
        }
        if (kind == Kind.NUMERIC && settings.dtype == DType.INT64) {
            throw notAnInteger(line, trimmed);
        }
        return Double.doubleToRawLongBits(special == null ? Double.NaN : special);
    }

    private void become(Kind next, long line, String cell) throws TensorFormatException {
        if (kind == Kind.UNDECIDED) {
            if (next == Kind.NUMERIC) {
                finish();
                text.clear();
            }
            kind = next;
            firstLine = line;
            firstCell = cell;
        } else if (kind != next) {
            throw report.error(
                    line,
                    position,
                    Excerpt.of(cell) + (next == Kind.TEXT ? " is not a number" : " is a number") + ", unlike "
                            + Excerpt.of(firstCell) + " on line " + report.fileLine(firstLine)
                            + "; correct the cell, or use CsvOptions.withMissingValues, withTextColumns,"
                            + " withThousandsSeparator or withSkipLines");
        }
    }

    /** Refuses a gap that was seen before the column turned out to hold integers. */
    void finish() throws TensorFormatException {
        if (kind == Kind.UNDECIDED && firstLine != 0) {
            throw notAnInteger(firstLine, firstCell);
        }
    }

    private long fraction(long line, String number) throws TensorFormatException {
        double value = Numbers.parse(number, '.');
        if (Math.abs(value) >= EXACT_LIMIT
                && number.matches("[+-]?\\d++")
                && (Double.isInfinite(value)
                        || number.length() > MAX_INTEGER_LENGTH
                        || new BigDecimal(value).compareTo(new BigDecimal(number)) != 0)) {
            throw report.error(
                    line,
                    position,
                    Excerpt.of(number) + " would lose its last digits as a float; use"
                            + " CsvOptions.withDtype(DType.INT64), withTextColumns or withColumns");
        }
        return Double.doubleToRawLongBits(value);
    }

    private long integer(long line, String number) throws TensorFormatException {
        try {
            if (number.length() <= MAX_INTEGER_LENGTH) {
                return new BigDecimal(number).longValueExact();
            }
        } catch (ArithmeticException | NumberFormatException e) {
            throw notAnInteger(line, number);
        }
        throw notAnInteger(line, number);
    }

    private TensorFormatException notAnInteger(long line, String cell) {
        return report.error(
                line, position, Excerpt.of(cell) + " is not a 64-bit integer; use CsvOptions.withDtype(DType.FLOAT64)");
    }
}
