package org.gatun.tensor.number;

/** Conversions to the two 16-bit floating-point types that round once, to nearest even. */
public final class Halves {
    private Halves() {}

    /** Narrows so that a second rounding, to fewer bits, gives what one direct rounding would. */
    public static float roundToOdd(double value) {
        float rounded = (float) value;
        if (rounded == value || Double.isNaN(value)) {
            return rounded;
        }
        int truncated = Float.floatToRawIntBits(rounded) - (Math.abs(rounded) > Math.abs(value) ? 1 : 0);
        return Float.intBitsToFloat(truncated | 1);
    }

    /** Folds the bits that a {@code double} would round away into a higher one, to the same end as {@link #roundToOdd}. */
    public static long sticky(long value) {
        boolean exact = Math.abs(value) < 1L << 53 || (value & 0x7ff) == 0;
        return exact ? value : (value & ~0x7ff) | 0x800;
    }

    public static short toFloat16(double value) {
        return Float.floatToFloat16(roundToOdd(value));
    }

    public static short toBfloat16(double value) {
        int bits = Float.floatToRawIntBits(roundToOdd(value));
        return (short) (Double.isNaN(value) ? (bits >> 16) | 0x40 : (bits + 0x7fff + ((bits >> 16) & 1)) >> 16);
    }

    public static float fromBfloat16(short bits) {
        return Float.intBitsToFloat(bits << 16);
    }
}
