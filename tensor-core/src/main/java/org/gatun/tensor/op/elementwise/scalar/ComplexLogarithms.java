package org.gatun.tensor.op.elementwise.scalar;

import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.REAL;

import org.gatun.tensor.kernel.FusedMultiplyAdd;

/** Logarithms of the modulus, kept accurate near the unit circle where they vanish. */
public final class ComplexLogarithms {
    private ComplexLogarithms() {}

    /** Returns a part of the natural logarithm. */
    public static double log(double re, double im, long part) {
        return part == REAL ? logAbs(re, im) : Math.atan2(im, re);
    }

    /** Returns a part of {@code log(1 + z)}, accurately near zero. */
    public static double log1p(double re, double im, long part) {
        return part == REAL ? logAbsOnePlus(re, im) : Math.atan2(im, 1 + re);
    }

    /** Returns a part of the base-2 logarithm. */
    public static double log2(double re, double im, long part) {
        return part == REAL && im == 0 ? RealMath.log2(Math.abs(re)) : log(re, im, part) * RealMath.LOG2_E;
    }

    /** Returns a part of the base-10 logarithm. */
    public static double log10(double re, double im, long part) {
        return part == REAL && im == 0 ? Math.log10(Math.abs(re)) : log(re, im, part) * RealMath.LOG10_E;
    }

    /** Returns {@code log|z|}. */
    static double logAbs(double re, double im) {
        double larger = Math.max(Math.abs(re), Math.abs(im));
        if (larger > 0x1p1000) {
            return Math.log(Math.hypot(0.5 * re, 0.5 * im)) + RealMath.LN_2;
        }
        if (larger < 0x1p-1000) {
            return Math.log(Math.hypot(0x1p54 * re, 0x1p54 * im)) - 54 * RealMath.LN_2;
        }
        if (larger > 0.5 && larger < 2) {
            return 0.5 * Math.log1p(plusSquares(-1, larger, Math.min(Math.abs(re), Math.abs(im))));
        }
        return Math.log(Math.hypot(re, im));
    }

    /** Returns {@code log|1 + z|}. */
    static double logAbsOnePlus(double re, double im) {
        // From -2 to -0.5 adding one is exact, and further out its rounding no longer matters.
        return re > -0.5 && re < 2 && Math.abs(im) < 2
                ? 0.5 * Math.log1p(plusSquares(2 * re, re, im))
                : logAbs(1 + re, im);
    }

    /** Returns {@code start + x * x + y * y}, carrying every rounding error along. */
    private static double plusSquares(double start, double x, double y) {
        double xx = x * x;
        double yy = y * y;
        double partial = start + xx;
        double sum = partial + yy;
        double squareErrors = FusedMultiplyAdd.productError(x, x) + FusedMultiplyAdd.productError(y, y);
        return sum + (sumError(start, xx, partial) + sumError(partial, yy, sum) + squareErrors);
    }

    private static double sumError(double a, double b, double sum) {
        double roundedB = sum - a;
        return (a - (sum - roundedB)) + (b - roundedB);
    }
}
