package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.Dialect.Row;
import org.gatun.io.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns, as its sample shows them.
 *
 * @param names a distinct name for each of the file's columns
 * @param requiredWidth the cells that a row must have; any others come from delimiters at the ends of lines
 */
record Plan(Dialect dialect, CsvSettings settings, boolean hasHeader, List<String> names, int requiredWidth) {
    static Plan of(Splitting table, @Nullable Row header, CsvSettings settings) {
        List<String> names = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        Map<String, Integer> repeats = new HashMap<>();
        for (int column = 0; column < table.width(); column++) {
            String given =
                    header == null || header.cell(column).isEmpty() ? Integer.toString(column) : header.cell(column);
            String name = given;
            while (!taken.add(name)) {
                name = given + "." + repeats.merge(given, 1, Integer::sum);
            }
            names.add(name);
        }
        int used = table.regular().stream().mapToInt(Row::usedWidth).max().orElse(0);
        int required = header == null ? used : Math.max(used, header.usedWidth());
        return new Plan(table.dialect(), settings, header != null, names, required);
    }

    /** Returns the columns to read, in the order in which they are wanted. */
    List<Column> columns(NumberStyle style, Report report) throws TensorFormatException {
        List<Integer> wanted = settings.columns.isEmpty()
                ? IntStream.range(0, names.size()).boxed().toList()
                : positions(settings.columns, report);
        Set<Integer> text = Set.copyOf(positions(settings.textColumns, report));
        if (Set.copyOf(wanted).size() != wanted.size()) {
            throw new IllegalArgumentException("withColumns: " + settings.columns + " repeats a column; list it once");
        }
        return wanted.stream()
                .map(position -> new Column(position, text.contains(position), settings, style, report))
                .toList();
    }

    private List<Integer> positions(List<?> choices, Report report) throws TensorFormatException {
        List<Integer> positions = new ArrayList<>();
        for (Object choice : choices) {
            int position = choice instanceof Integer index
                    ? (index < 0 ? index + names.size() : index)
                    : names.indexOf(choice);
            if (position < 0 || position >= names.size()) {
                throw report.error("has no column " + Excerpt.of(choice) + "; its " + names.size() + " columns are "
                        + Excerpt.of(names));
            }
            positions.add(position);
        }
        return positions;
    }
}
