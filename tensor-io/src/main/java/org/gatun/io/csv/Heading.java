package org.gatun.io.csv;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.Cells.Look;
import org.gatun.io.csv.Dialect.Row;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Finds what stands above a table's data: a title, then perhaps a header, which has text above numbers. */
final class Heading {
    private static final String SETTLE_HEADER = "; say which with CsvOptions.withHeader";

    private final Splitting table;
    private final CsvSettings settings;
    private final Report report;
    private final List<Row> content;
    private final int width;
    private final boolean[] numeric;
    private @Nullable Row header;
    private long lastLine;

    Heading(Splitting table, CsvSettings settings, Report report) throws TensorFormatException {
        this.table = table;
        this.settings = settings;
        this.report = report;
        content = table.rows().stream().filter(Row::hasContent).toList();
        width = table.width();
        numeric = new boolean[width];
        for (int column = 0; column < width; column++) {
            numeric[column] = isNumeric(column);
        }
        find();
    }

    /** Returns the row of names, if there is one. */
    @Nullable
    Row header() {
        return header;
    }

    /** Returns the last line of the sample that is not data. */
    long lastLine() {
        return lastLine;
    }

    private boolean isNumeric(int column) {
        // The first row may be the header, so it counts only if it is alone.
        List<Look> looks = table.regular().stream()
                .skip(table.regular().size() > 1 ? 1 : 0)
                .map(row -> look(row, column))
                .toList();
        long numbers = looks.stream().filter(Look.NUMBER::equals).count();
        return numbers >= looks.stream().filter(Look.TEXT::equals).count();
    }

    private Look look(Row row, int column) {
        return Cells.look(row.cell(column), settings.missing);
    }

    /** Counts the cells of one look in the numeric columns. */
    private long count(Row row, Look look) {
        return IntStream.range(0, width)
                .filter(column -> numeric[column] && look(row, column) == look)
                .count();
    }

    private void find() throws TensorFormatException {
        int usedWidth = table.regular().stream().mapToInt(Row::usedWidth).max().orElse(0);
        int first = -1;
        for (int i = 0; i < content.size(); i++) {
            Row row = content.get(i);
            if (row.width() < usedWidth || row.usedWidth() > width || isTitle(row)) {
                continue;
            }
            // Rows of text that a blank line parts from the header are a title, whatever their width.
            boolean named = count(row, Look.TEXT) > 0;
            if (first < 0 || (named && followsBlankLine(row))) {
                first = i;
            }
            if (!named) {
                break;
            }
        }
        first = Math.max(0, first);
        Row top = content.get(first);
        boolean isHeader = settings.header != null ? settings.header : isHeader(top);
        if (first > 0 && count(top, Look.TEXT) == 0 && isRowNamesHeader(content.get(first - 1))) {
            Row names = content.get(--first);
            List<String> cells = IntStream.range(-1, names.width())
                    .mapToObj(column -> column < 0 ? "" : names.cell(column))
                    .toList();
            useHeader(new Row(names.line(), cells, false));
        } else if (isHeader) {
            useHeader(top);
        }
        skipTitle(content.subList(0, first));
        if (header == null && settings.header == null) {
            findCommentedHeader(top);
        }
    }

    private boolean followsBlankLine(Row row) {
        Row before = table.rows().get(table.rows().indexOf(row) - 1);
        return !before.comment() && !before.hasContent();
    }

    /** One piece of text at the left, as a spreadsheet saves a title: padded with delimiters or not. */
    private boolean isTitle(Row row) {
        boolean alone = width > 1 && row.usedWidth() == 1 && look(row, 0) == Look.TEXT;
        if (!alone || row.width() == 1) {
            return alone;
        }
        int next = content.indexOf(row) + 1;
        return (width > 2 && numeric[0]) || (next < content.size() && count(content.get(next), Look.TEXT) > 0);
    }

    /** R writes no name above its column of row names. */
    private boolean isRowNamesHeader(Row row) {
        return !Boolean.FALSE.equals(settings.header)
                && width > 2
                && row.width() == width - 1
                && !numeric[0]
                && row.cells().stream().allMatch(cell -> Cells.look(cell, settings.missing) == Look.TEXT);
    }

