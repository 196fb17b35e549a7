package org.gatun.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses decimal numbers, correctly rounded, without Java's own spellings such as {@code 1f} and {@code 0x1p3}. */
public final class Numbers {
    private static final int EXACT_DIGITS = 15;
    private static final int HUGE_EXPONENT = 100_000;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Numbers() {}

    /** Returns the number that {@code text} spells, or NaN if it spells none. */
    public static double parse(String text, char decimalMark) {
        return parse(text.toCharArray(), 0, text.length(), decimalMark);
    }

    /** Returns the number that a range spells, with no spaces around it, or NaN if it spells none. */
    public static double parse(char[] text, int from, int to, char decimalMark) {
        int start = afterSign(text, from, to);
        int at = start;
        int mark = -1;
        long digits = 0;
        for (; at < to; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
            } else if (c == decimalMark && mark < 0) {
                mark = at;
            } else {
                break;
            }
        }
        int count = at - start - (mark < 0 ? 0 : 1);
        long exponent = at == to ? 0 : exponent(text, at, to);
        if (count == 0 || exponent == Long.MIN_VALUE) {
            return Double.NaN;
        }
        exponent -= mark < 0 ? 0 : at - mark - 1;
        if (count > EXACT_DIGITS || Math.abs(exponent) >= POWERS_OF_TEN.length) {
            return parseLongForm(text, from, to, mark);
        }
        // Both operands are exact, so the one operation rounds correctly.
        double value = exponent < 0 ? digits / POWERS_OF_TEN[(int) -exponent] : digits * POWERS_OF_TEN[(int) exponent];
        return text[from] == '-' ? -value : value;
    }

    private static int afterSign(char[] text, int at, int to) {
        return at < to && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
    }

    /** Returns the exponent that ends a number, or the least long if the range holds anything else. */
    private static long exponent(char[] text, int from, int to) {
        int start = afterSign(text, from + 1, to);
        if ((text[from] != 'e' && text[from] != 'E') || start == to) {
            return Long.MIN_VALUE;
        }
        int exponent = 0;
        for (int at = start; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Long.MIN_VALUE;
            }
            exponent = Math.min(HUGE_EXPONENT, exponent * 10 + (text[at] - '0'));
        }
        return text[from + 1] == '-' ? -exponent : exponent;
    }

    private static double parseLongForm(char[] text, int from, int to, int mark) {
        if (mark < 0 || text[mark] == '.') {
            return JavaDoubleParser.parseDouble(text, from, to - from);
        }
        char[] pointed = Arrays.copyOfRange(text, from, to);
        pointed[mark - from] = '.';
        return JavaDoubleParser.parseDouble(pointed);
    }

    /** Returns the value of {@code nan}, {@code inf} or {@code infinity}, signed or not and in any case, else null. */
    public static @Nullable Double nonFinite(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan", "+nan", "-nan" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> null;
        };
    }

    /** Returns a header's parsed list of integers, or null for any other value. */
    public static long @Nullable [] longs(@Nullable Object value) {
        if (!(value instanceof List<?> items)) {
            return null;
        }
        long[] longs = new long[items.size()];
        for (int i = 0; i < longs.length; i++) {
            if (!(items.get(i) instanceof Long item)) {
                return null;
            }
            longs[i] = item;
        }
        return longs;
    }
}
