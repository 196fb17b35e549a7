package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.Column.Kind;
import org.gatun.io.csv.CsvCell.Form;
import org.gatun.io.csv.Dialect.Comments;
import org.gatun.io.csv.Heading.Header;
import org.gatun.io.text.Excerpt;
import org.gatun.tensor.DType;
import org.jspecify.annotations.Nullable;

/** A table's columns, as the chosen reading of its sample shows them. */
final class Plan {
    final Dialect dialect;
    final CsvSettings settings;
    final @Nullable SampleRow header;
    /** A distinct name for each of the file's columns. */
    final List<String> names = new ArrayList<>();
    /** The sample's rows of data. */
    final List<SampleRow> data = new ArrayList<>();
    /** The cells that a row must have; any others come from delimiters at the ends of lines. */
    final int requiredWidth;
    /** The first column in which a comment can follow a cell. */
    final int commentsFrom;
    /** The columns that are text whatever their cells look like, though the caller has not said so. */
    final BitSet quotedText = new BitSet();

    private final int rowNames;
    private final BitSet mixed = new BitSet();
    private final BitSet complex = new BitSet();

    Plan(Heading heading, CsvSettings settings) {
        Splitting table = heading.table();
        this.settings = settings;
        dialect = table.dialect;
        rowNames = heading.rowNames();
        header = heading.header() != Header.NONE
                ? heading.names()
                : settings.header == null ? heading.commentedNames() : null;
        int width = header == null ? table.width : Math.max(table.width, header.usedWidth());
        requiredWidth =
                header == null || width > table.width ? table.usedWidth : Math.max(table.usedWidth, header.usedWidth());
        boolean afterNumbers = dialect.comments() != Comments.NONE
                && table.isNumeric(requiredWidth - 1)
                && table.hasValue(table.body.getLast());
        commentsFrom = dialect.comments() == Comments.TRAILING
                ? 0
                : afterNumbers && endsInNumber(table) ? requiredWidth - 1 : Integer.MAX_VALUE;
        for (SampleRow row : heading.data()) {
            if (table.fits(row)) {
                data.add(row);
            }
        }
        name(width);
        for (int column = 0; column < width; column++) {
            survey(column);
        }
        findQuotedText();
    }

    /** Makes the plan that a file states for itself. Its first row is the header, if it has one. */
    Plan(Dialect dialect, String sample, Directive directive, CsvSettings settings) {
        this.dialect = dialect;
        this.settings = settings;
        List<SampleRow> rows = dialect.rows(sample);
        boolean named = settings.header != null ? settings.header : directive.header();
        header = named && !rows.isEmpty() ? rows.removeFirst() : null;
        data.addAll(rows);
        rowNames = 0;
        requiredWidth = directive.columns();
        commentsFrom = Integer.MAX_VALUE;
        for (int column = 0; column < requiredWidth; column++) {
            names.add(
                    header == null
                            ? Integer.toString(column)
                            : header.cell(column).raw());
            survey(column);
        }
        if (new HashSet<>(names).size() < names.size()) {
            names.clear();
            name(requiredWidth);
        }
        quotedText.or(directive.text());
    }

    private boolean endsInNumber(Splitting table) {
        for (SampleRow row : table.regular) {
            if (row.cell(requiredWidth - 1).isWord()) {
                return false;
            }
        }
        return table.body.getLast().cell(requiredWidth - 1).isNumber();
    }

    private void name(int width) {
        Set<String> stated = new HashSet<>(header == null ? List.of() : header.texts());
        Set<String> taken = new HashSet<>();
        Map<String, Integer> repeats = new HashMap<>();
        for (int column = 0; column < width; column++) {
            String given = header == null || header.cell(column).isEmpty()
                    ? Integer.toString(column)
                    : header.cell(column).text();
            // A data frame's index must not take the name of its column 0. A stated header keeps the names it always
            // had.
            if (header != null && settings.header == null && header.cell(column).isEmpty() && stated.contains(given)) {
                given = "Unnamed: " + given;
            }
            String name = given;
            while (!taken.add(name)) {
                name = given + "." + repeats.merge(given, 1, Integer::sum);
            }
            names.add(name);
        }
    }

