package org.gatun.tensor;

import org.gatun.tensor.kernel.Preloader;

/** The type of a tensor's elements. Promotion between types follows NumPy 2. */
@SuppressWarnings("AmbiguousMethodReference") // the standard's functions are offered both as statics and as methods
public enum DType {
    /** True or false, one byte each. */
    BOOL('b', 1),
    /** Signed 8-bit integer. */
    INT8('i', 1),
    /** Signed 16-bit integer. */
    INT16('i', 2),
    /** Signed 32-bit integer. */
    INT32('i', 4),
    /** Signed 64-bit integer. */
    INT64('i', 8),
    /** Unsigned 8-bit integer. */
    UINT8('u', 1),
    /** Unsigned 16-bit integer. */
    UINT16('u', 2),
    /** Unsigned 32-bit integer. */
    UINT32('u', 4),
    /** Unsigned 64-bit integer. Java's {@code long} carries its bits in and out. */
    UINT64('u', 8),
    /** IEEE half precision, computed in {@code float}. */
    FLOAT16('f', 2),
    /** The upper 16 bits of a {@code float}, computed in {@code float}. */
    BFLOAT16('f', 2),
    /** IEEE single precision. */
    FLOAT32('f', 4),
    /** IEEE double precision. */
    FLOAT64('f', 8),
    /** A pair of {@code FLOAT32}, real part first. */
    COMPLEX64('c', 8),
    /** A pair of {@code FLOAT64}, real part first. */
    COMPLEX128('c', 16),
    /** Text of any length, kept on the Java heap. */
    STRING('s', 0);

    private final char kind;
    private final int bytes;

    static {
        Preloader.begin();
    }

