package org.gatun.io.csv;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gatun.io.csv.Heading.Header;

/** How unlikely it is that a table starts with a given title, header and first rows, on the scale of {@link LayoutChoice}. */
final class HeadingCost {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    /** Of taking for data a row that will be refused. Whatever is dearer gives way to that refusal. */
    private static final double BAD_ROW = 8;

    private final Splitting table;
    private final CsvSettings settings;
    private final List<SampleRow> rows;
    private final boolean textOnly;
    private final boolean headerStated;
    /** For each row down to a little below {@link #clean}, whether a blank line stands above it. */
    private final boolean[] parted;
    /** The first row that needs no excuse as data. */
    private final int clean;

    HeadingCost(Splitting table, CsvSettings settings) {
        this.table = table;
        this.settings = settings;
        rows = table.content;
        textOnly = table.numericColumns() == 0;
        headerStated = Boolean.TRUE.equals(settings.header);
        int first = 0;
        while (first < rows.size()
                && !(textOnly ? table.fits(rows.get(first)) && !isLone(rows.get(first)) : isData(rows.get(first)))) {
            first++;
        }
        clean = Math.min(first, rows.size() - 1);
        parted = new boolean[clean + 4];
        int blanks = 0;
        int last = Math.min(parted.length, rows.size()) - 1;
        for (int i = 1; i <= last; i++) {
            parted[i] = table.hasBlankAbove(rows.get(i));
            blanks += parted[i] ? 1 : 0;
        }
        if (blanks == last && last > clean) {
            // In a file with a blank line after every line, they mean nothing.
            Arrays.fill(parted, false);
        }
    }

    /** Returns the most rows that a title could have. */
    int maxTitles() {
        return clean;
    }

    double of(Heading heading) {
        int first = heading.titles() + heading.header().rows;
        boolean allowed = settings.header == null || settings.header == (heading.header() != Header.NONE);
        if (!allowed || first > rows.size()) {
            return NEVER;
        }
        double cost = ofHeader(heading);
        if (cost == NEVER) {
            return NEVER;
        }
        SampleRow top = heading.top();
        boolean named = heading.header() != Header.NONE
                && (headerStated
                        || textOnly
                        || !table.fits(top)
                        || !table.strayWords(top).isEmpty());
        double title = 0;
        boolean apart = false;
        int faults = 0;
        for (int i = heading.titles() - 1; i >= 0 && title < NEVER; i--) {
            apart |= parted[i + 1];
            double row = named ? ofTitleAboveNames(rows.get(i), top, apart) : ofTitleAboveData(rows.get(i), apart);
            faults += rows.get(i).faulty() ? 1 : 0;
            title = Math.max(title, (faults > 1 ? row + BAD_ROW : row) + (apart ? 0 : ofOtherDelimiters(rows.get(i))));
        }
        return cost + title + ofFirstData(heading, first);
    }

    private boolean isData(SampleRow row) {
        return table.fits(row) && table.hasValue(row) && table.strayWords(row).isEmpty();
    }

    /** One piece of text at the left, as a spreadsheet saves a title: padded with delimiters or not. */
    private boolean isLone(SampleRow row) {
        return table.width > 1 && row.usedWidth() == 1 && row.cell(0).isWord();
    }

    /** Says whether what split a row is more likely the punctuation of a sentence. */
    private boolean isProse(SampleRow row) {
        return row.isPadded() && !table.body.getLast().isPadded();
    }

    private boolean isSpaced(SampleRow row) {
        return table.dialect.delimiter() == ' ' && !row.cell(0).quoted();
    }

    private boolean isSentence(SampleRow row) {
        return isSpaced(row) && row.text().matches("\\p{Lu}\\p{Ll}+ .*");
    }

