package org.gatun.io.safetensors;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.gatun.tensor.DType;
import org.jspecify.annotations.Nullable;

/** The element types of safetensors, under the names that a header gives them. */
enum ElementType {
    BOOL(DType.BOOL),
    U8(DType.UINT8),
    I8(DType.INT8),
    U16(DType.UINT16),
    I16(DType.INT16),
    U32(DType.UINT32),
    I32(DType.INT32),
    U64(DType.UINT64),
    I64(DType.INT64),
    F16(DType.FLOAT16),
    BF16(DType.BFLOAT16),
    F32(DType.FLOAT32),
    F64(DType.FLOAT64),
    C64(DType.COMPLEX64),
    F8_E4M3(DType.UINT8),
    F8_E5M2(DType.UINT8),
    F8_E4M3FNUZ(DType.UINT8),
    F8_E5M2FNUZ(DType.UINT8),
    F8_E8M0(DType.UINT8),
    F4(DType.UINT8, 4),
    F6_E2M3(DType.UINT8, 6),
    F6_E3M2(DType.UINT8, 6);

    /** The dtype that holds the file's bytes. */
    final DType stored;

    /** The bits of one element. */
    final int width;

    ElementType(DType stored) {
        this(stored, stored.byteSize() * Byte.SIZE);
    }

    ElementType(DType stored, int width) {
        this.stored = stored;
        this.width = width;
    }

    /** Says whether elements are narrower than a byte. */
    boolean isPacked() {
        return width < Byte.SIZE;
    }

    static Optional<ElementType> named(String name) {
        for (ElementType type : values()) {
            if (type.name().equals(name)) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }

    static Optional<ElementType> of(DType dtype) {
        return Arrays.stream(values()).filter(type -> type.stored == dtype).findFirst();
    }

    /** Returns the value of each bit pattern of a 4-bit or 8-bit float, or null for any other type. */
    @Nullable
    IntToDoubleFunction widening() {
        return switch (this) {
            case F8_E4M3 -> bits -> (bits & 0x7f) == 0x7f ? Double.NaN : finite(bits, 3, 7);
            case F8_E5M2 -> bits -> Float.float16ToFloat((short) (bits << 8));
            case F8_E4M3FNUZ -> bits -> bits == 0x80 ? Double.NaN : finite(bits, 3, 8);
            case F8_E5M2FNUZ -> bits -> bits == 0x80 ? Double.NaN : finite(bits, 2, 16);
            case F8_E8M0 -> bits -> bits == 0xff ? Double.NaN : Math.scalb(1.0, bits - 127);
            case F4 -> bits -> finite((bits & 8) << 4 | (bits & 7), 1, 1);
            default -> null;
        };
    }

    private static double finite(int bits, int fractionBits, int bias) {
        int exponent = (bits & 0x7f) >> fractionBits;
        int fraction = bits & ((1 << fractionBits) - 1);
        double significand = exponent == 0 ? fraction : fraction + (1 << fractionBits);
        double magnitude = Math.scalb(significand, Math.max(exponent, 1) - bias - fractionBits);
        return bits < 0x80 ? magnitude : -magnitude;
    }
}
