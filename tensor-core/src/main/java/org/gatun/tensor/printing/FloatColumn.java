package org.gatun.tensor.printing;

import java.math.RoundingMode;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.number.Rounding;

/** One notation and width for a set of floats, so that their decimal points line up. */
final class FloatColumn {
    private static final int MAX_DECIMALS = 8;
    private static final double MAX_POSITIONAL_RATIO = 1000;

    private final DType dtype;
    private final String plus;
    private final boolean scientific;
    private int wholeWidth;
    private int decimals;
    private int exponentWidth = 2;

    FloatColumn(DType dtype, List<Double> values, boolean signed) {
        this.dtype = dtype;
        this.plus = signed ? "+" : "";
        this.scientific = needsExponents(dtype, values);
        for (double value : values) {
            if (Double.isFinite(value)) {
                measure(value);
            }
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                wholeWidth = Math.max(wholeWidth, special(value).length() - tailWidth());
            }
        }
    }

    String format(double value) {
        if (!Double.isFinite(value)) {
            return " ".repeat(wholeWidth + tailWidth() - special(value).length()) + special(value);
        }
        // Scientific notation fills its columns with true digits, where positional notation leaves spaces.
        Digits digits = digits(value);
        if (scientific && digits.text().length() <= decimals && !Decimals.isPlainDouble(dtype, value)) {
            digits = Digits.of(value, decimals + 1, RoundingMode.HALF_EVEN);
        }
        String[] parts = parts(value, digits);
        String filler = (scientific ? "0" : " ").repeat(decimals - parts[1].length());
        String suffix = scientific ? Decimals.suffix(digits.exponent(), exponentWidth) : "";
        return " ".repeat(wholeWidth - parts[0].length()) + parts[0] + "." + parts[1] + filler + suffix;
    }

    private static boolean needsExponents(DType dtype, List<Double> values) {
        double min = Double.POSITIVE_INFINITY;
        double max = 0;
        for (double value : values) {
            if (Double.isFinite(value) && value != 0) {
                min = Math.min(min, Math.abs(value));
                max = Math.max(max, Math.abs(value));
            }
        }
        return max >= Decimals.largestPositional(dtype, 1e8)
                || min < Rounding.round(dtype, Decimals.SMALLEST_POSITIONAL)
                || Rounding.round(dtype, max / min) > MAX_POSITIONAL_RATIO;
    }

    private void measure(double value) {
        Digits digits = digits(value);
        String[] parts = parts(value, digits);
        wholeWidth = Math.max(wholeWidth, parts[0].length());
        decimals = Math.max(decimals, parts[1].length());
        exponentWidth = Math.max(exponentWidth, Math.abs(digits.exponent()) >= 100 ? 3 : 2);
    }

    /** Returns the magnitude's shortest digits, rounded if they are too many to show. */
    private Digits digits(double value) {
        Digits shortest = Decimals.shortest(dtype, value);
        return shortest.rounded(value, 1 + MAX_DECIMALS + (scientific ? 0 : shortest.exponent()));
    }

    /** Returns what stands before the point, with its sign, and what stands after it. */
    private String[] parts(double value, Digits digits) {
        return new String[] {Decimals.sign(value, plus) + digits.whole(scientific), digits.fraction(scientific)};
    }

    private int tailWidth() {
        return 1 + decimals + (scientific ? 2 + exponentWidth : 0);
    }

    private String special(double value) {
        return Double.isNaN(value) ? plus + "nan" : Decimals.sign(value, plus) + "inf";
    }
}
