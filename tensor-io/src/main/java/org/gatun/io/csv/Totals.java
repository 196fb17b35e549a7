package org.gatun.io.csv;

import java.util.List;
import org.gatun.io.text.Excerpt;

/** Warns of a last row that sums the others. It stays, since only the caller can know that it is not data. */
final class Totals {
    /** Spreadsheets show sums and their terms rounded. */
    private static final double TOLERANCE = 1e-4;

    private Totals() {}

    static void check(List<Column> columns, Rows rows, Report report) {
        if (rows.count() < 2) {
            return;
        }
        String label = null;
        int numeric = 0;
        boolean named = false;
        for (Column column : columns) {
            numeric += column.kind() == Column.Kind.NUMERIC ? 1 : 0;
            if (column.isText() && !named) {
                String last = CsvCell.trim(column.text().getLast());
                named = Vocabulary.isTotal(last);
                label = named || label == null ? last : label;
            }
        }
        // In a tiny table, a row is often the sum of the others by chance.
        boolean telling = rows.count() > 2 && (rows.count() - 1) * numeric >= (label == null ? 6 : 3);
        if (named || (telling && sumsEveryColumn(columns, rows))) {
            report.warn("the last row" + (label == null ? "" : ", " + Excerpt.of(label) + ",")
                    + " looks like a sum or summary of the others but is kept as data; slice it off if it is");
        }
    }

    private static boolean sumsEveryColumn(List<Column> columns, Rows rows) {
        int summed = 0;
        for (int slot = 0; slot < columns.size(); slot++) {
            Column column = columns.get(slot);
            if (column.kind() != Column.Kind.NUMERIC || column.dtype.isComplex()) {
                continue;
            }
            double last = value(column, rows.last(slot));
            if (Double.isNaN(last)) {
                continue;
            }
            double sum = rows.sum(slot, column.holdsIntegers()) - last;
            if (!(Math.abs(sum - last) <= (last == Math.rint(last) ? 1e-9 : TOLERANCE) * Math.abs(last))) {
                return false;
            }
            summed += last == 0 ? 0 : 1;
        }
        return summed > 0;
    }

    private static double value(Column column, long bits) {
        return column.holdsIntegers() ? (double) bits : Double.longBitsToDouble(bits);
    }
}
