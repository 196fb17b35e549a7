package org.gatun.io.csv;

import java.util.List;
import java.util.regex.Matcher;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.Dialect.Row;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A file's decimal mark and thousands separator. {@code 1,234} proves neither, so such a cell is read as a fraction on
 * trust, and the file is refused unless another cell, such as {@code 0,5}, bears that out.
 */
final class NumberStyle {
    private static final char NONE = '0';

    private final Report report;
    private final boolean pointIsUsual;
    private final boolean stated;
    private char mark = NONE;
    private char separator = NONE;
    private @Nullable Doubt doubt;

    private record Doubt(long line, int column, String cell, char mark) {}

    NumberStyle(Splitting table, CsvSettings settings, Report report) {
        this.report = report;
        pointIsUsual = table.dialect().delimiter() != ';';
        if (settings.thousandsSeparator != null) {
            separator = settings.thousandsSeparator;
            mark = separator == '.' ? ',' : separator == ',' ? '.' : NONE;
        }
        if (settings.decimalMark != null) {
            mark = settings.decimalMark;
        }
        stated = mark != NONE;
        if (settings.thousandsSeparator == null) {
            learn(table.regular(), settings);
        }
    }

    /** Looks in the sample for a number such as 1.234,5, which shows both marks, and for a plain fraction. */
    private void learn(List<Row> rows, CsvSettings settings) {
        int points = 0;
        int commas = 0;
        for (Row row : rows) {
            for (String cell : row.cells()) {
                Matcher grouped = Cells.GROUPED.matcher(Cells.plain(cell));
                if (!grouped.matches()) {
                    boolean number = Cells.look(cell, settings.missing) == Cells.Look.NUMBER;
                    points += number && cell.contains(".") ? 1 : 0;
                    commas += number && cell.contains(",") ? 1 : 0;
                } else if (grouped.group(2) != null
                        && (!stated || grouped.group(2).charAt(0) == mark)) {
                    separator = grouped.group(1).charAt(0);
                    mark = grouped.group(2).charAt(0);
                    return;
                }
            }
        }
        if (!stated && points + commas > 0) {
            mark = points >= commas ? '.' : ',';
        }
    }

    /** Returns the decimal mark, or a digit, which marks nothing, while it is unknown. */
    char mark() {
        return mark;
    }

    /** Returns a cell as digits with a decimal point, or null if it is not a number. */
    @Nullable
    String normalise(long line, int column, String cell) throws TensorFormatException {
        String plain = Cells.plain(cell);
        Matcher grouped = Cells.GROUPED.matcher(plain);
        boolean mayBeGrouped = grouped.matches();
        if (mayBeGrouped && grouped.group(1).charAt(0) == separator) {
            plain = plain.replace(String.valueOf(separator), "");
            mayBeGrouped = false;
        }
        char used = plain.indexOf(',') >= 0 ? ',' : plain.indexOf('.') >= 0 ? '.' : NONE;
        if (Double.isNaN(Numbers.parse(plain, used))) {
            return null;
        }
        if (used != NONE && used != mark) {
            if (mark != NONE || (doubt != null && doubt.mark() != used)) {
                throw report.error(
                        line,
                        column,
                        Excerpt.of(cell) + " does not fit the decimal mark '" + (used == '.' ? ',' : '.')
                                + "' of the other cells; set CsvOptions.withThousandsSeparator('" + used
                                + "'), withDecimalMark or withTextColumns");
            }
            if (!mayBeGrouped || (used == '.' && pointIsUsual)) {
                mark = used;
            } else if (doubt == null) {
                doubt = new Doubt(line, column, cell, used);
            }
        }
        return plain.replace(',', '.');
    }

    /** Refuses a file in which nothing settled a doubtful cell. */
    void finish() throws TensorFormatException {
        if (doubt != null && mark == NONE) {
            throw report.error(
                    doubt.line(),
                    doubt.column(),
                    Excerpt.of(doubt.cell()) + " may be a fraction or a number of thousands; say which with"
                            + " CsvOptions.withDecimalMark('" + doubt.mark() + "') or withThousandsSeparator('"
                            + doubt.mark() + "')");
        }
    }
}