    private double ofTitleAboveData(SampleRow row, boolean apart) {
        boolean words = row.cell(0).isWord();
        if (isLone(row)) {
            // A title is padded with delimiters throughout or not at all.
            return apart ? 3.5 : row.width() > rows.getFirst().width() && !table.isNumeric(0) ? BAD_ROW : 5;
        } else if (words && apart && !isData(row) && (table.width == 1 || isProse(row) || isSpaced(row))) {
            return textOnly && table.fits(row) ? 6 : 3.5;
        }
        return words && isProse(row) && table.fits(row) && !table.hasValue(row) ? 6 : NEVER;
    }

    private double ofTitleAboveNames(SampleRow row, SampleRow names, boolean apart) {
        if (isData(row)) {
            return NEVER;
        } else if (isLone(row) || row.faulty()) {
            return textOnly && table.fits(row) && !apart ? 4 : 1;
        } else if (!table.fits(row)) {
            return apart || isProse(row) ? 1 : textOnly ? 5 : 2;
        } else if (textOnly) {
            return isProse(row) ? 2 : 6;
        } else if (apart || isProse(row) || (isSpaced(row) && names.cell(0).quoted())) {
            return 1;
        } else if (table.width == 1) {
            // Above "1,5", two lines of words would be a title anyway, if the comma were the delimiter.
            boolean likely = CellPieces.of(row.text(), ' ').count() > 2
                    || row.text().endsWith(":")
                    || count(table.body.getFirst(), ',') > 0;
            if (!Vocabulary.isName(names.text())) {
                return BAD_ROW + LayoutChoice.MARGIN;
            }
            return likely
                    ? 1.5
                    : Character.isLowerCase(names.text().charAt(0)) && Vocabulary.isCode(names.text())
                            ? BAD_ROW
                            : BAD_ROW + LayoutChoice.MARGIN;
        } else if (!isSecondLine(names)) {
            return BAD_ROW + LayoutChoice.MARGIN;
        } else if (row.hasNumber()) {
            return 4;
        }
        return (isSpaced(row) && !isUnits(names)) || (isGroups(row) && !isGroups(names))
                ? 3
                : BAD_ROW + LayoutChoice.MARGIN;
    }

    /** Weighs a title or header that another delimiter would cut into as many pieces as it cuts the data. */
    private double ofOtherDelimiters(SampleRow row) {
        SampleRow data = table.body.getFirst();
        if (settings.delimiter != null) {
            return 0;
        }
        for (int i = 0; i < Dialect.USUAL_DELIMITERS.length(); i++) {
            char other = Dialect.USUAL_DELIMITERS.charAt(i);
            int count = settings.marksWith(other) ? 0 : count(row, other);
            boolean prose = row.text().contains(other + " ") && !hasPadded(data, other);
            if (count > 0
                    && !prose
                    && (row.width() == 1
                            || (count == count(data, other)
                                    && count == count(table.body.getLast(), other)
                                    && row.line() != data.line()))) {
                return BAD_ROW;
            }
        }
        if (row.width() > 1 && row.cell(0).holdsQuotedCell()) {
            return 4;
        }
        SampleRow last = table.body.getLast();
        boolean spacedRival =
                row.width() == 1 && !settings.groupsWith(' ') && (table.width == 1 || table.dialect.delimiter() == ',');
        int spaces = spacedRival ? count(row, ' ') : 0;
        return spaces > 0
                        && spaces == count(last, ' ')
                        && CellPieces.of(last.text(), ' ').numbers() > 0
                ? 4
                : 0;
    }

    private static boolean hasPadded(SampleRow row, char delimiter) {
        return String.join("\n", row.texts()).contains(delimiter + " ");
    }

    /** Counts the runs of a character outside quotes. */
    private static int count(SampleRow row, char c) {
        int count = 0;
        for (CsvCell cell : row.cells()) {
            String text = cell.quoted() ? "" : cell.text();
            for (int at = text.indexOf(c); at >= 0; at = text.indexOf(c, at + 1)) {
                count += at > 0 && text.charAt(at - 1) == c ? 0 : 1;
            }
        }
        return count;
    }

