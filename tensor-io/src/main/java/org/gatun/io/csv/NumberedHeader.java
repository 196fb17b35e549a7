package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gatun.io.csv.CsvCell.Form;

/** The signs that a row with numbers holds names, such as years, wavelengths or a data frame's 0, 1, 2. */
final class NumberedHeader {
    private final Splitting table;
    private final SampleRow row;
    private final List<SampleRow> below = new ArrayList<>();
    /** The numeric columns in which the row has a number. */
    private final List<Integer> columns = new ArrayList<>();

    private NumberedHeader(Splitting table, SampleRow row) {
        this.table = table;
        this.row = row;
        for (SampleRow other : table.regular) {
            if (other.line() > row.line()) {
                below.add(other);
            }
        }
        for (int column = 0; column < table.width; column++) {
            if (table.isNumeric(column) && row.cell(column).isNumber()) {
                columns.add(column);
            }
        }
    }

    /** Returns the weight of those signs, on the scale of {@link LayoutChoice}. */
    static double evidence(Splitting table, SampleRow row) {
        NumberedHeader header = new NumberedHeader(table, row);
        if (header.below.isEmpty()) {
            return 0;
        } else if (header.isQuotedAlone()) {
            return 14;
        }
        double labels = header.ofLabels();
        double numbers = header.ofNumbers();
        // One odd number is often just that.
        return header.ofCorner()
                + labels
                + (header.columns.size() == 1
                                && table.numericColumns() == table.usedWidth
                                && table.strayWords(row).isEmpty()
                        ? 0.5 * numbers
                        : numbers);
    }

    /** Says whether a row is a data frame's 0, 1, 2, perhaps after an empty corner, above some column of words. */
    static boolean numbersTextColumns(Splitting table, SampleRow row) {
        int corner = row.cell(0).isEmpty() ? 1 : 0;
        boolean words = false;
        for (int column = corner; column < table.usedWidth; column++) {
            if (!row.cell(column).text().equals(Integer.toString(column - corner))) {
                return false;
            }
            words |= !table.isNumeric(column);
        }
        return words;
    }

    /** Says whether the first cells of several rows count up from 0 or 1. */
    static boolean countsRows(List<SampleRow> rows) {
        int start = rows.getFirst().cell(0).text().equals("1") ? 1 : 0;
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).cell(0).text().equals(Integer.toString(start + i))) {
                return false;
            }
        }
        return rows.size() > 1;
    }

    /** Says whether the row's numbers are in needless quotes and none below them is, as R and Gatun write names. */
    private boolean isQuotedAlone() {
        boolean bareBelow = false;
        for (int column : columns) {
            if (!row.cell(column).quoted()) {
                return false;
            }
            for (SampleRow other : below) {
                CsvCell cell = other.cell(column);
                if (cell.isNumber() && cell.quoted() && !cell.text().contains(",")) {
                    return false;
                }
                bareBelow |= cell.isNumber()
                        && !row.cell(column).text().contains(",")
                        && row.cell(column).form() != Form.GROUPED;
            }
        }
        return bareBelow;
    }

    /** A data frame leaves the cell above its index empty. */
    private double ofCorner() {
        if (!row.cell(0).isEmpty()) {
            return 0;
        }
        for (SampleRow other : below) {
            if (other.cell(0).isEmpty()) {
                return 0;
            }
        }
        boolean counts = countsRows(below)
                || (below.size() == 1 && below.getFirst().cell(0).text().equals("0"));
        if (isPositions() && columns.size() == table.usedWidth - 1) {
            return counts || columns.size() > 1 || !table.isNumeric(0) ? 10 : 7;
        }
        return counts ? (below.size() > 1 ? 10 : 7) : 4;
    }

    private boolean isPositions() {
        for (int i = 0; i < columns.size(); i++) {
            if (!row.cell(columns.get(i)).text().equals(Integer.toString(i))) {
                return false;
            }
        }
        return true;
    }

    /** Weighs a word that is a usual name, or is spelt unlike all those below it. */
    private double ofLabels() {
        double best = 0;
        for (int column = 0; column < table.width; column++) {
            CsvCell label = row.cell(column);
            if (label.isWord() && Vocabulary.isName(label.text())) {
                boolean usual = Vocabulary.isLabel(label.text());
                boolean unlike = !table.isNumeric(column) && below.size() > 1;
                for (int i = 0; i < below.size() && (usual || unlike); i++) {
                    String other = below.get(i).cell(column).text();
                    usual &= !Vocabulary.isLabel(other);
                    unlike &= !other.isEmpty()
                            && Character.getType(other.charAt(0))
                                    != Character.getType(label.text().charAt(0));
                }
                best = Math.max(best, usual ? 5 : unlike ? 4 : 0);
            }
        }
        return best;
    }

    /** Weighs distinct numbers by how they run, and by how they differ from the numbers below. */
    private double ofNumbers() {
        double[] names = new double[columns.size()];
        Set<String> distinct = new HashSet<>();
        boolean fractions = false;
        for (int i = 0; i < names.length; i++) {
            CsvCell cell = row.cell(columns.get(i));
            if (!Character.isDigit(cell.text().charAt(0)) || !distinct.add(cell.text())) {
                return 0;
            }
            fractions |= cell.form() != Form.WHOLE;
            names[i] = cell.value();
        }
        boolean rising = names.length > 1;
        boolean falling = rising;
        boolean even = names.length > 2;
        boolean years = true;
        for (int i = 0; i < names.length; i++) {
            rising &= i == 0 || names[i] > names[i - 1];
            falling &= i == 0 || names[i] < names[i - 1];
            even &= i < 2 || names[i] - names[i - 1] == names[1] - names[0];
            years &= isYear(names[i]) && (i == 0 || Math.abs(names[i] - names[i - 1]) <= 10);
        }
        int count = 0;
        int whole = 0;
        int yearsBelow = 0;
        boolean wholeWithMark = false;
        boolean far = true;
        for (int i = 0; i < names.length; i++) {
            for (SampleRow other : below) {
                CsvCell cell = other.cell(columns.get(i));
                double value = cell.value();
                if (cell.isNumber() && cell.form() != Form.NON_FINITE) {
                    count++;
                    whole += cell.form() == Form.WHOLE ? 1 : 0;
                    yearsBelow += cell.form() == Form.WHOLE && Math.abs(value - names[i]) <= 100 ? 1 : 0;
                    wholeWithMark |= cell.form() != Form.WHOLE && value == Math.rint(value);
                    far &= names[i] > 10 * Math.abs(value);
                }
            }
        }
        if (count == 0 || fractions) {
            // Fractions are seldom names, so at most they earn a note.
            return count > 0 && far && rising ? 4 : 0;
        }
        double order = (rising ? 1 : 0) + (even ? 2 : 0);
        double spelling = whole > 0 ? 0 : wholeWithMark ? 5 : 3;
        if (years && ((names.length == 1 && columns.getFirst() > 0) || rising || falling) && yearsBelow * 3 < count) {
            return spelling + (names.length == 1 ? 6.5 : 10);
        } else if (isPositions()) {
            return spelling + order + (whole == count ? 1 : 4);
        }
        return spelling + order + (far ? 4 : 0);
    }

    private static boolean isYear(double value) {
        return value >= 1900 && value <= 2100;
    }
}
