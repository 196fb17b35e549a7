package org.gatun.linalg.matrix;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Raw;

/** Reads and writes the parts of single- and double-precision elements as doubles. */
public final class Reals {
    private Reals() {}

    public static boolean isDouble(DType dtype) {
        return dtype == DType.FLOAT64 || dtype == DType.COMPLEX128;
    }

    /** Returns the real part of the element at {@code address}. */
    public static double get(DType dtype, long address) {
        return isDouble(dtype) ? Raw.getDouble(address) : Raw.getFloat(address);
    }

    /** Returns the imaginary part of the element at {@code address}, which is zero for a real dtype. */
    public static double imaginary(DType dtype, long address) {
        return dtype.isComplex() ? get(dtype, address + dtype.byteSize() / 2) : 0;
    }

    /** Writes the real part only. */
    public static void set(DType dtype, long address, double value) {
        if (isDouble(dtype)) Raw.setDouble(address, value);
        else Raw.setFloat(address, (float) value);
    }

    /** Writes a whole element; a real dtype drops the imaginary part. */
    public static void set(DType dtype, long address, double real, double imaginary) {
        set(dtype, address, real);
        if (dtype.isComplex()) set(dtype, address + dtype.byteSize() / 2, imaginary);
    }
}
