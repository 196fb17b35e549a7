package org.gatun.testing;

import org.gatun.tensor.DType;

/** The spacing of floating-point values. */
public final class Ulps {
    private Ulps() {}

    /** Returns the distance from {@code value} to the next larger magnitude in a floating or complex dtype. */
    public static double of(DType dtype, double value) {
        return switch (dtype.realType()) {
            case FLOAT16 -> Math.max(0x1p13 * Math.ulp((float) value), 0x1p-24);
            case BFLOAT16 -> 0x1p16 * Math.ulp((float) value);
            case FLOAT32 -> Math.ulp((float) value);
            case FLOAT64 -> Math.ulp(value);
            default -> throw new IllegalArgumentException(dtype + " is neither floating nor complex");
        };
    }
}
