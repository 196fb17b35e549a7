package org.gatun.tensor.op.elementwise.scalar;

/** Real functions with the special cases of C99 and NumPy. */
public final class RealMath {
    static final double LN_2 = 0.6931471805599453;
    static final double LOG2_E = 1.4426950408889634;
    static final double LOG10_E = 0.4342944819032518;

    /** Above this magnitude, adding one to a square no longer changes it. */
    static final double LARGE = 0x1p28;

    private static final double SQRT_2 = 1.4142135623730951;

    private RealMath() {}

    /** Returns the inverse hyperbolic sine. */
    public static double asinh(double x) {
        double a = Math.abs(x);
        if (a > LARGE) {
            return Math.copySign(Math.log(a) + LN_2, x);
        }
        double root = Math.sqrt(a * a + 1);
        return Math.copySign(a > 2 ? Math.log(a + root) : Math.log1p(a + a * a / (1 + root)), x);
    }

    /** Returns the inverse hyperbolic cosine, which is NaN below one. */
    public static double acosh(double x) {
        if (x < 1) {
            return Double.NaN;
        }
        if (x > LARGE) {
            return Math.log(x) + LN_2;
        }
        double excess = x - 1;
        return Math.log1p(excess + Math.sqrt(excess * (x + 1)));
    }

    /** Returns the inverse hyperbolic tangent, which is NaN outside [-1, 1]. */
    public static double atanh(double x) {
        double a = Math.abs(x);
        double twice = a + a;
        double ratio = a < 0.5 ? twice + twice * a / (1 - a) : twice / (1 - a);
        return a > 1 ? Double.NaN : Math.copySign(0.5 * Math.log1p(ratio), x);
    }

    /** Returns the base-2 logarithm, exactly for powers of two. */
    public static double log2(double x) {
        if (x <= 0 || !Double.isFinite(x)) {
            return Math.log(x);
        }
        int exponent = x < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p54) - 54 : Math.getExponent(x);
        double fraction = Math.scalb(x, -exponent);
        // Centring the fraction on one avoids cancellation against the exponent.
        return fraction > SQRT_2
                ? (exponent + 1) + Math.log(0.5 * fraction) * LOG2_E
                : exponent + Math.log(fraction) * LOG2_E;
    }

    /** Returns {@code x} to the power {@code y}; unlike in Java, 1 to any power and -1 to an infinite one are 1. */
    public static double pow(double x, double y) {
        return x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : Math.pow(x, y);
    }

    /** Returns the floor of the exact quotient, so that it agrees with {@link #remainder(double, double)}. */
    public static double floorDivide(double x, double y) {
        if (y == 0) {
            return x / y;
        }
        double rest = x % y;
        double quotient = (x - rest) / y;
        if (rest != 0 && (rest < 0) != (y < 0)) {
            quotient -= 1;
        }
        if (quotient == 0) {
            return Math.copySign(0, x / y);
        }
        double floor = Math.floor(quotient);
        return quotient - floor > 0.5 ? floor + 1 : floor;
    }

    /** Returns {@link #floorDivide(double, double)} with every step rounded to {@code float}, as NumPy rounds it. */
    public static double floorDivideFloats(double dividend, double divisor) {
        float x = (float) dividend;
        float y = (float) divisor;
        if (y == 0) {
            return x / y;
        }
        float rest = x % y;
        float quotient = (x - rest) / y;
        if (rest != 0 && (rest < 0) != (y < 0)) {
            quotient -= 1;
        }
        if (quotient == 0) {
            return Math.copySign(0f, x / y);
        }
        float floor = (float) Math.floor(quotient);
        return quotient - floor > 0.5f ? floor + 1 : floor;
    }

    /** Returns the remainder that has the sign of the divisor. That of floats is not harmed by rounding again. */
    public static double remainder(double x, double y) {
        double rest = x % y;
        if (rest == 0) {
            return Math.copySign(0, y);
        }
        return (rest < 0) == (y < 0) ? rest : rest + y;
    }
}
