package org.gatun.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A Markdown table, padded so that it also reads well in a terminal. */
final class Table<T> {
    private final List<T> rows;
    private final List<List<String>> columns = new ArrayList<>();

    Table(List<T> rows) {
        this.rows = rows;
    }

    /** Adds a column, unless all of its cells are empty. */
    Table<T> column(String heading, Function<T, String> cell) {
        List<String> cells = new ArrayList<>(rows.stream().map(cell).toList());
        if (!cells.stream().allMatch(String::isEmpty)) {
            cells.addFirst(heading);
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            cells.add(1, "-".repeat(width));
            cells.replaceAll(text -> text + " ".repeat(width - text.length()));
            columns.add(cells);
        }
        return this;
    }

    /** The table under a heading, or nothing if it has no rows. */
    String titled(String title) {
        if (rows.isEmpty()) {
            return "";
        }
        StringBuilder text = new StringBuilder("### " + title + "\n\n");
        for (int line = 0; line < rows.size() + 2; line++) {
            for (List<String> column : columns) {
                text.append("| ").append(column.get(line)).append(' ');
            }
            text.append("|\n");
        }
        return text.append('\n').toString();
    }
}
