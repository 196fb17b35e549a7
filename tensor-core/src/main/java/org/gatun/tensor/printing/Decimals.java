package org.gatun.tensor.printing;

import java.math.RoundingMode;
import org.gatun.tensor.DType;
import org.gatun.tensor.number.Rounding;

/** The decimal digits of floats. */
final class Decimals {
    static final double SMALLEST_POSITIONAL = 1e-4;

    private Decimals() {}

    /** Returns the shortest decimal that reads back as the magnitude of {@code value} in {@code dtype}. */
    static Digits shortest(DType dtype, double value) {
        double magnitude = Math.abs(value);
        // Java's own text is the shortest too, except that it may give a subnormal number two digits for one.
        if (isPlainDouble(dtype, value)) return Digits.parse(Double.toString(magnitude));
        if (dtype == DType.FLOAT32 && (magnitude == 0 || magnitude >= Float.MIN_NORMAL)) {
            return Digits.parse(Float.toString((float) magnitude));
        }
        for (int precision = 1; ; precision++) {
            // The gap above a power of two is twice that below, so rounding up can succeed where the nearest fails.
            for (RoundingMode mode : new RoundingMode[] {RoundingMode.HALF_EVEN, RoundingMode.UP}) {
                Digits candidate = Digits.of(magnitude, precision, mode);
                if (Rounding.round(
                                dtype, Double.parseDouble("0." + candidate.text() + "e" + (candidate.exponent() + 1)))
                        == magnitude) {
                    return candidate;
                }
            }
        }
    }

    /** Returns whether a value is a {@code FLOAT64} that is not subnormal, and so holds 15 digits. */
    static boolean isPlainDouble(DType dtype, double value) {
        return dtype == DType.FLOAT64 && (value == 0 || Math.abs(value) >= Double.MIN_NORMAL);
    }

    /** Returns the magnitude from which positional notation would show digits that {@code dtype} does not hold. */
    static double largestPositional(DType dtype, double forDoubles) {
        return switch (dtype) {
            case FLOAT64 -> forDoubles;
            case FLOAT32 -> 1e6;
            default -> 1e3;
        };
    }

    /** Returns a number as Python prints it; {@code wholeSuffix} follows a whole one. */
    static String alone(DType dtype, double value, String wholeSuffix) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : sign(value, "") + "inf";
        }
        Digits digits = shortest(dtype, value);
        double magnitude = Math.abs(value);
        boolean scientific =
                magnitude != 0 && (magnitude < SMALLEST_POSITIONAL || magnitude >= largestPositional(dtype, 1e16));
        String fraction = digits.fraction(scientific);
        String number = sign(value, "") + digits.whole(scientific) + (fraction.isEmpty() ? "" : "." + fraction);
        return number + (scientific ? suffix(digits.exponent(), 2) : fraction.isEmpty() ? wholeSuffix : "");
    }

    static String suffix(int exponent, int width) {
        String digits = Integer.toString(Math.abs(exponent));
        return (exponent < 0 ? "e-" : "e+") + "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    static String sign(double value, String plus) {
        return Double.compare(value, 0) < 0 ? "-" : plus;
    }
}
