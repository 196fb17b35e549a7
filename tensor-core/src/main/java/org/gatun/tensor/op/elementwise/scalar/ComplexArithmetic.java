package org.gatun.tensor.op.elementwise.scalar;

/** Complex quotients, roots and powers, scaled so that no intermediate value overflows before the result does. */
public final class ComplexArithmetic {
    /** The {@code part} that selects the real part. */
    public static final int REAL = 0;

    /** The {@code part} that selects the imaginary part. */
    public static final int IMAG = 1;

    private static final double HUGE = 0x1p1020;
    private static final double TINY = 0x1p-960;

    /** Whole exponents below this are multiplied out, as in NumPy, which keeps Gaussian integers exact. */
    private static final int MULTIPLIED_POWERS = 100;

    private ComplexArithmetic() {}

    /** Returns a part of the square root in the right half-plane. */
    public static double sqrt(double re, double im, long part) {
        if (Double.isInfinite(im)) {
            return part == REAL ? Double.POSITIVE_INFINITY : im;
        }
        if (re == 0 && im == 0) {
            return part == REAL ? 0 : im;
        }
        double scale = scale(re, im);
        double larger = Math.sqrt(0.5 * (Math.abs(re * scale) + Math.hypot(re * scale, im * scale))) / Math.sqrt(scale);
        double magnitude = (part == REAL) == (re >= 0) ? larger : Math.abs(im) / (2 * larger);
        return part == REAL ? magnitude : Math.copySign(magnitude, im);
    }

    /** Returns a part of {@code z / |z|}, which is zero at zero. */
    public static double sign(double re, double im, long part) {
        double wanted = part == REAL ? re : im;
        if (Double.isInfinite(re) != Double.isInfinite(im)) {
            return Double.isInfinite(wanted) ? Math.signum(wanted) : 0;
        }
        if (re == 0 && im == 0) {
            return 0;
        }
        double scale = scale(re, im);
        return wanted * scale / Math.hypot(re * scale, im * scale);
    }

    /** Returns a part of {@code 1 / z}. */
    public static double reciprocal(double re, double im, long part) {
        double scale = scale(re, im);
        if (Math.abs(im) <= Math.abs(re)) {
            double ratio = im / re;
            return (part == REAL ? scale : -ratio * scale) / (re * scale + im * scale * ratio);
        }
        double ratio = re / im;
        return (part == REAL ? ratio * scale : -scale) / (re * scale * ratio + im * scale);
    }

    /** Returns a part of the quotient. */
    public static double divide(double re1, double im1, double re2, double im2, long part) {
        if (re2 == 0 && im2 == 0) {
            return (part == REAL ? re1 : im1) / Math.abs(re2);
        }
        double above = scale(re1, im1);
        double below = scale(re2, im2);
        return smithQuotient(re1 * above, im1 * above, re2 * below, im2 * below, part) * (below / above);
    }

    /** Returns a part of the principal power. */
    public static double pow(double re1, double im1, double re2, double im2, long part) {
        if (re2 == 0 && im2 == 0) {
            return part == REAL ? 1 : 0;
        }
        if (re1 == 0 && im1 == 0) {
            return re2 > 0 ? 0 : Double.NaN;
        }
        if (im2 == 0 && Math.abs(re2) < MULTIPLIED_POWERS && re2 == Math.rint(re2)) {
            return wholePower(re1, im1, (int) re2, part);
        }
        double logRe = ComplexLogarithms.log(re1, im1, REAL);
        double logIm = ComplexLogarithms.log(re1, im1, IMAG);
        return ComplexExponentials.exp(re2 * logRe - im2 * logIm, re2 * logIm + im2 * logRe, part);
    }

    static int other(long part) {
        return part == REAL ? IMAG : REAL;
    }

    private static double smithQuotient(double a, double b, double c, double d, long part) {
        if (Math.abs(c) >= Math.abs(d)) {
            double ratio = d / c;
            return (part == REAL ? a + b * ratio : b - a * ratio) / (c + d * ratio);
        }
        double ratio = c / d;
        return (part == REAL ? a * ratio + b : b * ratio - a) / (c * ratio + d);
    }

    private static double wholePower(double re, double im, int exponent, long part) {
        int count = Math.abs(exponent);
        double powerRe = re;
        double powerIm = im;
        for (int bit = Integer.highestOneBit(count) >> 1; bit != 0; bit >>= 1) {
            double squareRe = powerRe * powerRe - powerIm * powerIm;
            double squareIm = 2 * (powerRe * powerIm);
            boolean odd = (count & bit) != 0;
            powerRe = odd ? squareRe * re - squareIm * im : squareRe;
            powerIm = odd ? squareRe * im + squareIm * re : squareIm;
        }
        if (exponent < 0) {
            return divide(1, 0, powerRe, powerIm, part);
        }
        return part == REAL ? powerRe : powerIm;
    }

    /** Returns a power of four that moves a number away from overflow and from the subnormal range. */
    private static double scale(double re, double im) {
        double larger = Math.max(Math.abs(re), Math.abs(im));
        if (larger > HUGE) {
            return 0x1p-4;
        }
        return larger < TINY ? 0x1p108 : 1;
    }
}
