package org.gatun.tensor.number;

import org.gatun.tensor.DType;

/** Rounds doubles to the floating dtypes. */
public final class Rounding {
    private Rounding() {}

    /** Returns the value of a floating dtype that is nearest to {@code value}. */
    public static double round(DType dtype, double value) {
        return switch (dtype) {
            case FLOAT32 -> (float) value;
            case FLOAT16 -> Float.float16ToFloat(Halves.toFloat16(value));
            case BFLOAT16 -> Halves.fromBfloat16(Halves.toBfloat16(value));
            default -> value;
        };
    }
}
