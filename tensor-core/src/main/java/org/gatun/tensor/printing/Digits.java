package org.gatun.tensor.printing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A decimal that is not negative. It stands in for {@link BigDecimal}, whose class takes 30 ms to initialise.
 *
 * @param text the digits from the first to the last that is not 0, and none for zero
 * @param exponent the power of ten of the first digit
 */
record Digits(String text, int exponent) {
    /** Reads a number as Java writes it. */
    static Digits parse(String number) {
        int mark = number.indexOf('E');
        String mantissa = mark < 0 ? number : number.substring(0, mark);
        int point = mantissa.indexOf('.');
        int power = mark < 0 ? 0 : Integer.parseInt(number.substring(mark + 1));
        return trimmed(mantissa.replace(".", ""), power + (point < 0 ? mantissa.length() : point) - 1);
    }

    /** Returns the magnitude of a finite value, rounded to so many digits. */
    static Digits of(double value, int precision, RoundingMode mode) {
        return parse(new BigDecimal(Math.abs(value))
                .round(new MathContext(precision, mode))
                .toString());
    }

    private static Digits trimmed(String digits, int exponent) {
        int from = 0;
        int to = digits.length();
        while (from < to && digits.charAt(from) == '0') from++;
        while (from < to && digits.charAt(to - 1) == '0') to--;
        return new Digits(digits.substring(from, to), from == to ? 0 : exponent - from);
    }

    /** Rounds {@code value}, of which these are the shortest digits, to at least one digit. */
    Digits rounded(double value, int precision) {
        if (text.length() <= precision) return this;
        // Only the exact value tells which side of a half it is on.
        if (text.substring(precision).equals("5")) return of(value, precision, RoundingMode.HALF_EVEN);
        String kept =
                Long.toString(Long.parseLong(text.substring(0, precision)) + (text.charAt(precision) < '5' ? 0 : 1));
        return trimmed(kept, exponent + kept.length() - precision);
    }

    /** Returns what stands before the point, in scientific notation or in positional. */
    String whole(boolean scientific) {
        int length = scientific ? 1 : exponent + 1;
        return length <= 0 ? "0" : (text + "0".repeat(length)).substring(0, length);
    }

    /** Returns what stands after the point. */
    String fraction(boolean scientific) {
        int skipped = scientific ? 1 : exponent + 1;
        return "0".repeat(Math.max(0, -skipped)) + text.substring(Math.clamp(skipped, 0, text.length()));
    }
}
