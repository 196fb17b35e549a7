package org.gatun.io.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gatun.io.bytes.Input;
import org.gatun.io.csv.Dialect.Comments;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.TextReader;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Reads a table in one pass: finds its layout in the first lines, then parses the rest as it streams by. */
public final class TableReader {
    private TableReader() {}

    public static Columns read(Input input, CsvSettings settings) throws IOException {
        TextReader text = TextReader.open(input, settings.charset);
        Sample sample = new Sample(text, settings.skipLines, input.options().maxHeaderBytes());
        Report report = new Report(input, text, sample);
        if (!sample.isEnough()) {
            throw report.error(
                    "has too few rows in its first " + input.options().maxHeaderBytes()
                            + " characters to tell its layout; if it is a table, raise ReadOptions.withMaxHeaderBytes");
        }
        Directive directive = Directive.parse(sample.text());
        if (directive != null && directive.columns() == 0) {
            return withoutColumns(sample, directive, input, settings);
        }
        Plan plan = directive != null ? follow(directive, sample, settings, report) : detect(sample, settings, report);
        NumberStyle style = new NumberStyle(plan, report);
        List<Column> columns = plan.columns(style, report);
        SampleRow header = plan.header;
        if (header != null) {
            for (Column column : columns) {
                String given = header.cell(column.position).text();
                report.checkDecoding(header.line() - sample.lastDropped(), column.position, given);
                if (directive == null && !given.isEmpty() && !given.equals(plan.names.get(column.position))) {
                    report.note("the header repeats " + Excerpt.of(given) + ", so column " + (column.position + 1)
                            + " is called " + Excerpt.of(plan.names.get(column.position)));
                }
            }
            report.useNames(plan.names);
        }
        try (Scope scope = Scope.open()) {
            RowHandler handler = new RowHandler(plan, directive != null, columns, style, report);
            parse(sample.reader(), plan.dialect, handler, input, report);
            Rows rows = handler.finish();
            input.finish();
            return assemble(plan, columns, rows, scope, report);
        }
    }

    /** Reads a table whose every row is an empty line. */
    private static Columns withoutColumns(Sample sample, Directive directive, Input input, CsvSettings settings)
            throws IOException {
        sample.dropLines(directive.header() ? 2 : 1);
        Reader text = sample.reader();
        long rows = 0;
        for (int c = text.read(); c >= 0; c = text.read()) {
            if (c != '\n' && c != '\r') {
                throw input.error("has cells, though its first line says that it has no columns; remove that line");
            }
            rows += c == '\n' ? 1 : 0;
        }
        input.finish();
        Tensor values = Tensor.zeros(Objects.requireNonNullElse(settings.dtype, DType.FLOAT64), rows, 0);
        return new Columns(values, List.of(), Map.of(), directive.header(), List.of());
    }

    /** Finds the layout, and leaves the sample at the first line that may be data. */
    private static Plan detect(Sample sample, CsvSettings given, Report report) throws IOException {
        CsvSettings settings = given.clone();
        char hint = sample.takeDelimiterHint();
        if (hint != 0) {
            report.note(0, "passed over, as it names the delimiter");
            settings.delimiter = Objects.requireNonNullElse(given.delimiter, hint);
        }
        Heading heading = new LayoutChoice(sample.text(), settings).decide(report);
        Plan plan = new Plan(heading, settings);
        SampleRow header = plan.header;
        long lastLine = Math.max(heading.lastLine(), header == null ? 0 : header.line());
        heading.note(lastLine, header == null ? 0 : header.line(), report);
        if (header != null && heading.header() == Heading.Header.NONE) {
            report.note(
                    header.line(),
                    "this comment is taken as the header; to overrule that, use CsvOptions.withHeader(false)");
        }
        if (header != null && header.usedWidth() > plan.requiredWidth) {
            report.note(
                    header.line(), "the header has more names than the rows have cells, so the last columns have gaps");
        }
        sample.dropLines(lastLine);
        return plan;
    }

    private static Plan follow(Directive directive, Sample sample, CsvSettings settings, Report report) {
        report.note(1, "the layout is taken from this comment");
        sample.dropLines(1);
        char delimiter = Objects.requireNonNullElse(settings.delimiter, directive.delimiter());
        Plan plan = new Plan(
                new Dialect(delimiter, Comments.LINES, false, settings.missing), sample.text(), directive, settings);
        sample.dropLines(plan.header == null ? 0 : plan.header.lastLine());
        return plan;
    }

    private static Columns assemble(Plan plan, List<Column> columns, Rows rows, Scope scope, Report report) {
        List<String> names = new ArrayList<>();
        Map<String, Tensor> words = new LinkedHashMap<>();
        int[] numeric = new int[2 * columns.size()];
        int count = 0;
        DType dtype = columns.getFirst().dtype;
        for (int slot = 0; slot < columns.size(); slot++) {
            Column column = columns.get(slot);
            boolean unnamed =
                    plan.header == null || plan.header.cell(column.position).isEmpty();
            if (plan.settings.columns.isEmpty()
                    && column.position >= plan.requiredWidth
                    && unnamed
                    && column.isBlank()) {
                report.note("passed over column " + (column.position + 1) + ", which has no name and no values");
                continue;
            }
            names.add(plan.names.get(column.position));
            if (column.isText()) {
                words.put(names.getLast(), scope.keep(Tensor.of(column.text().toArray(new String[0]))));
            } else if (dtype.isComplex()) {
                numeric[count++] = 2 * slot;
                numeric[count++] = 2 * slot + 1;
            } else {
                numeric[count++] = slot;
            }
        }
        Tensor values = scope.keep(rows.toTensor(Arrays.copyOf(numeric, count), dtype));
        return new Columns(values, names, words, plan.header != null, report.finish());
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