    private boolean isHeader(Row top) throws TensorFormatException {
        long names = count(top, Look.TEXT);
        long numbers = count(top, Look.NUMBER);
        if (names > 0 && numbers > 0) {
            int column = IntStream.range(0, width)
                    .filter(i -> numeric[i] && look(top, i) == Look.TEXT)
                    .findFirst()
                    .orElseThrow();
            throw report.error(
                    top.line(),
                    column,
                    Excerpt.of(top.cell(column)) + " is text among numbers, so this line may be a header or data"
                            + SETTLE_HEADER);
        }
        if (names == 0 && isNumberedHeader(top)) {
            throw report.error(top.line(), 0, Excerpt.of(top.cells()) + " may be a header or data" + SETTLE_HEADER);
        }
        if (names == 0 && numbers == 0 && count(top, Look.MISSING) == 0) {
            report.note(top.line(), "taken as the header of a table of text; CsvOptions.withHeader overrules that");
            return true;
        }
        return names > 0;
    }

    /** Consecutive years, or the 0, 1, 2 of an unnamed data frame, above rows that hold something else. */
    private boolean isNumberedHeader(Row top) {
        double[] values = numbers(top);
        boolean years = values.length >= 2 && isYear(values[0]);
        boolean positions = values.length >= 3 && values[0] == 0;
        if (!(years || positions)
                || String.join("", top.cells()).contains(".")
                || IntStream.range(0, values.length).anyMatch(i -> values[i] != values[0] + i)) {
            return false;
        }
        return table.regular().stream()
                .flatMapToDouble(row -> Arrays.stream(numbers(row)))
                .anyMatch(value -> years ? !isYear(value) : value != Math.rint(value));
    }

    private double[] numbers(Row row) {
        return IntStream.range(0, width)
                .filter(column -> numeric[column] && look(row, column) == Look.NUMBER)
                .mapToDouble(column -> Numbers.parse(row.cell(column).replace(',', '.'), '.'))
                .toArray();
    }

    private static boolean isYear(double value) {
        return value >= 1900 && value <= 2100;
    }

    private void useHeader(Row row) {
        header = row;
        lastLine = table.rows().stream()
                .mapToLong(next -> next.line() - 1)
                .filter(line -> line >= row.line())
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    private void skipTitle(List<Row> title) throws TensorFormatException {
        for (Row row : title) {
            boolean allNumbers = row.cells().stream().allMatch(cell -> Cells.look(cell, settings.missing) != Look.TEXT);
            if (header == null && (allNumbers || row.filled() > 1)) {
                throw report.error(
                        row.line(),
                        Math.min(row.width(), width),
                        "the line has " + row.width() + " cells but the rows below have " + width
                                + "; complete it, or pass over a title with CsvOptions.withSkipLines");
            }
            if (width == 2 && settings.delimiter == null && header == null && mayBeDecimalCommas()) {
                throw report.error(
                        table.regular().getFirst().line(),
                        0,
                        "under the single name " + Excerpt.of(row.cell(0)) + ", a comma may part two columns or mark"
                                + " decimals; say which with CsvOptions.withDelimiter(',') or withDecimalMark(',')");
            }
            report.note(row.line(), "passed over as a title: " + Excerpt.of(String.join(" ", row.cells())));
            lastLine = Math.max(lastLine, row.line());
        }
    }

    private boolean mayBeDecimalCommas() {
        return table.dialect().delimiter() == ','
                && table.regular().stream()
                        .allMatch(row -> String.join(",", row.cells()).matches("-?\\d+,\\d+"));
    }

    /** {@code numpy.savetxt} writes its header as a comment. */
    private void findCommentedHeader(Row top) {
        int index = table.rows().indexOf(top);
        if (index == 0 || !table.rows().get(index - 1).comment()) {
            return;
        }
        Row comment = table.rows().get(index - 1);
        String text = comment.cell(0);
        Row names = table.dialect().uncommented(comment.line(), text);
        boolean prose = text.contains(", ") || (width == 1 && text.strip().contains(" "));
        if (!prose && names.width() == width && count(names, Look.NUMBER) == 0 && count(names, Look.TEXT) > 0) {
            useHeader(names.cell(0).isEmpty() ? table.dialect().uncommented(comment.line(), "#" + text) : names);
        }
    }
}
