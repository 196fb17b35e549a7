package org.gatun.tensor.printing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.gatun.tensor.DType;
import org.gatun.tensor.number.Rounding;

/** The decimal digits of floats. */
final class Decimals {
    static final double SMALLEST_POSITIONAL = 1e-4;

    private Decimals() {}

    /** Returns the shortest decimal that reads back as the magnitude of {@code value} in {@code dtype}. */
    static BigDecimal shortest(DType dtype, double value) {
        double magnitude = Math.abs(value);
        BigDecimal exact = new BigDecimal(magnitude);
        for (int digits = 1; ; digits++) {
            // The gap above a power of two is twice that below, so rounding up can succeed where the nearest fails.
            for (RoundingMode mode : new RoundingMode[] {RoundingMode.HALF_EVEN, RoundingMode.UP}) {
                BigDecimal candidate = exact.round(new MathContext(digits, mode));
                if (Rounding.round(dtype, candidate.doubleValue()) == magnitude) {
                    return candidate.stripTrailingZeros();
                }
            }
        }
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
        BigDecimal digits = shortest(dtype, value);
        double magnitude = Math.abs(value);
        if (magnitude == 0 || (magnitude >= SMALLEST_POSITIONAL && magnitude < largestPositional(dtype, 1e16))) {
            return sign(value, "") + digits.toPlainString() + (digits.scale() > 0 ? "" : wholeSuffix);
        }
        int exponent = exponent(digits);
        return sign(value, "") + digits.scaleByPowerOfTen(-exponent).toPlainString() + suffix(exponent, 2);
    }

    static int exponent(BigDecimal digits) {
        return digits.signum() == 0 ? 0 : digits.precision() - digits.scale() - 1;
    }

    static String suffix(int exponent, int width) {
        String digits = Integer.toString(Math.abs(exponent));
        return (exponent < 0 ? "e-" : "e+") + "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    static String sign(double value, String plus) {
        return Double.compare(value, 0) < 0 ? "-" : plus;
    }
}