    private double ofHeader(Heading heading) {
        SampleRow top = heading.top();
        int index = heading.titles();
        double cost = top.faulty() && heading.header() != Header.NONE
                ? NEVER
                : switch (heading.header()) {
                    case NONE -> textOnly && settings.header == null ? 3 + ofOtherDelimiters(top) : 0;
                    case NAMES ->
                        table.fits(top) ? ofNames(top, parted[index + 1]) : ofSurplusNames(top, parted[index + 1]);
                    case ROW_NAMES -> ofRowNames(top, parted[index + 1]);
                    case UNITS, STACKED, INDEXED ->
                        table.fits(top) && !parted[index + 1] ? ofTwoLines(heading, rows.get(index + 1)) : NEVER;
                };
        return heading.header() == Header.NONE || cost == NEVER ? cost : cost + ofOtherDelimiters(top);
    }

    private double ofNames(SampleRow row, boolean apart) {
        List<String> words = table.strayWords(row);
        if (NumberedHeader.numbersTextColumns(table, row)) {
            return -LayoutChoice.CLEAR;
        } else if (table.hasValue(row)) {
            double evidence = NumberedHeader.evidence(table, row);
            if (headerStated) {
                return words.isEmpty() ? Math.max(0, 6 - evidence) : 0;
            }
            // Parted by spaces, "Report 2020" is as good a title.
            boolean phrase = isSpaced(row)
                    && table.width == 2
                    && !Vocabulary.isLabel(row.cell(0).text());
            return words.isEmpty() ? BAD_ROW - evidence : BAD_ROW + 1 - (allNames(words) && !phrase ? evidence : 0);
        } else if (isLone(row) && table.usedWidth > 1) {
            return headerStated && words.isEmpty()
                    ? 4
                    : table.width > 2 && !(textOnly && table.usedWidth == 2)
                            ? 9
                            : apart ? 6 : textOnly || !words.isEmpty() ? 1 : 6;
        } else if (headerStated) {
            return 0;
        } else if (textOnly) {
            // A lone measurement such as "39.1 mm" is no name.
            return table.width == 1
                            && Vocabulary.unitOf(row.text()) != null
                            && Vocabulary.unitOf(table.body.getLast().text()) != null
                    ? 4
                    : 0;
        }
        return words.isEmpty() ? 6 : Vocabulary.isError(words.getFirst()) ? BAD_ROW : isProse(row) ? 2 : 0;
    }

    private static boolean allNames(List<String> words) {
        for (String word : words) {
            if (!Vocabulary.isName(word)) {
                return false;
            }
        }
        return true;
    }

    /** Only the caller's word makes a header of a line with more names than the rows have cells. */
    private double ofSurplusNames(SampleRow row, boolean apart) {
        return headerStated && row.usedWidth() > table.width && !row.hasNumber() ? (apart ? 9 : 3) : NEVER;
    }

    private double ofRowNames(SampleRow row, boolean apart) {
        int unnamed = table.usedWidth - row.width();
        SampleRow data = table.body.getFirst();
        // R quotes names, and never numbers.
        boolean quoted = row.cell(0).quoted()
                && data.cell(0).quoted()
                && !(data.cell(1).quoted() && data.cell(1).isNumber());
        if (unnamed < 1 || (row.hasNumber() && !quoted)) {
            return NEVER;
        }
        boolean phrase = row.width() == 1 && row.text().contains(" ");
        if (unnamed == 1 && !apart && !isProse(row) && row.usedWidth() == row.width()) {
            boolean likeR = quoted && !phrase && (table.dialect.delimiter() == ' ' || table.isNumeric(0));
            if (row.width() == 1 ? likeR : quoted || !table.isNumeric(0)) {
                return 1;
            }
        }
        if (unnamed == 1
                && row.width() > 1
                && !apart
                && !isProse(row)
                && !isSentence(row)
                && NumberedHeader.countsRows(table.regular)) {
            return 2;
        } else if (!headerStated) {
            return NEVER;
        }
        return apart || phrase || (row.width() == 1 && (unnamed > 1 || isSpaced(row))) ? 10 : row.width() == 1 ? 4 : 3;
    }

