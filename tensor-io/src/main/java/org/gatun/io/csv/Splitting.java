package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gatun.io.csv.Cells.Look;
import org.gatun.io.csv.Dialect.Row;

/**
 * The sample as one delimiter splits it, and how much that looks like a table.
 *
 * @param width the commonest number of cells in a row that holds a number
 * @param regular the rows of that width
 */
record Splitting(Dialect dialect, List<Row> rows, int width, List<Row> regular) {
    private static final String DELIMITERS = "\t;,|";

    static Splitting of(char delimiter, String sample, CsvSettings settings) {
        Dialect dialect = Dialect.of(delimiter, sample, settings);
        List<Row> rows = dialect.rows(sample);
        List<Row> content = rows.stream().filter(Row::hasContent).toList();
        List<Row> numeric = content.stream()
                .filter(row -> row.cells().stream().anyMatch(cell -> isNumber(cell, settings)))
                .toList();
        int width = (numeric.isEmpty() ? content : numeric)
                .stream().collect(Collectors.groupingBy(Row::width, Collectors.counting())).entrySet().stream()
                        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .map(Map.Entry::getKey)
                        .orElse(0);
        return new Splitting(
                dialect,
                rows,
                width,
                content.stream().filter(row -> row.width() == width).toList());
    }

    /** Picks, of the delimiters that give about the most regular rows, the one that leaves the most digits in numbers. */
    static Splitting detect(String sample, CsvSettings settings) {
        List<Splitting> tables = new ArrayList<>();
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            if (sample.indexOf(delimiter) >= 0 && !isNumberMark(delimiter, settings)) {
                tables.add(of(delimiter, sample, settings));
            }
        }
        tables.removeIf(table -> table.width < 2);
        Splitting spaced = of(' ', sample, settings);
        if (spaced.width >= 2 && spaced.isSpacedTable(settings, tables.isEmpty())) {
            tables.add(spaced);
        }
        int most = tables.stream().mapToInt(table -> table.regular.size()).max().orElse(0);
        return tables.stream()
                // A bar often joins the items of a list within a cell, so it must fit the header too.
                .filter(table -> table.regular.size() >= (table.dialect.delimiter() == '|' ? most : most * 2 / 3))
                .max(Comparator.<Splitting>comparingLong(table -> table.numericLength(settings))
                        .thenComparingInt(table -> table.regular.size()))
                .orElseGet(() -> of(isNumberMark(',', settings) ? ';' : ',', sample, settings));
    }

    /** Where the caller says that commas mark decimals, they are the delimiter only if the caller says that too. */
    private static boolean isNumberMark(char delimiter, CsvSettings settings) {
        return Character.valueOf(delimiter).equals(settings.decimalMark);
    }

    /** Spaces also stand between words, so they delimit only rows of numbers, or regular rows with nothing else. */
    private boolean isSpacedTable(CsvSettings settings, boolean unrivalled) {
        List<String> last = regular.getLast().cells();
        boolean grouped = Character.valueOf(' ').equals(settings.thousandsSeparator);
        boolean allNumbers = last.stream().allMatch(cell -> Cells.look(cell, settings.missing) != Look.TEXT);
        boolean allRegular =
                regular.size() == rows.stream().filter(Row::hasContent).count();
        return !grouped && (allNumbers || (unrivalled && allRegular && numericLength(settings) > 0));
    }

    private long numericLength(CsvSettings settings) {
        return regular.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> isNumber(cell, settings))
                .mapToLong(String::length)
                .sum();
    }

    private static boolean isNumber(String cell, CsvSettings settings) {
        return Cells.look(cell, settings.missing) == Look.NUMBER;
    }
}
