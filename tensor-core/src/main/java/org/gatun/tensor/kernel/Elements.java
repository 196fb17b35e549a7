package org.gatun.tensor.kernel;

import java.util.Objects;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.number.Halves;
import org.gatun.tensor.number.IntegerMath;

/** Reads and writes one element, at a position in the storage, converting between Java's types and the dtype. */
public final class Elements {
    private Elements() {}

    public static double getDouble(String op, StridedTensor tensor, long position) {
        DType dtype = requireReal(op, tensor.dtype());
        return decode(dtype, bits(tensor, position, 0));
    }

    public static long getLong(String op, StridedTensor tensor, long position) {
        DType dtype = requireReal(op, tensor.dtype());
        long bits = bits(tensor, position, 0);
        return dtype.isFloating() ? (long) decode(dtype, bits) : widen(dtype, bits);
    }

    public static Complex getComplex(String op, StridedTensor tensor, long position) {
        if (!tensor.dtype().isComplex()) {
            return new Complex(getDouble(op, tensor, position), 0);
        }
        DType part = tensor.dtype().realType();
        return new Complex(decode(part, bits(tensor, position, 0)), decode(part, bits(tensor, position, 1)));
    }

    public static String getString(String op, StridedTensor tensor, long position) {
        return text(op, tensor).get(position);
    }

    public static void setDouble(String op, StridedTensor tensor, long position, double value) {
        store(op, tensor, position, encode(op, tensor.dtype().realType(), value), 0);
    }

    public static void setLong(String op, StridedTensor tensor, long position, long value) {
        store(op, tensor, position, encode(op, tensor.dtype().realType(), value), 0);
    }

    public static void setComplex(String op, StridedTensor tensor, long position, Complex value) {
        DType part = partOf(op, tensor.dtype(), value);
        store(op, tensor, position, encode(op, part, value.real()), encode(op, part, value.imag()));
    }

    public static void setString(String op, StridedTensor tensor, long position, String value) {
        Objects.requireNonNull(value, "value");
        TextStorage storage = text(op, tensor);
        tensor.requireElementsWritable(op);
        storage.set(position, value);
    }

    /** Returns the value that the low bits of {@code bits} have in an integer type or {@code BOOL}. */
    public static long widen(DType dtype, long bits) {
        int unused = 64 - 8 * dtype.byteSize();
        if (dtype == DType.BOOL) {
            return bits << unused == 0 ? 0 : 1;
        }
        return dtype.isUnsigned() ? bits << unused >>> unused : bits << unused >> unused;
    }

    static double decode(DType dtype, long bits) {
        return switch (dtype) {
            case FLOAT64 -> Double.longBitsToDouble(bits);
            case FLOAT32 -> Float.intBitsToFloat((int) bits);
            case FLOAT16 -> Float.float16ToFloat((short) bits);
            case BFLOAT16 -> Halves.fromBfloat16((short) bits);
            case UINT64 -> IntegerMath.unsignedToDouble(bits);
            default -> (double) widen(dtype, bits);
        };
    }

    /** Returns the dtype of the parts, refusing one that does not hold a complex value. */
    public static DType partOf(String op, DType dtype, Complex value) {
        if (!dtype.isComplex()) {
            throw new IllegalArgumentException(op + ": " + value + " does not fit " + dtype + "; use a complex dtype");
        }
        return dtype.realType();
    }

    /** Returns the bits of a value in a real dtype, refusing one that does not fit. */
    public static long encode(String op, DType dtype, long value) {
        if (!dtype.isInteger()) {
            return encode(op, dtype, (double) (dtype == DType.FLOAT64 ? value : Halves.sticky(value)));
        }
        if (widen(dtype, value) != value) {
            throw doesNotFit(op, Long.toString(value), dtype);
        }
        return value;
    }

    /** Returns the bits of a value in a real dtype, refusing one that does not fit. */
    public static long encode(String op, DType dtype, double value) {
        return switch (requireReal(op, dtype)) {
            case FLOAT64 -> Double.doubleToRawLongBits(value);
            case FLOAT32 -> Float.floatToRawIntBits((float) value);
            case FLOAT16 -> Halves.toFloat16(value);
            case BFLOAT16 -> Halves.toBfloat16(value);
            case BOOL -> value == 0 ? 0 : 1;
            default -> {
                double whole = value < 0 ? Math.ceil(value) : Math.floor(value);
                double end = Math.scalb(1.0, 8 * dtype.byteSize() - (dtype.isUnsigned() ? 0 : 1));
                if (!(whole < end && whole >= (dtype.isUnsigned() ? 0 : -end))) {
                    throw doesNotFit(op, Double.toString(value), dtype);
                }
                yield IntegerMath.doubleToUnsigned(whole);
            }
        };
    }

    /** Returns the error for a Java scalar outside an integer type's range. */
    public static IllegalArgumentException doesNotFit(String op, String value, DType dtype) {
        return new IllegalArgumentException(
                op + ": " + value + " does not fit " + dtype + "; convert the tensor to a wider dtype with astype");
    }

    private static long bits(StridedTensor tensor, long position, int part) {
        int bytes = tensor.dtype().realType().byteSize();
        return tensor.storage().getBits(position * tensor.elementSize() + (long) part * bytes, bytes);
    }

    private static void store(String op, StridedTensor tensor, long position, long real, long imaginary) {
        tensor.requireElementsWritable(op);
        int bytes = tensor.dtype().realType().byteSize();
        long offset = position * tensor.elementSize();
        tensor.storage().setBits(offset, bytes, real);
        if (tensor.dtype().isComplex()) {
            tensor.storage().setBits(offset + bytes, bytes, imaginary);
        }
    }

    /** Refuses the dtypes whose elements one Java number cannot hold. */
    public static DType requireReal(String op, DType dtype) {
        if (dtype == DType.STRING || dtype.isComplex()) {
            throw new IllegalArgumentException(op + ": " + dtype + " elements are not real numbers; use "
                    + (dtype.isComplex() ? "getComplex, real() or imag()" : "getString or setString"));
        }
        return dtype;
    }

    private static TextStorage text(String op, StridedTensor tensor) {
        if (tensor.storage() instanceof TextStorage storage) {
            storage.check();
            return storage;
        }
        throw new IllegalArgumentException(op + ": " + tensor.dtype() + " elements are not text; use a STRING tensor");
    }
}
