package org.gatun.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How lines split into cells.
 *
 * @param spacedQuotes whether spaces stand between quotes and delimiters, which needs FastCSV's slower parser
 */
record Dialect(char delimiter, Comments comments, boolean spacedQuotes, Set<String> missing) {
    /** The delimiter of a single column whose cells hold commas. */
    static final char UNSPLIT = '\u001f';

    static final String USUAL_DELIMITERS = "\t;,|";

    private static final int SAMPLE_ROWS = 200;
    private static final int MAX_FAULTS = 4;

    /** What {@code #} starts. */
    enum Comments {
        NONE,
        /** A comment, at the start of a line. */
        LINES,
        /** A comment, after a row too. */
        TRAILING,
        /** A row, if the line has a row's cells; else a comment. */
        ROWS
    }

    static Dialect of(char delimiter, Comments comments, String sample, CsvSettings settings) {
        boolean spacedQuotes = delimiter > ' '
                && sample.indexOf('"') >= 0
                && (sample.contains(delimiter + " \"") || sample.contains("\" " + delimiter));
        return new Dialect(delimiter, comments, spacedQuotes, settings.missing);
    }

    CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentStrategy(comments == Comments.NONE ? CommentStrategy.NONE : CommentStrategy.READ)
                .trimWhitespacesAroundQuotes(spacedQuotes)
                .skipEmptyLines(false)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
    }

    /** Returns where a comment would start within an unquoted cell, or -1. */
    int commentStart(String cell) {
        int at = cell.indexOf('#');
        if (at < 0 || Vocabulary.isError(CsvCell.trim(cell))) {
            return -1;
        }
        char before = at == 0 ? delimiter : cell.charAt(at - 1);
        return before == ' ' || before == '\t' || Character.isDigit(before) ? at : -1;
    }

    /** Splits the first rows of {@code text}. A line with faulty quotes is only marked: the real pass reports it. */
    List<SampleRow> rows(String text) {
        List<SampleRow> rows = new ArrayList<>();
        long linesBefore = 0;
        for (int faults = 0; faults < MAX_FAULTS; faults++) {
            Collector collector = new Collector(linesBefore);
            String rest = faults == 0 ? text : text.lines().skip(linesBefore).collect(Collectors.joining("\n"));
            try {
                int withContent = 0;
                for (SampleRow row : parser().build(collector, rest)) {
                    rows.add(row);
                    if (row.hasContent() && ++withContent == SAMPLE_ROWS) {
                        break;
                    }
                }
                break;
            } catch (CsvParseException e) {
                linesBefore = collector.line;
                rows.add(new SampleRow(linesBefore, List.of(), false, true));
            }
        }
        return rows;
    }

    /** Splits a comment's text as if it were a row. */
    SampleRow uncommented(long line, String comment) {
        List<SampleRow> rows = new Dialect(delimiter, Comments.NONE, spacedQuotes, missing).rows(comment);
        return new SampleRow(line, rows.isEmpty() ? List.of() : rows.getFirst().cells());
    }

    /** Says whether the text after a line's first {@code #} could continue a cell. */
    static boolean mayBeRow(String comment) {
        return !comment.isEmpty() && !comment.startsWith(" ");
    }

    private final class Collector extends AbstractBaseCsvCallbackHandler<SampleRow> {
        private final long linesBefore;
        private final List<CsvCell> cells = new ArrayList<>();
        private long line;
        private boolean commented;

        Collector(long linesBefore) {
            this.linesBefore = linesBefore;
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = linesBefore + startingLine;
            cells.clear();
            commented = false;
        }

        @Override
        protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
            if (commented) {
                return;
            }
            String cell = new String(text, offset, length);
            int end = comments == Comments.TRAILING && !quoted ? commentStart(cell) : -1;
            commented = end >= 0;
            if ((commented ? end : length) > 0 || quoted || delimiter != ' ') {
                cells.add(CsvCell.of(commented ? cell.substring(0, end) : cell, quoted, missing));
            }
        }

        @Override
        protected void handleComment(char[] text, int offset, int length) {
            String comment = new String(text, offset, length);
            cells.add(new CsvCell(comment, comment, false, CsvCell.Form.WORD));
        }

        @Override
        protected SampleRow buildRecord() {
            return new SampleRow(line, List.copyOf(cells), getRecordType() == RecordType.COMMENT, false);
        }
    }
}
