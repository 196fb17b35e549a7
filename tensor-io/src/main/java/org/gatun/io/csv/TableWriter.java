package org.gatun.io.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import org.gatun.io.bytes.KeptOpen;
import org.gatun.io.text.Excerpt;
import org.gatun.tensor.Tensor;

/** Writes numbers so that they read back exactly, and text so that no spreadsheet runs it. */
public final class TableWriter {
    /** Quotes what would otherwise be trimmed, vanish as a blank line, or be cut short by NumPy as a comment. */
    private static final QuoteStrategy QUOTES = new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int field) {
            return true;
        }

        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.contains("#") || Cells.trim(value).length() != value.length();
        }
    };

    private final char delimiter;
    private final char decimalMark;
    private final Charset charset;
    private final CharsetEncoder encoder;
    private final Pattern formulaStart;

    private TableWriter(CsvSettings settings) {
        decimalMark = Objects.requireNonNullElse(settings.decimalMark, '.');
        delimiter = Objects.requireNonNullElse(settings.delimiter, decimalMark == ',' ? ';' : ',');
        charset = Objects.requireNonNullElse(settings.charset, StandardCharsets.UTF_8);
        encoder = charset.newEncoder();
        // A spreadsheet that expects another delimiter starts a cell after that one too, quotes or not.
        String cellBreaks = ",;\t\r\n".replace(String.valueOf(delimiter), "");
        formulaStart = Pattern.compile("(^|[" + cellBreaks + "])(?=[\\h\"]*+[=+\\-@\uff1d\uff0b\uff0d\uff20])");
    }

    public static void write(Columns table, CsvSettings settings, OutputStream out) throws IOException {
        TableWriter writer = new TableWriter(settings);
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(writer.delimiter)
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QUOTES)
                .build(new OutputStreamWriter(new KeptOpen(out), writer.charset))) {
            if (Objects.requireNonNullElse(settings.header, table.hasHeader())) {
                csv.writeRecord(table.names().stream().map(writer::text).toList());
            }
            writer.writeRows(table, csv);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void writeRows(Columns table, CsvWriter csv) {
        List<LongFunction<String>> columns = new ArrayList<>();
        int numeric = 0;
        for (String name : table.names()) {
            Tensor text = table.text().get(name);
            columns.add(
                    text != null
                            ? row -> text(text.getString(row))
                            : numbers(table.values().select(1, numeric++)));
        }
        String[] cells = new String[columns.size()];
        for (long row = 0; row < table.values().size(0); row++) {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = columns.get(i).apply(row);
            }
            csv.writeRecord(cells);
        }
    }

    private LongFunction<String> numbers(Tensor column) {
        return switch (column.dtype()) {
            case BOOL -> row -> column.getBoolean(row) ? "1" : "0";
            case UINT64 -> row -> Long.toUnsignedString(column.getLong(row));
            case FLOAT64 -> row -> fraction(Double.toString(column.getDouble(row)));
            case FLOAT32, FLOAT16, BFLOAT16 -> row -> fraction(Float.toString((float) column.getDouble(row)));
            default -> row -> Long.toString(column.getLong(row));
        };
    }

    private String fraction(String java) {
        return switch (java) {
            case "NaN" -> "nan";
            case "Infinity" -> "inf";
            case "-Infinity" -> "-inf";
            default -> java.replace('.', decimalMark);
        };
    }

    private String text(String cell) {
        if (!encoder.canEncode(cell)) {
            throw new IllegalArgumentException("Csv.write: " + charset + " cannot encode " + Excerpt.of(cell)
                    + "; correct the text, or pick another charset");
        }
        return formulaStart.matcher(cell).replaceAll("$1'");
    }
}
