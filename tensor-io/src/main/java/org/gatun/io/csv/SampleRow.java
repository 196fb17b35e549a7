package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.List;

/** One record of the sample. A comment is one cell, and a line with faulty quotes has none. */
record SampleRow(long line, List<CsvCell> cells, boolean comment, boolean faulty) {
    SampleRow(long line, List<CsvCell> cells) {
        this(line, cells, false, false);
    }

    int width() {
        return cells.size();
    }

    /** Returns the width without empty cells at the end. */
    int usedWidth() {
        int width = width();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    boolean hasContent() {
        return faulty || (!comment && usedWidth() > 0);
    }

    boolean hasNumber() {
        for (CsvCell cell : cells) {
            if (cell.isNumber()) {
                return true;
            }
        }
        return false;
    }

    /** Says whether a space follows the first delimiter, as in a sentence. */
    boolean isPadded() {
        return cell(1).raw().startsWith(" ");
    }

    /** Returns the row's last line, as its quotes may hold line breaks. */
    long lastLine() {
        long last = line;
        for (CsvCell cell : cells) {
            last += cell.quoted() ? cell.raw().concat(".").lines().count() - 1 : 0;
        }
        return last;
    }

    CsvCell cell(int column) {
        return column < width() ? cells.get(column) : CsvCell.EMPTY;
    }

    List<String> texts() {
        List<String> texts = new ArrayList<>(width());
        for (CsvCell cell : cells) {
            texts.add(cell.text());
        }
        return texts;
    }

    /** Returns the cells with spaces between them, for a message. */
    String text() {
        return String.join(" ", texts());
    }
}
