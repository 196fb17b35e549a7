package org.gatun.linalg;

import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.DType;

/** A complex number of moderate size times a power of two, so that a long product cannot overflow on the way. */
record Determinant(double real, double imaginary, long exponent) {
    static Determinant ofDiagonal(Matrix matrix, boolean isNegated) {
        Determinant product = new Determinant(isNegated ? -1 : 1, 0, 0);
        for (long i = 0; i < matrix.rows(); i++) {
            long element = matrix.at(i, i);
            Determinant factor =
                    normalised(Reals.get(matrix.dtype(), element), Reals.imaginary(matrix.dtype(), element), 0);
            if (factor.real == 0 && factor.imaginary == 0) return new Determinant(0, 0, 0);
            product = normalised(
                    product.real * factor.real - product.imaginary * factor.imaginary,
                    matrix.dtype().isComplex() ? product.real * factor.imaginary + product.imaginary * factor.real : 0,
                    product.exponent + factor.exponent);
        }
        return product;
    }

    static Determinant normalised(double real, double imaginary, long exponent) {
        int shift = Math.getExponent(Math.max(Math.abs(real), Math.abs(imaginary)));
        return new Determinant(Math.scalb(real, -shift), Math.scalb(imaginary, -shift), exponent + shift);
    }

    void write(DType dtype, long address) {
        int shift = Math.clamp(exponent, -4096, 4096);
        Reals.set(dtype, address, Math.scalb(real, shift), Math.scalb(imaginary, shift));
    }

    void writeSign(DType dtype, long address) {
        double magnitude = Math.hypot(real, imaginary);
        if (magnitude == 0) Reals.set(dtype, address, 0, 0);
        else Reals.set(dtype, address, real / magnitude, imaginary / magnitude);
    }

    double logarithm() {
        double magnitude = Math.hypot(real, imaginary);
        // Near 1 the two terms below would cancel.
        if (Math.abs(exponent) <= 1) return Math.log(Math.scalb(magnitude, (int) exponent));
        return Math.log(magnitude) + exponent * Math.log(2);
    }
}
