package org.gatun.tensor.op.elementwise.scalar;

import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.IMAG;
import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.REAL;
import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.other;
import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.sqrt;

/** Inverse circular and hyperbolic functions. Kahan's products of square roots put signed zeros on the right cut. */
public final class ComplexInverses {
    private static final double HALF_PI = Math.PI / 2;

    private ComplexInverses() {}

    /** Returns a part of the inverse sine. */
    public static double asin(double re, double im, long part) {
        return part == REAL ? asinReal(re, im) : asinImag(re, im);
    }

    /** Returns a part of the inverse cosine. */
    public static double acos(double re, double im, long part) {
        return part == REAL ? acosReal(re, im) : -asinImag(re, im);
    }

    /** Returns a part of the inverse tangent. */
    public static double atan(double re, double im, long part) {
        return atanh(im, re, other(part));
    }

    /** Returns a part of the inverse hyperbolic sine. */
    public static double asinh(double re, double im, long part) {
        return asin(im, re, other(part));
    }

    /** Returns a part of the inverse hyperbolic cosine. */
    public static double acosh(double re, double im, long part) {
        return part == REAL ? Math.abs(asinImag(re, im)) : Math.copySign(acosReal(re, im), Double.isNaN(im) ? 1 : im);
    }

    /** Returns a part of the inverse hyperbolic tangent. */
    public static double atanh(double re, double im, long part) {
        return part == REAL ? atanhReal(re, im) : atanhImag(re, im);
    }

    private static double asinReal(double re, double im) {
        if (re == 0) {
            return re;
        }
        if (isLarge(re, im)) {
            return Math.atan2(re, Math.abs(im));
        }
        return Math.atan2(
                re,
                sqrt(1 - re, -im, REAL) * sqrt(1 + re, im, REAL) - sqrt(1 - re, -im, IMAG) * sqrt(1 + re, im, IMAG));
    }

    private static double asinImag(double re, double im) {
        if (isLarge(re, im)) {
            return Math.copySign(ComplexLogarithms.logAbs(re, im) + RealMath.LN_2, Double.isNaN(im) ? 1 : im);
        }
        return RealMath.asinh(
                sqrt(1 - re, -im, REAL) * sqrt(1 + re, im, IMAG) - sqrt(1 - re, -im, IMAG) * sqrt(1 + re, im, REAL));
    }

    private static double acosReal(double re, double im) {
        if (re == 0) {
            return HALF_PI;
        }
        if (isLarge(re, im)) {
            return Math.atan2(Math.abs(im), re);
        }
        return 2 * Math.atan2(sqrt(1 - re, -im, REAL), sqrt(1 + re, im, REAL));
    }

    private static double atanhReal(double re, double im) {
        if (re == 0 || Double.isInfinite(re) || Double.isInfinite(im)) {
            return Math.copySign(0, re);
        }
        double a = Math.abs(re);
        if (isLarge(re, im)) {
            return Math.copySign(ComplexArithmetic.divide(1, 0, a, im, REAL), re);
        }
        if (a == 1 && Math.abs(im) < 1 / RealMath.LARGE) {
            return Math.copySign(0.5 * (RealMath.LN_2 - Math.log(Math.abs(im))), re);
        }
        return Math.copySign(0.25 * Math.log1p(4 * a / ((1 - a) * (1 - a) + im * im)), re);
    }

    private static double atanhImag(double re, double im) {
        if (Double.isNaN(im)) {
            return im;
        }
        if (Double.isInfinite(im) || Math.abs(re) > 0x1p60 || (Math.abs(im) > 0x1p60 && !Double.isNaN(re))) {
            return Math.copySign(HALF_PI, im);
        }
        return 0.5 * Math.atan2(2 * im, (1 - re) * (1 + re) - im * im);
    }

    private static boolean isLarge(double re, double im) {
        return Math.abs(re) > RealMath.LARGE || Math.abs(im) > RealMath.LARGE;
    }
}
