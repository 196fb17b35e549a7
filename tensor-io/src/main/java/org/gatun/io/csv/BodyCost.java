package org.gatun.io.csv;

import java.util.List;
import org.gatun.io.csv.CsvCell.Form;
import org.gatun.io.csv.Dialect.Comments;

/**
 * How unlike a table's rows a splitting leaves the sample, on the scale of {@link LayoutChoice}. Rows count by their share,
 * so that a long sample cannot outvote its header.
 */
final class BodyCost {
    private static final double RAGGED = 12;
    private static final double FAULTY_QUOTES = 24;
    private static final double PLAINLY_UNSPLIT = 12;
    private static final double UNSPLIT_NUMBERS = 8;

    private final Splitting table;
    private final CsvSettings settings;
    private final char delimiter;

    private BodyCost(Splitting table, CsvSettings settings) {
        this.table = table;
        this.settings = settings;
        delimiter = table.dialect.delimiter();
    }

    static double of(Splitting table, CsvSettings settings) {
        BodyCost cost = new BodyCost(table, settings);
        return cost.ofDelimiter() + cost.ofComments() + cost.ofRows() + cost.ofNumberStyle();
    }

    private double ofDelimiter() {
        if (settings.delimiter != null || table.width == 1) {
            return 0;
        } else if (delimiter == ' ') {
            // Spaces also stand between words.
            return table.numericColumns() == 0 ? 6 : table.numericColumns() < table.usedWidth ? 2 : 0;
        } else if (Dialect.USUAL_DELIMITERS.indexOf(delimiter) < 0) {
            return isStrictTable() ? -LayoutChoice.CLEAR : Double.POSITIVE_INFINITY;
        }
        return settings.groupsWith(delimiter) ? LayoutChoice.MARGIN : 0;
    }

    /** An unusual delimiter must part nothing but numbers and quoted text, and not be that of a time or a date. */
    private boolean isStrictTable() {
        for (SampleRow row : table.content) {
            for (CsvCell cell : row.cells()) {
                if (!cell.quoted() && !(cell.isNumber() && cell.raw().equals(cell.text()))) {
                    return false;
                }
            }
            if (row.width() != table.width) {
                return false;
            }
        }
        CsvCell first = table.content.getFirst().cell(0);
        return ":/_'".indexOf(delimiter) < 0 || first.quoted() || !CsvCell.isDigits(first.text(), 0);
    }

    private double ofComments() {
        SampleRow last = table.content.getLast();
        if (table.dialect.comments() == Comments.TRAILING) {
            return (settings.comments == null ? 3 : 0)
                    + (table.isNumeric(table.usedWidth - 1) ? 0 : table.numericColumns() > 0 ? 2 : 5);
        } else if (table.dialect.comments() == Comments.ROWS) {
            // Rows that all start with # are likelier than a header with no rows, but not than rows commented out.
            boolean used = last.cell(0).text().startsWith("#") && !last.cell(0).quoted();
            used &= table.content.size() > 1;
            for (SampleRow row : table.content) {
                used &= row.cell(0).text().startsWith("#") || !row.hasNumber() || !table.fits(row);
            }
            return used
                            && (table.numericColumns() > 0
                                    || table.content.get(1).cell(0).text().startsWith("#"))
                    ? -LayoutChoice.CLEAR
                    : Double.POSITIVE_INFINITY;
        }
        return 0;
    }

    private double ofRows() {
        double sum = 0;
        int count = 0;
        // The first row of a table of text is likely its header, which is weighed apart.
        SampleRow first = table.regular.getFirst();
        long from = first.hasNumber() || table.regular.size() == 1 ? first.line() : first.line() + 1;
        for (SampleRow row : table.content) {
            if (row.line() >= from) {
                double worst = row.faulty() ? FAULTY_QUOTES : table.fits(row) ? 0 : RAGGED;
                for (int i = 0; i < row.width() && worst < RAGGED; i++) {
                    worst = Math.max(worst, ofCell(row.cell(i)));
                }
                sum += worst;
                count++;
            }
        }
        return sum / count;
    }