    DType(char kind, int bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** Returns the bytes that one element takes in a segment; 0 for {@code STRING}, which has no segment. */
    public int byteSize() {
        return bytes;
    }

    /** Returns whether this is a signed or unsigned integer type. */
    public boolean isInteger() {
        return kind == 'i' || kind == 'u';
    }

    /** Returns whether this is an unsigned integer type. */
    public boolean isUnsigned() {
        return kind == 'u';
    }

    /** Returns whether this is a real floating-point type. */
    public boolean isFloating() {
        return kind == 'f';
    }

    /** Returns whether this is a complex type. */
    public boolean isComplex() {
        return kind == 'c';
    }

    /** Returns the type of a complex type's parts; any other type returns itself. */
    public DType realType() {
        return this == COMPLEX64 ? FLOAT32 : this == COMPLEX128 ? FLOAT64 : this;
    }

    /**
     * Returns whether this type is of any of the array API's kinds: {@code "bool"}, {@code "signed integer"},
     * {@code "unsigned integer"}, {@code "integral"}, {@code "real floating"}, {@code "complex floating"} or
     * {@code "numeric"}.
     */
    public boolean isdtype(String... kinds) {
        boolean found = false;
        for (String name : kinds) {
            String members = switch (name) {
                case "bool" -> "b";
                case "signed integer" -> "i";
                case "unsigned integer" -> "u";
                case "integral" -> "iu";
                case "real floating" -> "f";
                case "complex floating" -> "c";
                case "numeric" -> "iufc";
                default ->
                    throw new IllegalArgumentException("isdtype: unknown kind \"" + name
                            + "\"; use bool, signed integer, unsigned integer, integral, real floating,"
                            + " complex floating or numeric");
            };
            found |= members.indexOf(kind) >= 0;
        }
        return found;
    }

    /** Returns whether {@code dtype} is of any of the kinds that {@link #isdtype(String...)} lists. */
    public static boolean isdtype(DType dtype, String... kinds) {
        return dtype.isdtype(kinds);
    }

    /** Returns whether {@code from} promotes to {@code to}, which is NumPy's "safe" casting. */
    public static boolean canCast(DType from, DType to) {
        return from == to || (from != STRING && to != STRING && promote(from, to) == to);
    }

    /** Returns the type that an operation on these types gives. */
    public static DType resultType(DType first, DType... others) {
        // Promotion is not associative: INT8 and UINT8 each fit FLOAT16, but their own result, INT16, does not.
        // Starting from an inexact type makes the order irrelevant.
        DType result = first;
        for (DType other : others) {
            if (other.isFloating() || other.isComplex()) {
                result = promote(result, other);
            }
        }
        for (DType other : others) {
            result = promote(result, other);
        }
        return result;
    }

    /** Returns the type that an operation on this type and a Java {@code boolean} gives. */
    public static DType resultType(DType dtype, boolean scalar) {
        return promote(dtype, BOOL);
    }

    /** Returns the type that an operation on this type and a Java integer gives. The scalar is weak. */
    public static DType resultType(DType dtype, long scalar) {
        return dtype == BOOL || dtype == STRING ? promote(dtype, INT64) : dtype;
    }

    /** Returns the type that an operation on this type and a Java {@code double} gives. The scalar is weak. */
    public static DType resultType(DType dtype, double scalar) {
        return dtype.realType().isFloating() ? dtype : promote(dtype, FLOAT64);
    }

    /** Returns the type that an operation on this type and a complex scalar gives. The scalar is weak. */
    public static DType resultType(DType dtype, Complex scalar) {
        return promote(dtype, dtype.realType().isFloating() ? COMPLEX64 : COMPLEX128);
    }

    private static DType promote(DType a, DType b) {
        if (a == b) {
            return a;
        }
        if (a == STRING || b == STRING) {
            throw new IllegalArgumentException(
                    "resultType: " + a + " and " + b + " have no common type; keep text and numbers apart");
        }
        DType low = a.ordinal() < b.ordinal() ? a : b;
        DType high = low == a ? b : a;
        if (low == BOOL || (low.kind == high.kind && high != BFLOAT16)) {
            return high;
        }
        if (high.isUnsigned()) {
            return low.bytes > high.bytes
                    ? low
                    : high == UINT8 ? INT16 : high == UINT16 ? INT32 : high == UINT32 ? INT64 : FLOAT64;
        }
        int needed = low.isInteger() ? 2 * low.bytes : Math.max(4, low.bytes);
        if (needed <= high.realType().bytes) {
            return high;
        }
        return high.isComplex() ? COMPLEX128 : needed == 4 ? FLOAT32 : FLOAT64;
    }

    /** Returns the limits of this floating-point type, or of a complex type's parts. */
    public FloatInfo finfo() {
        return switch (realType()) {
            case FLOAT16 -> new FloatInfo(FLOAT16, 16, 0x1p-10, -65504, 65504, 0x1p-14);
            case BFLOAT16 -> new FloatInfo(BFLOAT16, 16, 0x1p-7, -0x1.fep127, 0x1.fep127, 0x1p-126);
            case FLOAT32 -> new FloatInfo(FLOAT32, 32, 0x1p-23, -Float.MAX_VALUE, Float.MAX_VALUE, 0x1p-126);
            case FLOAT64 -> new FloatInfo(FLOAT64, 64, 0x1p-52, -Double.MAX_VALUE, Double.MAX_VALUE, 0x1p-1022);
            default ->
                throw new IllegalArgumentException(
                        "finfo: " + this + " is not a floating-point type; use iinfo for integers");
        };
    }

    /** Returns the limits of a floating-point type, or of a complex type's parts. */
    public static FloatInfo finfo(DType dtype) {
        return dtype.finfo();
    }

    /** Returns the limits of this integer type. */
    public IntegerInfo iinfo() {
        if (!isInteger()) {
            throw new IllegalArgumentException("iinfo: " + this + " is not an integer type; use finfo for floats");
        }
        int bits = 8 * bytes;
        long ones = -1L >>> (64 - bits);
        return isUnsigned()
                ? new IntegerInfo(this, bits, 0, ones)
                : new IntegerInfo(this, bits, ~(ones >>> 1), ones >>> 1);
    }

    /** Returns the limits of an integer type. */
    public static IntegerInfo iinfo(DType dtype) {
        return dtype.iinfo();
    }

    /**
     * The limits of a floating-point type.
     *
     * @param dtype the real type described
     * @param bits its width
     * @param eps the distance from 1 to the next larger value
     * @param min the most negative finite value
     * @param max the largest finite value
     * @param smallestNormal the smallest positive value with full precision
     */
    public record FloatInfo(DType dtype, int bits, double eps, double min, double max, double smallestNormal) {}

    /**
     * The limits of an integer type.
     *
     * @param dtype the type described
     * @param bits its width
     * @param min the smallest value
     * @param max the largest value; for {@code UINT64} its bits, to be read as unsigned
     */
    public record IntegerInfo(DType dtype, int bits, long min, long max) {}
}