    /** Finds whether a column must be kept as text until all of it has been seen, and whether it is complex. */
    private void survey(int column) {
        boolean words = false;
        boolean numbers = false;
        boolean onlyLists = true;
        for (SampleRow row : data) {
            CsvCell cell = row.cell(column);
            // Among other grouped numbers, what looks like a network address is one of them.
            words |= cell.isWord() && CsvCell.separator(cell.text()) == 0;
            if (cell.isNumber() && cell.form() != Form.NON_FINITE) {
                numbers = true;
                onlyLists &= cell.form() == Form.GROUPED && mayBeList(cell);
            }
            if (cell.form() == Form.COMPLEX && !CsvCell.isDigits(cell.text().replace("j", ""), 0)) {
                complex.set(column);
            }
        }
        mixed.set(column, numbers && (words || onlyLists));
    }

    /** Says whether a grouped number is as likely a list or a telephone number. */
    private boolean mayBeList(CsvCell cell) {
        char separator = CsvCell.separator(cell.text());
        if (settings.groupsWith(separator)
                || !CsvCell.isDigits(cell.text().replace(String.valueOf(separator), ""), 0)) {
            return false;
        }
        boolean listed = separator == ' ' || (separator == ',' && !cell.quoted());
        return listed
                && names.size() > 1
                && cell.hasEqualGroups()
                && CellPieces.of(cell.text(), separator).count() > 2;
    }

    /**
     * Quotes make text of numbers only in a file that plainly chooses what to quote: one that leaves its other numbers
     * bare, and either another name too, as Gatun writes, or has words in the same column.
     */
    private void findQuotedText() {
        boolean bareName = false;
        boolean bareNumbers = false;
        BitSet quoted = new BitSet();
        for (int column = 0; column < names.size() && header != null; column++) {
            CsvCell name = header.cell(column);
            bareName |= !name.quoted() && !name.isEmpty();
            boolean all = true;
            boolean needlessly = data.isEmpty() && name.isWord() && isNeedlesslyQuoted(name);
            boolean bare = false;
            boolean quotedNumber = false;
            for (SampleRow row : data) {
                CsvCell cell = row.cell(column);
                all &= cell.quoted();
                needlessly |= isNeedlesslyQuoted(cell);
                bare |= cell.isNumber() && !cell.quoted();
                quotedNumber |= cell.isNumber() && isNeedlesslyQuoted(cell);
            }
            if (quotedNumber && !(all && name.quoted()) && column >= rowNames && !name.isEmpty()) {
                return;
            }
            bareNumbers |= bare;
            quoted.set(column, all && needlessly && name.quoted() && !name.isEmpty());
        }
        if (!bareName) {
            quoted.and(bareNumbers ? mixed : new BitSet());
        }
        quotedText.or(quoted);
    }

    private boolean isNeedlesslyQuoted(CsvCell cell) {
        String text = cell.raw();
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) == dialect.delimiter() || ",#\"".indexOf(text.charAt(i)) >= 0) {
                return false;
            }
        }
        return cell.quoted();
    }

    /** Says whether the sample shows a column to be something other than numbers. */
    boolean isText(int column) {
        return column < rowNames || quotedText.get(column) || mixed.get(column);
    }

    /** Returns the columns to read, in the order in which they are wanted. */
    List<Column> columns(NumberStyle style, Report report) throws TensorFormatException {
        List<Integer> wanted = positions(settings.columns, report);
        for (int position = 0; settings.columns.isEmpty() && position < names.size(); position++) {
            wanted.add(position);
        }
        if (new HashSet<>(wanted).size() != wanted.size()) {
            throw new IllegalArgumentException("withColumns: " + settings.columns + " repeats a column; list it once");
        }
        Set<Integer> text = new HashSet<>(positions(settings.textColumns, report));
        DType dtype = settings.dtype != null ? settings.dtype : DType.FLOAT64;
        for (int position : wanted) {
            if (settings.dtype == null && complex.get(position) && !isText(position) && !text.contains(position)) {
                dtype = DType.COMPLEX128;
            }
        }
        if (dtype != settings.dtype && dtype.isComplex()) {
            report.note("some cells are complex, so all numbers are read as COMPLEX128");
        }
        List<Column> columns = new ArrayList<>();
        for (int position : wanted) {
            boolean declared = text.contains(position) || position < rowNames;
            if (!declared && quotedText.get(position) && (mixed.get(position) || !hasWord(position))) {
                report.note("column " + Excerpt.of(names.get(position)) + " is read as text, as the file marks it so");
            }
            Kind kind = declared || quotedText.get(position)
                    ? Kind.DECLARED_TEXT
                    : mixed.get(position) ? Kind.TEXT : Kind.UNDECIDED;
            columns.add(new Column(position, kind, dtype, settings, style, report));
        }
        return columns;
    }

    private boolean hasWord(int column) {
        return data.stream().anyMatch(row -> row.cell(column).isWord());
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