    private double ofTwoLines(Heading heading, SampleRow lower) {
        SampleRow upper = heading.top();
        if (!table.fits(lower)
                || isLone(upper)
                || textOnly
                || table.strayWords(upper).isEmpty()
                || isDeclaredText(upper, lower)) {
            return NEVER;
        } else if (heading.header() == Header.INDEXED) {
            boolean corner = upper.cell(0).isEmpty() && lower.cell(0).isEmpty();
            return corner && isSecondLine(lower) && isLone(rows.get(heading.titles() + 2))
                    ? -LayoutChoice.MARGIN
                    : NEVER;
        } else if (table.hasValue(lower)) {
            // Years under the names of their groups.
            boolean possible = heading.header() == Header.STACKED && isGroups(upper) && !upper.hasNumber();
            return possible ? BAD_ROW + 1 - NumberedHeader.evidence(table, lower) : NEVER;
        } else if (isUnits(lower) && !(upper.cell(0).isWord() && upper.cell(0).equals(lower.cell(0)))) {
            return heading.header() == Header.UNITS ? 1 + ofNames(upper, false) : NEVER;
        }
        boolean stacked = isSecondLine(lower) && !upper.hasNumber() && !(isGroups(upper) && !isGroups(lower));
        return heading.header() == Header.STACKED && stacked ? 3 : NEVER;
    }

    /** Says whether most words above the numbers are units, and none stands for a lost number. */
    private boolean isUnits(SampleRow row) {
        int surplus = 0;
        int units = 0;
        for (String word : table.strayWords(row)) {
            if (Vocabulary.isUnit(word)) {
                units++;
            } else if (Vocabulary.isName(word)) {
                surplus++;
            } else if (!word.equals("-")) {
                return false;
            }
        }
        return units > 0 && units >= surplus;
    }

    /** One word among numbers, or the same one throughout, is a spoilt row rather than a line of names. */
    private boolean isSecondLine(SampleRow row) {
        List<String> words = table.strayWords(row);
        return !table.hasValue(row) && allNames(words) && new HashSet<>(words).size() > 1;
    }

    /** Says whether a row has the gaps or repeats of names that span several columns. */
    private boolean isGroups(SampleRow row) {
        Set<String> names = new HashSet<>();
        for (int column = 0; column < table.usedWidth; column++) {
            if (row.cell(column).isEmpty()
                    ? column > 0
                    : !names.add(row.cell(column).text())) {
                return true;
            }
        }
        return false;
    }

    /** Says whether a row has stray words, all in columns that the caller wants as text. */
    private boolean isDeclaredText(SampleRow names, SampleRow row) {
        List<?> text = settings.textColumns;
        boolean any = false;
        for (int column = 0; column < table.width && !text.isEmpty(); column++) {
            if (table.isNumeric(column) && row.cell(column).isWord()) {
                if (!text.contains(column)
                        && !text.contains(column - table.width)
                        && !text.contains(names.cell(column).text())) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    private double ofFirstData(Heading heading, int first) {
        boolean headed = heading.header() != Header.NONE;
        double cost = 0;
        for (int i = first; i < clean || (i == clean && !textOnly); i++) {
            SampleRow row = rows.get(i);
            List<String> words = table.strayWords(row);
            if (!table.fits(row) || (!words.isEmpty() && !(headed && isDeclaredText(heading.top(), row)))) {
                boolean code = headed && table.fits(row) && Vocabulary.isCode(words.getFirst()) && table.hasValue(row);
                // With no header, the first row's fault adds to any below it.
                cost = Math.max(
                        cost,
                        code
                                ? 1
                                : headed
                                        ? BAD_ROW
                                        : BAD_ROW + (i == first ? ofOtherDelimiters(row) : cost > 0 ? 4 : 0));
            } else if (i == 0 && !headed && isLone(row) && table.usedWidth > 1) {
                boolean sentence = count(row, ' ') > count(table.body.getFirst(), ' ') + 1;
                cost = parted[1] ? 6 : sentence ? 4 : 1;
            }
        }
        return cost;
    }
}
