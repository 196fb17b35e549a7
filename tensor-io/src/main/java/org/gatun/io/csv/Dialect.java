package org.gatun.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * How lines split into cells.
 *
 * @param spacedQuotes whether spaces stand between quotes and delimiters, which needs FastCSV's slower parser
 */
record Dialect(char delimiter, boolean comments, boolean spacedQuotes) {
    private static final int SAMPLE_ROWS = 200;
    private static final int MAX_FAULTS = 4;

    /** One record of the sample, trimmed; a comment is one cell. */
    record Row(long line, List<String> cells, boolean comment) {
        int width() {
            return cells.size();
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        boolean hasContent() {
            return !comment && filled() > 0;
        }

        /** Returns the width without empty cells at the end. */
        int usedWidth() {
            int width = width();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        String cell(int column) {
            return column < width() ? cells.get(column) : "";
        }
    }

    static Dialect of(char delimiter, String sample, CsvSettings settings) {
        boolean spacedQuotes =
                delimiter > ' ' && (sample.contains(delimiter + " \"") || sample.contains("\" " + delimiter));
        return new Dialect(delimiter, !Boolean.FALSE.equals(settings.comments), spacedQuotes);
    }

    CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentStrategy(comments ? CommentStrategy.READ : CommentStrategy.NONE)
                .trimWhitespacesAroundQuotes(spacedQuotes)
                .skipEmptyLines(false)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
    }

    /** Splits the first rows of {@code text}. A line with faulty quotes is left blank: the real pass reports it. */
    List<Row> rows(String text) {
        List<Row> rows = new ArrayList<>();
        long linesBefore = 0;
        for (int faults = 0; faults < MAX_FAULTS; faults++) {
            Collector collector = new Collector(delimiter, linesBefore);
            String rest = faults == 0 ? text : text.lines().skip(linesBefore).collect(Collectors.joining("\n"));
            try {
                int withContent = 0;
                for (Row row : parser().build(collector, rest)) {
                    rows.add(row);
                    if (row.hasContent() && ++withContent == SAMPLE_ROWS) {
                        break;
                    }
                }
                break;
            } catch (CsvParseException e) {
                linesBefore = collector.line;
                rows.add(new Row(linesBefore, List.of(), false));
            }
        }
        return rows;
    }

    /** Splits a comment's text as if it were a row. */
    Row uncommented(long line, String comment) {
        List<Row> rows = new Dialect(delimiter, false, spacedQuotes).rows(comment);
        return new Row(line, rows.isEmpty() ? List.of() : rows.getFirst().cells(), false);
    }

    private static final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
        private final char delimiter;
        private final long linesBefore;
        private final List<String> cells = new ArrayList<>();
        private long line;

        Collector(char delimiter, long linesBefore) {
            this.delimiter = delimiter;
            this.linesBefore = linesBefore;
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = linesBefore + startingLine;
            cells.clear();
        }

        @Override
        protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
            if (length > 0 || quoted || delimiter != ' ') {
                cells.add(Cells.trim(new String(text, offset, length)));
            }
        }

        @Override
        protected void handleComment(char[] text, int offset, int length) {
            cells.add(new String(text, offset, length));
        }

        @Override
        protected Row buildRecord() {
            return new Row(line, List.copyOf(cells), getRecordType() == RecordType.COMMENT);
        }
    }
}
