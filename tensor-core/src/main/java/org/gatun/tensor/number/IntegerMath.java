package org.gatun.tensor.number;

/** Exact integer functions that generated loops call. Narrower types arrive widened to {@code long}. */
public final class IntegerMath {
    private IntegerMath() {}

    public static long floorDivide(long a, long b) {
        return Math.floorDiv(a, divisor("floorDivide", b));
    }

    public static long floorDivideUnsigned(long a, long b) {
        return Long.divideUnsigned(a, divisor("floorDivide", b));
    }

    public static long remainder(long a, long b) {
        return Math.floorMod(a, divisor("remainder", b));
    }

    public static long remainderUnsigned(long a, long b) {
        return Long.remainderUnsigned(a, divisor("remainder", b));
    }

    public static long reciprocal(long a) {
        return 1 / divisor("reciprocal", a);
    }

    public static long reciprocalUnsigned(long a) {
        return divisor("reciprocal", a) == 1 ? 1 : 0;
    }

    private static long divisor(String op, long value) {
        if (value == 0) {
            throw new ArithmeticException(
                    op + ": integer division by zero; replace the zeros with where, or convert to a float type");
        }
        return value;
    }

    public static long pow(long base, long exponent) {
        if (exponent < 0) {
            throw new IllegalArgumentException("pow: the integer " + base + " has no integer power " + exponent
                    + "; convert to a float type for negative exponents");
        }
        return powUnsigned(base, exponent);
    }

    public static long powUnsigned(long base, long exponent) {
        long result = 1;
        long square = base;
        for (long rest = exponent; rest != 0; rest >>>= 1) {
            result *= (rest & 1) == 0 ? 1 : square;
            square *= square;
        }
        return result;
    }

    /** Halving keeps the lost bit as a sticky bit, so the result is rounded once. */
    public static double unsignedToDouble(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }

    public static float unsignedToFloat(long bits) {
        return bits >= 0 ? (float) bits : 2 * (float) ((bits >>> 1) | (bits & 1));
    }

    public static long doubleToUnsigned(double value) {
        return value < 0x1p63 || Double.isNaN(value) ? (long) value : (long) (value - 0x1p63) | Long.MIN_VALUE;
    }
}
