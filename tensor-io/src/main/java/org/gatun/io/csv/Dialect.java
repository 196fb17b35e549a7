package org.gatun.io.csv;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;

/**
 * How lines split into cells.
 *
 * @param spacedQuotes whether spaces stand between quotes and delimiters, which needs FastCSV's slower parser
 */
record Dialect(char delimiter, boolean comments, boolean spacedQuotes) {
    private static final int SAMPLE_ROWS = 200;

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

    /** Splits the first rows of {@code text} leniently, up to any fault, which the real pass will report. */
    List<Row> rows(String text) {
        List<Row> rows = new ArrayList<>();
        int withContent = 0;
        CsvRecordHandler unlimited = CsvRecordHandler.of(limits -> limits.maxFields(Integer.MAX_VALUE));
        try {
            for (CsvRecord record :
                    parser().allowExtraCharsAfterClosingQuote(!spacedQuotes).build(unlimited, text)) {
                List<String> cells = record.getFields().stream()
                        .filter(cell -> record.isComment() || delimiter != ' ' || !cell.isEmpty())
                        .map(cell -> record.isComment() ? cell : Cells.trim(cell))
                        .toList();
                rows.add(new Row(record.getStartingLineNumber(), cells, record.isComment()));
                if (rows.getLast().hasContent() && ++withContent == SAMPLE_ROWS) {
                    break;
                }
            }
        } catch (CsvParseException e) {
            return rows;
        }
        return rows;
    }

    /** Splits a comment's text as if it were a row. */
    Row uncommented(long line, String comment) {
        List<Row> rows = new Dialect(delimiter, false, spacedQuotes).rows(comment);
        return new Row(line, rows.isEmpty() ? List.of() : rows.getFirst().cells(), false);
    }
}
