package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gatun.io.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * What stands above the data in one reading of the sample: title rows, then perhaps a header.
 *
 * @param titles how many of the table's rows with content are a title
 */
record Heading(Splitting table, int titles, Header header) {
    enum Header {
        NONE(0),
        NAMES(1),
        /** Fewer names than cells: the first cells name their row, as R writes. */
        ROW_NAMES(1),
        /** Names, and a row of units below them. */
        UNITS(2),
        /** Names that run over two lines. */
        STACKED(2),
        /** Two lines of names, then the name of the first column alone, as pandas writes. */
        INDEXED(3);

        final int rows;

        Header(int rows) {
            this.rows = rows;
        }
    }

    /** Returns the first row below the title. */
    SampleRow top() {
        return table.content.get(titles);
    }

    List<SampleRow> data() {
        return table.content.subList(titles + header.rows, table.content.size());
    }

    /** Returns how many columns hold the names of rows. */
    int rowNames() {
        return header == Header.ROW_NAMES ? table.usedWidth - top().width() : 0;
    }

    /** Returns the header, with a cell above each column. */
    SampleRow names() {
        List<CsvCell> cells = new ArrayList<>(Collections.nCopies(rowNames(), CsvCell.EMPTY));
        cells.addAll(top().cells());
        String group = "";
        for (int column = 0;
                (header == Header.STACKED || header == Header.INDEXED) && column < cells.size();
                column++) {
            group = cells.get(column).isEmpty() ? group : cells.get(column).text();
            String name =
                    (group + " " + table.content.get(titles + 1).cell(column).text()).strip();
            cells.set(column, new CsvCell(name, name, false, CsvCell.Form.WORD));
        }
        if (header == Header.INDEXED) {
            cells.set(0, table.content.get(titles + 2).cell(0));
        }
        return new SampleRow(top().line(), cells);
    }

    /** Returns the names in a comment just above the data, which is where {@code numpy.savetxt} writes its header. */
    @Nullable
    SampleRow commentedNames() {
        SampleRow comment = table.above(top());
        if (header != Header.NONE || !comment.comment()) {
            return null;
        }
        String text = comment.cell(0).text();
        SampleRow names = table.dialect.uncommented(comment.line(), text);
        boolean prose = text.contains(", ") || (table.width == 1 && text.strip().contains(" "));
        if (prose
                || names.width() != table.width
                || table.hasValue(names)
                || table.strayWords(names).isEmpty()) {
            return null;
        }
        return names.cell(0).isEmpty() ? table.dialect.uncommented(comment.line(), "#" + text) : names;
    }

    /** Returns the last line that is not data. Empty rows below a title are its padding; below a header they are gaps. */
    long lastLine() {
        if (header != Header.NONE) {
            return table.content.get(titles + header.rows - 1).lastLine();
        }
        return titles == 0 ? 0 : top().line() - 1;
    }

    /** Says what this reading takes a row with content for. */
    String role(int index) {
        if (index < titles) {
            return "a title";
        } else if (index >= titles + header.rows) {
            return "data";
        }
        return index == titles ? "the header" : header == Header.UNITS ? "units" : "a part of the header";
    }

    /** Notes what is passed over and assumed, down to the last line that is not data. */
    void note(long lastLine, long headerLine, Report report) {
        for (SampleRow row : table.rows) {
            if (row.line() > lastLine) {
                break;
            } else if (row.comment() && row.line() != headerLine) {
                report.comments.add(row.line());
            } else if (!row.hasContent() && row.width() > 1) {
                report.padding.add(row.line());
            } else if (row.hasContent() && row.line() < top().line()) {
                report.note(row.line(), "passed over as a title" + (row.faulty() ? "" : ": " + Excerpt.of(row.text())));
            }
        }
        SampleRow second = table.content.get(titles + Math.max(0, header.rows - 1));
        switch (header) {
            case UNITS ->
                report.note(second.line(), "passed over as the units of the columns: " + Excerpt.of(second.texts()));
            case STACKED ->
                report.warn(
                        second.line(),
                        Excerpt.of(second.texts()) + " is taken as the header's second line; if"
                                + " the line above is a title, use CsvOptions.withSkipLines, and if this one is data, withMissingValues");
            case ROW_NAMES ->
                report.note(
                        top().line(),
                        "the header has " + top().width() + " names for " + table.usedWidth
                                + " cells, so the first of each row are taken as its name, and as text");
            case INDEXED -> report.note(top().line(), "this line and the next two are taken as the header");
            case NAMES, NONE -> {}
        }
        if (table.dialect.comments() == Dialect.Comments.ROWS) {
            report.note(
                    "the lines that start with # are taken as rows; to overrule that, use CsvOptions.withComments(true)");
        }
    }
}
