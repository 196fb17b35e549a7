package org.gatun.io.csv;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gatun.io.csv.Column.Place;
import org.gatun.io.csv.CsvCell.Form;
import org.gatun.io.text.Excerpt;
import org.jspecify.annotations.Nullable;

/** Tells a column of words or codes, some of which look like numbers, from measurements that could not be read. */
final class Mixture {
    /** So many words show what kind a column's words are. */
    private static final int EXAMINED_WORDS = 200;

    private @Nullable Place firstWord;
    private @Nullable Place firstNumber;
    private @Nullable Place firstQuantity;
    private long numbers;
    private long fractions;
    private long grouped;
    private long words;
    private long quantities;

    /** Takes a cell that is not a gap. */
    void add(long line, String cell) {
        Form form = CsvCell.form(cell);
        if (form == Form.WORD) {
            firstWord = firstWord != null ? firstWord : new Place(line, cell);
            if (++words <= EXAMINED_WORDS
                    && (Vocabulary.unitOf(cell) != null
                            || Vocabulary.isError(cell)
                            || CellPieces.of(cell, ' ').isList())) {
                firstQuantity = firstQuantity != null ? firstQuantity : new Place(line, cell);
                quantities++;
            }
        } else if (form != Form.NON_FINITE) {
            firstNumber = firstNumber != null ? firstNumber : new Place(line, cell);
            numbers++;
            grouped += form == Form.GROUPED ? 1 : 0;
            fractions += form == Form.WHOLE ? 0 : 1;
        }
    }

    /** Takes the cells that were read as numbers before the first word. */
    void addWholeNumbers(Place first, long count) {
        firstNumber = first;
        numbers += count;
    }

    @Nullable
    Place firstWord() {
        return firstWord;
    }

    @Nullable
    Place firstNumber() {
        return firstNumber;
    }

    /** Says whether a column with both numbers and words is text rather than measurements with stray cells. */
    boolean isText(List<String> cells, Set<String> missing) {
        int examined = 0;
        int codes = 0;
        int lists = 0;
        Set<String> names = new HashSet<>();
        for (int i = 0; i < cells.size() && examined < EXAMINED_WORDS; i++) {
            CsvCell cell = CsvCell.of(cells.get(i), false, missing);
            if (cell.isWord()) {
                String word = cell.text();
                examined++;
                codes += Vocabulary.isCode(word) ? 1 : 0;
                lists += CellPieces.of(word, ' ').isList() || word.matches("\\d++([.,;|]\\d++){2,}+|\\d++[;|]\\d++")
                        ? 1
                        : 0;
                if (Vocabulary.isCode(word) || Vocabulary.isName(word)) {
                    names.add(word);
                }
            }
        }
        boolean mostlyWords = words > numbers
                && (fractions == 0
                        ? !names.isEmpty() && quantities * 2 < examined
                        : names.size() > Math.min(numbers, examined / 2));
        return mostlyWords
                || (fractions == 0 && codes * 2 >= examined)
                || (lists == examined && (words >= numbers || grouped == numbers));
    }

    /** Returns why a text column may be missed among the numbers, or null if it is plainly text. */
    @Nullable
    String remark() {
        String left = ", so it is text and not in values()";
        if (firstWord != null && firstNumber != null) {
            return "has both " + Excerpt.of(firstNumber.cell()) + " and " + Excerpt.of(firstWord.cell()) + left
                    + "; confirm that with CsvOptions.withTextColumns, or name gaps with withMissingValues";
        } else if (firstNumber != null) {
            return "has cells such as " + Excerpt.of(firstNumber.cell()) + left
                    + "; if they are numbers, use CsvOptions.withThousandsSeparator, withDecimalMark or withDtype";
        } else if (firstQuantity == null || quantities * 2 <= Math.min(words, EXAMINED_WORDS)) {
            return null;
        }
        String unit = Vocabulary.unitOf(firstQuantity.cell());
        return "has " + (unit == null || unit.isEmpty() ? "cells" : "numbers with " + Excerpt.of(unit) + ",")
                + " such as " + Excerpt.of(firstQuantity.cell()) + left
                + "; write plain numbers, or confirm that with CsvOptions.withTextColumns";
    }
}
