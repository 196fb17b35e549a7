package org.gatun.io.csv;

import java.util.BitSet;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.CsvCell.Form;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A file's decimal mark and thousands separator. {@code 1,234} proves neither, so such a cell is read as a fraction on
 * trust, and the file is refused unless another cell, such as {@code 0,5}, bears that out. Spaces and
 * apostrophes can only group digits, so they need no proof.
 */
final class NumberStyle {
    private static final char NONE = '0';

    private final Report report;
    private final CsvSettings settings;
    private final boolean pointIsUsual;
    private final boolean stated;
    private char mark = NONE;
    private char separator = NONE;
    private @Nullable Doubt doubt;
    private boolean groupingNoted;

    private record Doubt(long line, int column, String cell, char mark) {}

    NumberStyle(Plan plan, Report report) {
        this.report = report;
        settings = plan.settings;
        pointIsUsual = plan.dialect.delimiter() != ';';
        if (settings.thousandsSeparator != null) {
            separator = settings.thousandsSeparator;
            mark = separator == '.' ? ',' : separator == ',' ? '.' : NONE;
        }
        if (settings.decimalMark != null) {
            mark = settings.decimalMark;
        }
        stated = mark != NONE;
        if (settings.thousandsSeparator == null) {
            learn(plan);
        }
    }

    /** Looks in the sample for 1.234,5, which shows both marks, for a plain fraction, and for 1,234,567. */
    private void learn(Plan plan) {
        int points = 0;
        int commas = 0;
        char repeated = NONE;
        BitSet millions = new BitSet();
        BitSet doubtful = new BitSet();
        for (SampleRow row : plan.data) {
            for (int column = 0; column < row.width(); column++) {
                CsvCell cell = row.cell(column);
                if (!cell.isNumber() || cell.form() == Form.WHOLE || plan.isText(column)) {
                    continue;
                }
                String plain = CsvCell.plain(cell.text());
                char group = CsvCell.separator(plain);
                char used = markIn(group == 0 ? plain : plain.replace(String.valueOf(group), ""));
                if (group != 0 && used != NONE && (!stated || used == mark)) {
                    separator = group;
                    mark = used;
                    return;
                } else if (group == 0) {
                    points += used == '.' ? 1 : 0;
                    commas += used == ',' ? 1 : 0;
                } else if (cell.form() != Form.GROUPED) {
                    doubtful.set(column);
                } else if (group == '.' || group == ',') {
                    repeated = group;
                    millions.set(column);
                }
            }
        }
        if (!stated && points + commas > 0) {
            mark = points >= commas ? '.' : ',';
        }
        // A version such as 1.100.200 must not make thousands of the 1.234 in another column.
        doubtful.andNot(millions);
        if (repeated != NONE && repeated != mark && (repeated == ',' || mark != NONE || doubtful.isEmpty())) {
            separator = repeated;
            mark = repeated == '.' ? ',' : '.';
        }
    }

    private static char markIn(String plain) {
        return plain.indexOf(',') >= 0 ? ',' : plain.indexOf('.') >= 0 ? '.' : NONE;
    }

    /** Returns the decimal mark, or a digit, which marks nothing, while it is unknown. */
    char mark() {
        return mark;
    }

    /** Returns a cell as digits with a decimal point, or null if it is not a number. */
    @Nullable
    String normalise(long line, int column, String cell) throws TensorFormatException {
        String plain = CsvCell.plain(cell);
        char group = CsvCell.separator(plain);
        boolean mayBeGrouped = group != 0;
        if (group == separator || (settings.thousandsSeparator == null && (group == ' ' || group == '\''))) {
            plain = plain.replace(String.valueOf(group), "");
            mayBeGrouped = false;
            if (settings.thousandsSeparator == null && !groupingNoted) {
                groupingNoted = true;
                report.note(line, "'" + group + "' is taken to group thousands, as in " + Excerpt.of(cell));
            }
        }
        char used = markIn(plain);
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
        if (mark == ',' && !stated) {
            report.note("',' is taken as the decimal mark");
        }
    }
}