    /** Weighs what a cell still holds of other delimiters and of comments. */
    private double ofCell(CsvCell cell) {
        String text = cell.text();
        if (table.width == 1
                && settings.delimiter == null
                && !cell.quoted()
                && cell.isNumber()
                && cell.raw().indexOf('\t') >= 0) {
            return 3;
        } else if (cell.quoted() || (!cell.isWord() && cell.form() != Form.COMMA)) {
            return 0;
        } else if (delimiter == ' ' && (isDelimiter(text.charAt(0)) || isDelimiter(text.charAt(text.length() - 1)))) {
            return PLAINLY_UNSPLIT;
        } else if (!cell.isWord()) {
            return 0;
        }
        int hash = table.dialect.comments() == Comments.LINES ? table.dialect.commentStart(text) : -1;
        if (hash >= 0
                && (text.equals("#") || CsvCell.isNumber(text.substring(0, hash).strip()))) {
            return UNSPLIT_NUMBERS;
        } else if (hash == 0 && delimiter == ' ' && !text.matches("#\\p{XDigit}+")) {
            return 3;
        } else if (settings.delimiter != null) {
            return 0;
        }
        double worst = text.indexOf(' ') < 0 ? 0 : ofSpaces(text);
        for (int i = 0; i < Dialect.USUAL_DELIMITERS.length(); i++) {
            char other = Dialect.USUAL_DELIMITERS.charAt(i);
            if (text.indexOf(other) >= 0 && Vocabulary.unitOf(text) == null) {
                boolean numbers = CellPieces.of(text, other).numbers() > 0;
                double cost = numbers ? UNSPLIT_NUMBERS : other != '\t' && text.contains(other + " ") ? 1 : 3;
                worst = Math.max(
                        worst, other == '\t' || table.width == 1 || (numbers && delimiter == ' ') ? cost + 4 : cost);
            } else if (text.indexOf(other) >= 0) {
                // "39,1 mm" is a measurement, but "1,2,3" is not.
                worst = Math.max(
                        worst,
                        CellPieces.of(text, other).isList()
                                ? UNSPLIT_NUMBERS + (table.width == 1 ? 4 : 0)
                                : table.width == 1 ? 5 : 0);
            }
        }
        return worst + (cell.holdsQuotedCell() ? 4 : 0);
    }

    private static boolean isDelimiter(char c) {
        return Dialect.USUAL_DELIMITERS.indexOf(c) >= 0;
    }

    private double ofSpaces(String text) {
        CellPieces pieces = CellPieces.of(text, ' ');
        if (pieces.isList()) {
            return table.width == 1 ? PLAINLY_UNSPLIT : 6;
        } else if (pieces.numbers() == 0 || Vocabulary.unitOf(text) != null) {
            return 0;
        }
        boolean measurements = pieces.numbers() > 1 && pieces.fractions() > 0;
        return (table.width == 1 ? 5 : 1) + (measurements ? 4 : 0);
    }

    /** Weighs numbers that hold a comma or a space, either of which could be the delimiter instead. */
    private double ofNumberStyle() {
        boolean decimalComma = false;
        boolean decimalPoint = false;
        boolean grouped = false;
        boolean equalGroups = true;
        // A label before a list, "0,70 80 82", has no mark beyond its first cell.
        boolean mayBeList = table.width > 2;
        boolean cutThousands = false;
        for (SampleRow row : table.regular) {
            List<CsvCell> cells = row.cells();
            for (int column = 0; column < cells.size(); column++) {
                CsvCell cell = cells.get(column);
                if (cell.quoted() || !cell.isNumber()) {
                    continue;
                }
                char separator = CsvCell.separator(cell.text());
                if (separator == ','
                        || separator == ' '
                        || (cell.form() == Form.GROUPED && cell.text().contains(","))) {
                    grouped |= !settings.groupsWith(separator) && !settings.marksWith(',');
                    equalGroups &= cell.hasEqualGroups();
                } else if (separator == 0) {
                    decimalComma |= cell.form() == Form.COMMA;
                    decimalPoint |= cell.form() == Form.POINT && cell.text().contains(".");
                }
                mayBeList &= column == 0 || cell.form() == Form.WHOLE;
                cutThousands |= column > 0
                        && cell.text().length() == 3
                        && cell.text().startsWith("0")
                        && cell.form() == Form.WHOLE;
            }
        }
        if (settings.delimiter != null) {
            return 0;
        } else if (decimalComma && !settings.marksWith(',')) {
            double cost = table.width == 1
                    ? 5
                    : delimiter != ' ' ? 0 : mayBeList && table.numericColumns() == table.width ? 5 : 2;
            return cost + (decimalPoint || settings.marksWith('.') ? 6 : 0);
        } else if (grouped) {
            return table.width == 1 ? (equalGroups ? 6 : 3) : delimiter == ' ' ? 2 : delimiter == ',' ? 4 : 0;
        }
        return cutThousands && (delimiter == ',' || delimiter == ' ') ? LayoutChoice.MARGIN : 0;
    }
}
