package org.gatun.io.csv;

import org.jspecify.annotations.Nullable;

/** Remembers just enough of a column of whole numbers to spell each again, should they turn out to be codes. */
final class CodeSpelling {
    /** Whole numbers of this many digits are exact as doubles. */
    private static final int MAX_LENGTH = 15;

    private boolean exact = true;
    private int shortest = MAX_LENGTH;
    /** The length of the longest number that starts with a zero. */
    private int padded;

    private @Nullable String gap;

    /** Says whether every cell so far was a gap or plain digits. */
    boolean areWhole() {
        return exact;
    }

    /** Says whether {@link #spell} gives back every cell so far. */
    boolean areExact() {
        return exact && padded <= shortest;
    }

    /** Takes a cell of plain digits and returns its value, or returns NaN for any other cell. */
    double parse(char[] text, int from, int to) {
        int length = to - from;
        if (length == 0 || length > MAX_LENGTH) {
            return Double.NaN;
        }
        long value = 0;
        for (int at = from; at < to; at++) {
            char digit = (char) (text[at] - '0');
            if (digit > 9) {
                return Double.NaN;
            }
            value = value * 10 + digit;
        }
        if (length < shortest) {
            shortest = length;
        }
        if (text[from] == '0' && length > padded) {
            padded = length;
        }
        return (double) value;
    }

    void addNumber(String cell) {
        exact = exact && !Double.isNaN(parse(cell.toCharArray(), 0, cell.length()));
    }

    void addGap(String cell, double value) {
        exact &= Double.isNaN(value) && (gap == null || gap.equals(cell));
        gap = cell;
    }

    String spell(double value) {
        if (gap != null && Double.isNaN(value)) {
            return gap;
        }
        String digits = Long.toString((long) value);
        return "0".repeat(Math.max(0, padded - digits.length())).concat(digits);
    }
}
