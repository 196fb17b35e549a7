package org.gatun.tensor.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.number.Halves;
import org.gatun.tensor.number.IntegerMath;

/** Reads and writes one real element at a pinned address, for loops that serve many dtypes. */
public final class RawElements {
    private RawElements() {}

    /** Reads an element of any real dtype. */
    public static double getDouble(DType dtype, long address) {
        return switch (dtype) {
            case FLOAT64 -> Raw.getDouble(address);
            case FLOAT32 -> Raw.getFloat(address);
            case FLOAT16 -> Float.float16ToFloat(Raw.getShort(address));
            case BFLOAT16 -> Halves.fromBfloat16(Raw.getShort(address));
            case UINT64 -> IntegerMath.unsignedToDouble(Raw.getLong(address));
            default -> (double) getLong(dtype, address);
        };
    }

    /** Reads an integer or a {@code BOOL}. */
    public static long getLong(DType dtype, long address) {
        return Elements.widen(dtype, Raw.getBits(address, dtype.byteSize()));
    }

    /** Writes an element of a floating dtype. */
    public static void setDouble(DType dtype, long address, double value) {
        switch (dtype) {
            case FLOAT64 -> Raw.setDouble(address, value);
            case FLOAT32 -> Raw.setFloat(address, (float) value);
            case FLOAT16 -> Raw.setShort(address, Halves.toFloat16(value));
            case BFLOAT16 -> Raw.setShort(address, Halves.toBfloat16(value));
            default -> throw new IllegalArgumentException(dtype + " is not a floating dtype");
        }
    }

    /** Writes an integer, which wraps, or a {@code BOOL}. */
    public static void setLong(DType dtype, long address, long value) {
        Raw.setBits(address, dtype.byteSize(), dtype == DType.BOOL && value != 0 ? 1 : value);
    }
}
