package org.gatun.tensor.op.elementwise.scalar;

import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.REAL;
import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.other;

/** The complex exponential, the hyperbolic functions and, reflected in the line {@code re = im}, the circular ones. */
public final class ComplexExponentials {
    /** The exponential is finite up to here. */
    private static final double EXP_LIMIT = 709;

    /** From here on, {@code exp(-x)} vanishes beside {@code exp(x)}. */
    private static final double ONE_SIDED = 22;

    private ComplexExponentials() {}

    /** Returns a part of the sine. */
    public static double sin(double re, double im, long part) {
        return sinh(im, re, other(part));
    }

    /** Returns a part of the cosine. */
    public static double cos(double re, double im, long part) {
        return cosh(-im, re, part);
    }

    /** Returns a part of the tangent. */
    public static double tan(double re, double im, long part) {
        return tanh(im, re, other(part));
    }

    /** Returns a part of the exponential. */
    public static double exp(double re, double im, long part) {
        if (im == 0) {
            return part == REAL ? Math.exp(re) : im;
        }
        if (Double.isInfinite(re) && !Double.isFinite(im)) {
            if (part == REAL) {
                return Math.exp(re);
            }
            return re > 0 ? Double.NaN : Math.copySign(0, im);
        }
        return timesExp(part == REAL ? Math.cos(im) : Math.sin(im), re, 1);
    }

    /** Returns a part of {@code exp(z) - 1}, accurately near zero. */
    public static double expm1(double re, double im, long part) {
        if (part != REAL) {
            return exp(re, im, part);
        }
        if (re == 0 && im == 0) {
            return 0;
        }
        if (Math.abs(re) > 1) {
            return exp(re, im, REAL) - 1;
        }
        double halfSine = Math.sin(0.5 * im);
        return Math.expm1(re) * Math.cos(im) - 2 * halfSine * halfSine;
    }

    /** Returns a part of the hyperbolic sine. */
    public static double sinh(double re, double im, long part) {
        if (part != REAL) {
            return im == 0 ? im : timesCosh(Math.sin(im), re);
        }
        if (!Double.isFinite(im)) {
            if (re == 0) {
                return re;
            }
            return Double.isInfinite(re) ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return timesSinh(Math.cos(im), re);
    }

    /** Returns a part of the hyperbolic cosine. */
    public static double cosh(double re, double im, long part) {
        if (part == REAL) {
            return Double.isInfinite(re) && !Double.isFinite(im) ? Math.abs(re) : timesCosh(Math.cos(im), re);
        }
        if (im == 0) {
            return Double.isNaN(re) ? im : im * Math.copySign(1, re);
        }
        return re == 0 && !Double.isFinite(im) ? 0 : timesSinh(Math.sin(im), re);
    }

    /** Returns a part of the hyperbolic tangent. */
    public static double tanh(double re, double im, long part) {
        if (im == 0) {
            return part == REAL ? Math.tanh(re) : im;
        }
        if (!Double.isFinite(im)) {
            if (Double.isInfinite(re)) {
                return part == REAL ? Math.copySign(1, re) : Math.copySign(0, im);
            }
            return part == REAL && re == 0 ? re : Double.NaN;
        }
        double cos = Math.cos(im);
        if (Math.abs(re) > ONE_SIDED) {
            return part == REAL ? Math.copySign(1, re) : 4 * Math.sin(im) * cos * Math.exp(-2 * Math.abs(re));
        }
        double sinh = Math.sinh(re);
        return (part == REAL ? sinh * Math.cosh(re) : Math.sin(im) * cos) / (sinh * sinh + cos * cos);
    }

    private static double timesSinh(double factor, double x) {
        double a = Math.abs(x);
        return a > EXP_LIMIT ? timesExp(factor, a, Math.copySign(0.5, x)) : factor * Math.sinh(x);
    }

    private static double timesCosh(double factor, double x) {
        double a = Math.abs(x);
        return a > EXP_LIMIT ? timesExp(factor, a, 0.5) : factor * Math.cosh(x);
    }

    /** Returns {@code factor * exp(x) * scale}, which may be finite although the exponential is not. */
    private static double timesExp(double factor, double x, double scale) {
        double product = factor;
        double rest = x;
        // Two steps lift even the smallest factor to where the third decides on overflow.
        for (int step = 0; step < 2 && rest > EXP_LIMIT; step++) {
            product *= Math.exp(EXP_LIMIT);
            rest -= EXP_LIMIT;
        }
        return product * scale * Math.exp(rest);
    }
}
