package org.gatun.io.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import org.gatun.io.text.Excerpt;
import org.gatun.tensor.Tensor;

/** Spells a table: numbers so that they read back exactly, and text so that no spreadsheet runs it. */
final class TableText {
    final Charset charset;
    /** The text columns that could pass for numbers, and so are quoted throughout. */
    final BitSet marked = new BitSet();

    private final Columns table;
    private final boolean explicit;
    private final boolean header;
    private final char delimiter;
    private final char decimalMark;
    private final CharsetEncoder encoder;
    private final Pattern formulaStart;
    private final BitSet textColumns = new BitSet();
    private final List<LongFunction<String>> columns = new ArrayList<>();

    /** If {@code explicit}, all text is quoted, and a first row of data starts with a sign, which no name does. */
    TableText(Columns table, CsvSettings settings, boolean explicit) {
        this.table = table;
        this.explicit = explicit;
        header = Objects.requireNonNullElse(settings.header, table.hasHeader());
        decimalMark = Objects.requireNonNullElse(settings.decimalMark, '.');
        delimiter = Objects.requireNonNullElse(settings.delimiter, decimalMark == ',' ? ';' : ',');
        charset = Objects.requireNonNullElse(settings.charset, StandardCharsets.UTF_8);
        encoder = charset.newEncoder();
        // A spreadsheet that expects another delimiter starts a cell after that one too, quotes or not.
        String cellBreaks = ",;\t\r\n".replace(String.valueOf(delimiter), "");
        formulaStart = Pattern.compile("(^|[" + cellBreaks + "])(?=[\\h\"]*+[=+\\-@\uff1d\uff0b\uff0d\uff20])");
        int numeric = 0;
        for (String name : table.names()) {
            Tensor text = table.text().get(name);
            textColumns.set(columns.size(), text != null);
            marked.set(columns.size(), text != null && mayPassForNumbers(text));
            columns.add(
                    text != null
                            ? row -> text(text.getString(row))
                            : numbers(table.values().select(1, numeric++)));
        }
    }

    private static boolean mayPassForNumbers(Tensor column) {
        CsvSettings defaults = new CsvSettings();
        boolean words = false;
        for (long row = 0; row < column.size(); row++) {
            CsvCell cell = CsvCell.of(column.getString(row), false, defaults.missing);
            if (cell.isNumber()) {
                return true;
            }
            words |= cell.isWord();
        }
        return !words;
    }

    Directive directive() {
        return new Directive(delimiter, header, columns.size(), textColumns);
    }

    /** Returns the names as they are written. */
    List<String> names() {
        return header ? table.names().stream().map(this::text).toList() : table.names();
    }

    /** Says whether the last row would be taken for a spreadsheet's padding. */
    boolean endsInEmptyRow() {
        long last = table.values().size(0) - 1;
        return last >= 0
                && columns.size() > 1
                && columns.stream().allMatch(column -> column.apply(last).isEmpty());
    }

    /** Returns the whole text, which is made as it is read. */
    Reader open() {
        return new Lines();
    }

    private final class Lines extends Reader implements QuoteStrategy {
        private final StringWriter pending = new StringWriter();
        private final CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(delimiter)
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(this)
                .bufferSize(0)
                .build(pending);
        private final String[] cells = new String[columns.size()];
        private long row = header ? -1 : 0;
        private int taken;

        @Override
        public int read(char[] into, int offset, int length) {
            StringBuffer text = pending.getBuffer();
            if (taken == text.length()) {
                text.setLength(0);
                taken = 0;
                for (; row < table.values().size(0) && text.length() < length; row++) {
                    csv.writeRecord(row < 0 ? names().toArray(cells) : nextCells());
                }
            }
            int count = Math.min(length, text.length() - taken);
            text.getChars(taken, taken + count, into, offset);
            taken += count;
            return count == 0 && length > 0 ? -1 : count;
        }

        private String[] nextCells() {
            boolean sign = explicit && !header && row == 0;
            for (int i = 0; i < cells.length; i++) {
                cells[i] = columns.get(i).apply(row);
                if (sign && !textColumns.get(i)) {
                    cells[i] = CsvCell.isDigits(cells[i], 0) ? "+" + cells[i] : cells[i];
                    sign = false;
                }
            }
            return cells;
        }

        @Override
        public boolean quoteEmpty(int line, int field) {
            return true;
        }

        /** Quotes what would otherwise be trimmed, split, taken for a number, or cut short by NumPy as a comment. */
        @Override
        public boolean quoteValue(int line, int field, String value) {
            if (cells.length == 1 && value.contains(",")) {
                return true;
            } else if (row >= 0 && !textColumns.get(field)) {
                return false;
            }
            return explicit
                    || marked.get(field)
                    || value.contains("#")
                    || CsvCell.trim(value).length() != value.length()
                    || (row < 0 && CsvCell.isNumber(value));
        }

        @Override
        public void close() {}
    }

    private LongFunction<String> numbers(Tensor column) {
        return switch (column.dtype()) {
            case BOOL -> row -> column.getBoolean(row) ? "1" : "0";
            case UINT64 -> row -> Long.toUnsignedString(column.getLong(row));
            case FLOAT64 -> row -> fraction(Double.toString(column.getDouble(row)));
            case FLOAT32, FLOAT16, BFLOAT16 -> row -> fraction(shortest((float) column.getDouble(row)));
            case COMPLEX64, COMPLEX128 -> complex(numbers(column.real()), numbers(column.imag()));
            default -> row -> Long.toString(column.getLong(row));
        };
    }

    private static LongFunction<String> complex(LongFunction<String> real, LongFunction<String> imaginary) {
        return row -> {
            String second = imaginary.apply(row);
            return "(" + real.apply(row) + (second.startsWith("-") ? "" : "+") + second + "j)";
        };
    }

    private static String shortest(float value) {
        // Readers go by way of a double, and this float's shortest digits then round twice, to its neighbour.
        return Math.abs(value) == 7.038531e-26f ? Double.toString(value) : Float.toString(value);
    }

    private String fraction(String java) {
        // 1,234 could be a number of thousands, and so could 1.234 between semicolons; 1,2340 cannot.
        boolean doubtful = (decimalMark == ',' || delimiter == ';') && CsvCell.separator(java) != 0;
        return switch (java) {
            case "NaN" -> "nan";
            case "Infinity" -> "inf";
            case "-Infinity" -> "-inf";
            default -> (doubtful ? java + "0" : java).replace('.', decimalMark);
        };
    }

    private String text(String cell) {
        if (!encoder.canEncode(cell)) {
            throw new IllegalArgumentException("Csv.write: " + charset + " cannot encode " + Excerpt.of(cell)
                    + "; correct the text, or pick another charset");
        }
        CsvCell.Form form = CsvCell.form(cell);
        return form == CsvCell.Form.WHOLE || form == CsvCell.Form.POINT
                ? cell
                : formulaStart.matcher(cell).replaceAll("$1'");
    }
}
