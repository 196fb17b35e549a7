package org.gatun.linalg.product;

import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Split;

/** Inner products of any length, summed in short runs whose totals are added in double precision. */
final class Dot {
    /** Short enough that a float sum stays accurate and that OpenBLAS does not thread it. */
    private static final long RUN = 8192;

    private static final long TASK = 16 * RUN;

    private Dot() {}

    /** Sets the single element of {@code c} to {@code alpha} times the product of two columns, plus {@code beta c}. */
    static void multiply(Complex alpha, Matrix x, Matrix y, Complex beta, Matrix c) {
        DType dtype = c.dtype();
        Complex value = scale(alpha, x.rows() <= TASK ? sumRuns(x, y) : sumTasks(x, y));
        if (!Gemm.isZero(beta)) {
            Complex old = new Complex(Reals.get(dtype, c.address()), Reals.imaginary(dtype, c.address()));
            value = add(value, scale(beta, old));
        }
        Reals.set(dtype, c.address(), value.real(), value.imag());
    }

    private static Complex sumTasks(Matrix x, Matrix y) {
        long length = x.rows();
        long share = Math.max(TASK, Math.ceilDiv(length, 1 << 12));
        Complex[] parts = new Complex[(int) Math.ceilDiv(length, share)];
        Split.each(parts.length, i -> {
            long end = Math.min(length, (i + 1L) * share);
            parts[i] = sumRuns(x.rows(i * share, end), y.rows(i * share, end));
        });
        Complex sum = Blas.ZERO;
        for (Complex part : parts) sum = add(sum, part);
        return sum;
    }

    private static Complex sumRuns(Matrix x, Matrix y) {
        // BLAS multiplies the length by the stride, doubled for complex numbers, in 32 bits.
        long stride = Math.max(1, Math.max(Math.abs(x.rowStride()), Math.abs(y.rowStride())));
        long run = Math.clamp((1L << 29) / stride, 1, RUN);
        Complex sum = Blas.ZERO;
        for (long start = 0; start < x.rows(); start += run) {
            long end = Math.min(x.rows(), start + run);
            sum = add(sum, Blas.dot(x.rows(start, end), y.rows(start, end)));
        }
        return sum;
    }

    private static Complex add(Complex a, Complex b) {
        return new Complex(a.real() + b.real(), a.imag() + b.imag());
    }

    private static Complex scale(Complex factor, Complex value) {
        // A real factor must not turn an infinite part into NaN through 0 times infinity.
        if (factor.imag() == 0) return new Complex(factor.real() * value.real(), factor.real() * value.imag());
        return new Complex(
                factor.real() * value.real() - factor.imag() * value.imag(),
                factor.real() * value.imag() + factor.imag() * value.real());
    }
}
