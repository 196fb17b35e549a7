package org.gatun.io.csv;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.CsvCell.Form;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.gatun.tensor.DType;
import org.jspecify.annotations.Nullable;

/**
 * One column being read. Its first number or word decides whether it is numeric or text. Whole numbers turn into text
 * if a code follows them; any other word among numbers is refused.
 */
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

    final int position;
    final DType dtype;
    /** How the numbers so far were spelt, while they could still be codes. */
    final CodeSpelling digits = new CodeSpelling();

    private final CsvSettings settings;
    private final NumberStyle style;
    private final Report report;
    private final List<String> text = new ArrayList<>();
    private final Mixture mixture = new Mixture();
    private Kind kind;
    /** The first number; or, until there is one, the first gap in a column that must hold integers. */
    private @Nullable Place first;

    private long imaginary;

    /** A cell and its line. */
    record Place(long line, String cell) {}

    Column(int position, Kind kind, DType dtype, CsvSettings settings, NumberStyle style, Report report) {
        this.position = position;
        this.kind = kind;
        this.dtype = dtype;
        this.settings = settings;
        this.style = style;
        this.report = report;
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

    boolean holdsIntegers() {
        return dtype == DType.INT64 || dtype == DType.UINT64;
    }

    List<String> text() {
        return text;
    }

    /** Returns the bits of the imaginary part of the cell that was added last. */
    long imaginary() {
        return imaginary;
    }

    /**
     * Takes the next cell and returns its value, as a long or as a double's bits. Text is kept and has no value.
     *
     * @param slot where {@code rows} holds this column's earlier values
     */
    long add(long line, String cell, Rows rows, int slot) throws TensorFormatException {
        imaginary = 0;
        String trimmed = CsvCell.trim(cell);
        boolean missing = settings.missing.contains(trimmed);
        if (isText()) {
            return addText(line, cell, missing ? null : trimmed);
        }
        // "Nan" and "Inf" are also words, so they decide nothing.
        Double special = missing ? Double.valueOf(Double.NaN) : Numbers.nonFinite(CsvCell.plain(trimmed));
        if (special != null) {
            return addGap(line, cell, special);
        }
        String[] parts = dtype.isComplex() ? CsvCell.complexParts(CsvCell.plain(trimmed)) : null;
        String number = parts != null ? parts[0] : style.normalise(line, position, trimmed);
        if (number == null) {
            if (kind == Kind.NUMERIC) {
                turnIntoCodes(new Place(line, trimmed), rows, slot);
            }
            kind = Kind.TEXT;
            return addText(line, cell, trimmed);
        }
        if (kind == Kind.UNDECIDED) {
            finish();
            text.clear();
            kind = Kind.NUMERIC;
            first = new Place(line, trimmed);
        }
        digits.addNumber(trimmed);
        if (parts != null) {
            imaginary = part(line, parts[1]);
            return part(line, parts[0]);
        }
        return holdsIntegers() ? integer(line, number) : fraction(line, number);
    }

    private long addText(long line, String cell, @Nullable String trimmed) throws TensorFormatException {
        report.checkDecoding(line, position, cell);
        text.add(cell.isEmpty() ? "" : cell);
        if (trimmed != null && kind == Kind.TEXT) {
            mixture.add(line, trimmed);
        }
        return 0;
    }

    private long addGap(long line, String cell, double value) throws TensorFormatException {
        if (holdsIntegers() && kind == Kind.NUMERIC) {
            throw notAnInteger(line, cell);
        } else if (holdsIntegers() && first == null) {
            first = new Place(line, cell);
        }
        if (kind == Kind.UNDECIDED) {
            text.add(cell.isEmpty() ? "" : cell);
        }
        digits.addGap(cell, value);
        return Double.doubleToRawLongBits(value);
    }

    private void turnIntoCodes(Place word, Rows rows, int slot) throws TensorFormatException {
        report.checkDecoding(word.line, position, word.cell);
        Place number = first != null ? first : word;
        if (!digits.areExact() || !Vocabulary.isCode(word.cell)) {
            throw mixed(word, number);
        }
        for (long bits : rows.column(slot)) {
            text.add(digits.spell(holdsIntegers() ? (double) bits : Double.longBitsToDouble(bits)));
        }
        mixture.addWholeNumbers(number, text.size());
    }

    private TensorFormatException mixed(Place word, Place number) {
        String remedy = CsvCell.form(word.cell) == Form.COMPLEX
                ? "withDtype(DType.COMPLEX128)"
                : "withMissingValues, withTextColumns, withThousandsSeparator, withHeader or withSkipLines";
        return report.error(
                word.line,
                position,
                Excerpt.of(word.cell) + " is not a number, unlike " + Excerpt.of(number.cell) + " on line "
                        + report.fileLine(number.line) + "; correct the cell, or use CsvOptions." + remedy);
    }

    /** Refuses a gap among integers and measurements with a stray word, and warns of numbers that are left as text. */
    void finish() throws TensorFormatException {
        if (kind == Kind.UNDECIDED && first != null) {
            throw notAnInteger(first.line, first.cell);
        } else if (kind != Kind.TEXT) {
            return;
        }
        Place word = mixture.firstWord();
        Place number = mixture.firstNumber();
        if (word != null && number != null && !mixture.isText(text, settings.missing)) {
            throw mixed(word, number);
        }
        String remark = mixture.remark();
        if (remark != null) {
            report.warn(report.column(position) + " " + remark);
        }
    }

    private long part(long line, String part) throws TensorFormatException {
        Double special = Numbers.nonFinite(part);
        return special != null ? Double.doubleToRawLongBits(special) : fraction(line, part.replace(',', '.'));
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
                BigDecimal value = new BigDecimal(number);
                if (dtype == DType.INT64) {
                    return value.longValueExact();
                } else if (value.signum() >= 0) {
                    return value.signum() == 0 ? 0 : unsigned(value);
                }
            }
        } catch (ArithmeticException | NumberFormatException e) {
            throw notAnInteger(line, number);
        }
        throw notAnInteger(line, number);
    }

    private static long unsigned(BigDecimal value) {
        // The bound on the scale comes first, so that no huge power of ten is worked out.
        if (Math.abs((long) value.scale()) > MAX_INTEGER_LENGTH) {
            throw new ArithmeticException();
        }
        return value.toBigIntegerExact().add(BigInteger.valueOf(Long.MIN_VALUE)).longValueExact() ^ Long.MIN_VALUE;
    }

    private TensorFormatException notAnInteger(long line, String cell) {
        return report.error(
                line,
                position,
                Excerpt.of(cell) + " is not a 64-bit integer that " + dtype
                        + " holds; use CsvOptions.withDtype(DType.FLOAT64)");
    }
}
