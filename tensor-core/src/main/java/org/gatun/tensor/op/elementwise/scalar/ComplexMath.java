package org.gatun.tensor.op.elementwise.scalar;

/**
 * Complex functions with the branch cuts and special cases of C99 and NumPy. Each returns one part of its result, so
 * that no call allocates. The circular functions are the hyperbolic ones reflected in the line {@code re = im}.
 */
public final class ComplexMath {
    /** The {@code part} that selects the real part. */
    public static final int REAL = 0;

    /** The {@code part} that selects the imaginary part. */
    public static final int IMAG = 1;

    private ComplexMath() {}

    /** Returns a part of the exponential. */
    public static double exp(double re, double im, int part) {
        return ComplexExponentials.exp(re, im, part);
    }

    /** Returns a part of {@code exp(z) - 1}, accurately near zero. */
    public static double expm1(double re, double im, int part) {
        return ComplexExponentials.expm1(re, im, part);
    }

    /** Returns a part of the natural logarithm. */
    public static double log(double re, double im, int part) {
        return part == REAL ? ComplexLogarithms.logAbs(re, im) : Math.atan2(im, re);
    }

    /** Returns a part of {@code log(1 + z)}, accurately near zero. */
    public static double log1p(double re, double im, int part) {
        return part == REAL ? ComplexLogarithms.logAbsOnePlus(re, im) : Math.atan2(im, 1 + re);
    }

    /** Returns a part of the base-2 logarithm. */
    public static double log2(double re, double im, int part) {
        return part == REAL && im == 0 ? RealMath.log2(Math.abs(re)) : log(re, im, part) * RealMath.LOG2_E;
    }

    /** Returns a part of the base-10 logarithm. */
    public static double log10(double re, double im, int part) {
        return part == REAL && im == 0 ? Math.log10(Math.abs(re)) : log(re, im, part) * RealMath.LOG10_E;
    }

    /** Returns a part of the square root in the right half-plane. */
    public static double sqrt(double re, double im, int part) {
        return ComplexArithmetic.sqrt(re, im, part);
    }

    /** Returns a part of the sine. */
    public static double sin(double re, double im, int part) {
        return sinh(im, re, other(part));
    }

    /** Returns a part of the cosine. */
    public static double cos(double re, double im, int part) {
        return cosh(-im, re, part);
    }

    /** Returns a part of the tangent. */
    public static double tan(double re, double im, int part) {
        return tanh(im, re, other(part));
    }

    /** Returns a part of the hyperbolic sine. */
    public static double sinh(double re, double im, int part) {
        return ComplexExponentials.sinh(re, im, part);
    }

    /** Returns a part of the hyperbolic cosine. */
    public static double cosh(double re, double im, int part) {
        return ComplexExponentials.cosh(re, im, part);
    }

    /** Returns a part of the hyperbolic tangent. */
    public static double tanh(double re, double im, int part) {
        return ComplexExponentials.tanh(re, im, part);
    }

    /** Returns a part of the inverse sine. */
    public static double asin(double re, double im, int part) {
        return part == REAL ? ComplexInverses.asinReal(re, im) : ComplexInverses.asinImag(re, im);
    }

    /** Returns a part of the inverse cosine. */
    public static double acos(double re, double im, int part) {
        return part == REAL ? ComplexInverses.acosReal(re, im) : -ComplexInverses.asinImag(re, im);
    }

    /** Returns a part of the inverse tangent. */
    public static double atan(double re, double im, int part) {
        return atanh(im, re, other(part));
    }

    /** Returns a part of the inverse hyperbolic sine. */
    public static double asinh(double re, double im, int part) {
        return asin(im, re, other(part));
    }

    /** Returns a part of the inverse hyperbolic cosine. */
    public static double acosh(double re, double im, int part) {
        return part == REAL
                ? Math.abs(ComplexInverses.asinImag(re, im))
                : Math.copySign(ComplexInverses.acosReal(re, im), Double.isNaN(im) ? 1 : im);
    }

    /** Returns a part of the inverse hyperbolic tangent. */
    public static double atanh(double re, double im, int part) {
        return part == REAL ? ComplexInverses.atanhReal(re, im) : ComplexInverses.atanhImag(re, im);
    }

    /** Returns a part of {@code z / |z|}, which is zero at zero. */
    public static double sign(double re, double im, int part) {
        return ComplexArithmetic.sign(re, im, part);
    }

    /** Returns a part of {@code 1 / z}. */
    public static double reciprocal(double re, double im, int part) {
        return ComplexArithmetic.reciprocal(re, im, part);
    }

    /** Returns a part of the quotient. */
    public static double divide(double re1, double im1, double re2, double im2, int part) {
        return ComplexArithmetic.divide(re1, im1, re2, im2, part);
    }

    /** Returns a part of the principal power. */
    public static double pow(double re1, double im1, double re2, double im2, int part) {
        return ComplexArithmetic.pow(re1, im1, re2, im2, part);
    }

    private static int other(int part) {
        return part == REAL ? IMAG : REAL;
    }
}
