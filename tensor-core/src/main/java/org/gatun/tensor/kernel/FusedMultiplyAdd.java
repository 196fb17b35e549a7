package org.gatun.tensor.kernel;

/** {@link Math#fma} is one instruction on most processors, and thousands of times slower on the others. */
public final class FusedMultiplyAdd {
    private static final long MARKED_NAN = 0x7ff8_0000_0000_0001L;

    /** The instruction passes a NaN's payload on, and the JDK's substitute returns the plain NaN. */
    public static final boolean IN_HARDWARE =
            Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(MARKED_NAN), 1, 1)) == MARKED_NAN;

    /** Multiplying by this splits a double into halves whose products are exact, as Veltkamp showed. */
    public static final double SPLITTER = 0x1p27 + 1;

    private FusedMultiplyAdd() {}

    /** Returns the rounding error of {@code x * y}. */
    public static double productError(double x, double y) {
        if (IN_HARDWARE || Math.abs(x) > 0x1p990 || Math.abs(y) > 0x1p990) {
            return Math.fma(x, y, -(x * y));
        }
        double xHigh = x * SPLITTER - (x * SPLITTER - x);
        double yHigh = y * SPLITTER - (y * SPLITTER - y);
        return xHigh * yHigh - x * y + xHigh * (y - yHigh) + (x - xHigh) * yHigh + (x - xHigh) * (y - yHigh);
    }
}
