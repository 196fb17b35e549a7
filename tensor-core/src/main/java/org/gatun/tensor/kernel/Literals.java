package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Java numbers as 0-d operands, kept on the heap so that they leave nothing behind in the caller's scope. */
public final class Literals {
    private Literals() {}

    /** Returns {@code value} in {@code dtype}, refusing one that does not fit. */
    public static Tensor of(String op, DType dtype, double value) {
        StridedTensor literal = blank(op, dtype);
        Elements.setDouble(op, literal, 0, value);
        return literal;
    }

    /** Returns {@code value} in {@code dtype}, refusing one that does not fit. */
    public static Tensor of(String op, DType dtype, long value) {
        StridedTensor literal = blank(op, dtype);
        Elements.setLong(op, literal, 0, value);
        return literal;
    }

    /** Returns whether an integer dtype holds {@code value}. */
    public static boolean fits(DType dtype, long value) {
        return Elements.widen(dtype, value) == value && (value >= 0 || !dtype.isUnsigned());
    }

    /** Refuses {@code STRING}. */
    public static void requireNumeric(String op, DType dtype) {
        if (dtype == DType.STRING) {
            throw new IllegalArgumentException(op + ": a STRING tensor holds no numbers; use a numeric dtype");
        }
    }

    private static StridedTensor blank(String op, DType dtype) {
        requireNumeric(op, dtype);
        return StridedTensor.of(Tensor.wrap(MemorySegment.ofArray(new long[2]), dtype));
    }
}
