package org.gatun.io.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gatun.io.bytes.Input;
import org.gatun.io.csv.Dialect.Row;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.TextReader;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Reads a table in one pass: finds its layout in the first lines, then parses the rest as it streams by. */
public final class TableReader {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

    private TableReader() {}

    public static Columns read(Input input, CsvSettings settings) throws IOException {
        TextReader text = TextReader.open(input, settings.charset);
        Sample sample = new Sample(input, text, settings.skipLines);
        Report report = new Report(input, text, sample);
        Splitting table = split(sample, settings, report);
        Heading heading = new Heading(table, settings, report);
        Row header = heading.header();
        Plan plan = Plan.of(table, header, settings);
        NumberStyle style = new NumberStyle(table, settings, report);
        List<Column> columns = plan.columns(style, report);
        if (header != null) {
            for (Column column : columns) {
                report.checkDecoding(header.line(), column.position(), header.cell(column.position()));
            }
            report.useNames(plan.names());
        }
        sample.dropLines(heading.lastLine());
        try (Scope scope = Scope.open()) {
            RowHandler handler = new RowHandler(plan, columns, style, report);
            parse(sample.reader(), plan.dialect(), handler, input, report);
            Rows rows = handler.finish();
            input.finish();
            return assemble(plan, columns, rows, scope, report);
        }
    }

    private static Columns assemble(Plan plan, List<Column> columns, Rows rows, Scope scope, Report report) {
        List<String> names = new ArrayList<>();
        Map<String, Tensor> words = new LinkedHashMap<>();
        IntStream.Builder numeric = IntStream.builder();
        for (int slot = 0; slot < columns.size(); slot++) {
            Column column = columns.get(slot);
            if (plan.settings().columns.isEmpty() && column.position() >= plan.requiredWidth() && column.isBlank()) {
                report.note("passed over column " + (column.position() + 1) + ", which has no name and no values");
                continue;
            }
            names.add(plan.names().get(column.position()));
            if (!column.isText()) {
                numeric.add(slot);
                continue;
            }
            List<String> cells = column.text();
            words.put(names.getLast(), scope.keep(Tensor.of(cells.toArray(String[]::new))));
            if (!cells.isEmpty() && TOTAL.matcher(cells.getLast()).matches()) {
                report.note("the last row, " + Excerpt.of(cells.getLast()) + ", looks like a sum but is kept as data");
            }
        }
        Tensor values = scope.keep(rows.toTensor(numeric.build().toArray(), plan.settings().dtype));
        return new Columns(values, names, words, plan.hasHeader(), report.notes());
    }

    private static Splitting split(Sample sample, CsvSettings settings, Report report) throws IOException {
        char hint = sample.takeDelimiterHint();
        char delimiter = settings.delimiter != null ? settings.delimiter : hint;
        Splitting table = delimiter == 0
                ? Splitting.detect(sample.text(), settings)
                : Splitting.of(delimiter, sample.text(), settings);
        if (table.width() == 0) {
            throw report.error(
                    table.rows().stream().anyMatch(Row::comment)
                            ? "holds only # comments; if those lines are rows, use CsvOptions.withComments(false)"
                            : "holds no rows: it is empty, or a quote in its first row is never closed");
        }
        return table;
    }

    private static void parse(Reader text, Dialect dialect, RowHandler handler, Input input, Report report)
            throws IOException {
        try {
            for (RowHandler row : dialect.parser()
                    .maxBufferSize(input.options().maxHeaderBytes())
                    .build(handler, text)) {
                row.commit();
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            // FastCSV wraps whatever is thrown beneath it, a progress listener's exception included.
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (!(cause instanceof CsvParseException)) {
                throw cause instanceof RuntimeException unchecked ? unchecked : e;
            }
            String reason = String.valueOf(cause.getMessage()).replaceFirst("(?s) \\(record .*", "");
            throw report.error(
                    handler.line(),
                    handler.column(),
                    "cannot be split into cells, " + Excerpt.of(reason) + "; close each quote and double those inside"
                            + " a cell, or for a very long cell raise ReadOptions.withMaxHeaderBytes");
        }
    }
}
