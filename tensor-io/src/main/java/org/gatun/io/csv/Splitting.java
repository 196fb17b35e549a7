package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gatun.io.csv.Dialect.Comments;

/** The sample as one dialect splits it, and the columns that its lower rows show. */
final class Splitting {
    final Dialect dialect;
    /** Every record, blank lines and comments too. */
    final List<SampleRow> rows;
    /** The records that hold something. */
    final List<SampleRow> content = new ArrayList<>();
    /** The commonest number of cells in a row that holds a number. */
    final int width;
    /** The rows of that width, from the first that holds a number, if any does. */
    final List<SampleRow> regular = new ArrayList<>();
    /** The regular rows but the first, which may be a header and so counts only if it is alone. */
    final List<SampleRow> body;
    /** The width without the empty cells that delimiters at the ends of lines make. */
    final int usedWidth;

    private final boolean[] numeric;
    private int numericColumns;

    Splitting(Dialect dialect, String sample) {
        this.dialect = dialect;
        rows = dialect.rows(sample);
        if (dialect.comments() == Comments.ROWS) {
            uncommentRows();
        }
        boolean anyNumber = false;
        for (SampleRow row : rows) {
            if (row.hasContent()) {
                content.add(row);
                anyNumber |= row.hasNumber();
            }
        }
        width = commonestWidth(anyNumber);
        int used = 0;
        for (SampleRow row : content) {
            if (row.width() == width && !row.faulty() && (!regular.isEmpty() || !anyNumber || row.hasNumber())) {
                regular.add(row);
                used = Math.max(used, row.usedWidth());
            }
        }
        usedWidth = used;
        body = regular.subList(regular.size() > 1 ? 1 : 0, regular.size());
        numeric = new boolean[width];
        for (int column = 0; column < width; column++) {
            int surplus = 0;
            for (SampleRow row : body) {
                CsvCell cell = row.cell(column);
                surplus += cell.isNumber() ? 1 : cell.isWord() ? -1 : 0;
            }
            numeric[column] = surplus >= 0;
            numericColumns += surplus >= 0 && column < used ? 1 : 0;
        }
    }

    /** Makes rows of the comments that follow the last other line and are as wide as it. */
    private void uncommentRows() {
        int last = rows.size() - 1;
        while (last >= 0 && !rows.get(last).hasContent()) {
            last--;
        }
        for (int i = last + 1; last >= 0 && i < rows.size(); i++) {
            SampleRow row = rows.get(i);
            if (row.comment() && Dialect.mayBeRow(row.cell(0).text())) {
                SampleRow cells =
                        dialect.uncommented(row.line(), "#" + row.cell(0).text());
                boolean remark = cells.width() == 1 && cells.text().contains(" ");
                rows.set(i, cells.width() == rows.get(last).width() && !remark ? cells : row);
            }
        }
    }

    private int commonestWidth(boolean anyNumber) {
        Map<Integer, Integer> counts = new HashMap<>();
        int commonest = 0;
        int most = 0;
        for (SampleRow row : content) {
            if (!row.faulty() && (!anyNumber || row.hasNumber())) {
                int count = counts.getOrDefault(row.width(), 0) + 1;
                counts.put(row.width(), count);
                if (count >= most) {
                    most = count;
                    commonest = row.width();
                }
            }
        }
        return commonest;
    }

    /** Says whether a column of the body has no more words than numbers. */
    boolean isNumeric(int column) {
        return column < width && numeric[column];
    }

    int numericColumns() {
        return numericColumns;
    }

    boolean fits(SampleRow row) {
        return !row.faulty() && row.width() >= usedWidth && row.usedWidth() <= width;
    }

    /** Returns a row's words that stand in numeric columns. */
    List<String> strayWords(SampleRow row) {
        List<String> words = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            if (numeric[column] && row.cell(column).isWord()) {
                words.add(row.cell(column).text());
            }
        }
        return words;
    }

    /** Says whether a row has a number in a numeric column. */
    boolean hasValue(SampleRow row) {
        for (int column = 0; column < width; column++) {
            if (numeric[column] && row.cell(column).isNumber()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the record just above a row, which may be blank or a comment, or the row itself if it is the first. */
    SampleRow above(SampleRow row) {
        return rows.get(Math.max(0, indexOf(row) - 1));
    }

    /** Says whether an empty row stands above a row, with at most comments between them. */
    boolean hasBlankAbove(SampleRow row) {
        int index = indexOf(row) - 1;
        while (index >= 0 && rows.get(index).comment()) {
            index--;
        }
        return index >= 0 && !rows.get(index).hasContent();
    }

    private int indexOf(SampleRow row) {
        int index = 0;
        while (rows.get(index).line() < row.line()) {
            index++;
        }
        return index;
    }
}
