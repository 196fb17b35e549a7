package org.gatun.tensor.op.statistics;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Raw;

/**
 * The loops of cumulative sums and products over 64-bit integers and over floats and complex numbers of single and
 * double precision. Elements are combined strictly in order, as NumPy combines them: a faster grouping would change
 * which terms cancel. Single-precision sums are carried in double. Source and target may be the same array.
 */
record RunningTotal(DType dtype, boolean product) {
    /** Returns the dtype in which these loops accumulate for a result of {@code dtype}. */
    static DType workingType(DType dtype) {
        if (dtype.isInteger()) return dtype.byteSize() == 8 ? dtype : DType.INT64;
        return dtype.byteSize() == 2 ? DType.FLOAT32 : dtype;
    }

    /** Accumulates {@code n} elements that lie {@code step} bytes apart. */
    void along(long source, long target, long n, long step) {
        if (dtype.isInteger()) {
            integersAlong(source, target, n, step);
        } else if (dtype.isComplex()) {
            complexAlong(source, target, n, step, dtype == DType.COMPLEX128);
        } else if (dtype == DType.FLOAT32 && !product && step == Float.BYTES) {
            sumAdjacentFloats(source, target, n);
        } else {
            floatsAlong(source, target, n, step, dtype == DType.FLOAT64);
        }
    }

    private void integersAlong(long source, long target, long n, long step) {
        long total = product ? 1 : 0;
        for (long i = 0, at = 0; i < n; i++, at += step) {
            total = combine(total, Raw.getLong(source + at));
            Raw.setLong(target + at, total);
        }
    }

    private void floatsAlong(long source, long target, long n, long step, boolean wide) {
        double total = identity();
        for (long i = 0, at = 0; i < n; i++, at += step) {
            total = combine(total, load(source + at, wide), wide);
            store(target + at, total, wide);
        }
    }

    /** Loads four before it stores any, so that only the additions wait for each other. */
    private void sumAdjacentFloats(long source, long target, long n) {
        double total = identity();
        long at = 0;
        for (; at < 4 * (n - 3); at += 16) {
            double a = total + Raw.getFloat(source + at);
            double b = a + Raw.getFloat(source + at + 4);
            double c = b + Raw.getFloat(source + at + 8);
            total = c + Raw.getFloat(source + at + 12);
            Raw.setFloat(target + at, (float) a);
            Raw.setFloat(target + at + 4, (float) b);
            Raw.setFloat(target + at + 8, (float) c);
            Raw.setFloat(target + at + 12, (float) total);
        }
        for (; at < 4 * n; at += 4) {
            total += Raw.getFloat(source + at);
            Raw.setFloat(target + at, (float) total);
        }
    }

    private void complexAlong(long source, long target, long n, long step, boolean wide) {
        int part = wide ? 8 : 4;
        double real = -0.0;
        double imag = -0.0;
        for (long i = 0, at = 0; i < n; i++, at += step) {
            double a = load(source + at, wide);
            double b = load(source + at + part, wide);
            if (product && i > 0) {
                double next = rounded(real * a - imag * b, wide);
                imag = rounded(real * b + imag * a, wide);
                real = next;
            } else {
                real += a;
                imag += b;
            }
            store(target + at, real, wide);
            store(target + at + part, imag, wide);
        }
    }

    // Only the negative zero leaves both zeros unchanged when added.
    private double identity() {
        return product ? 1 : -0.0;
    }

    /** Returns the total of no real elements: a long, or the bits of a double. */
    long identityBits() {
        return dtype.isInteger() ? (product ? 1 : 0) : Double.doubleToRawLongBits(identity());
    }

    private long combine(long total, long value) {
        return product ? total * value : total + value;
    }

    // A product is rounded at each step, so that it overflows and underflows where its dtype does.
    private double combine(double total, double value, boolean wide) {
        return product ? rounded(total * value, wide) : total + value;
    }

    private static double rounded(double value, boolean wide) {
        return wide ? value : (float) value;
    }

    private static double load(long address, boolean wide) {
        return wide ? Raw.getDouble(address) : Raw.getFloat(address);
    }

    private static void store(long address, double value, boolean wide) {
        if (wide) {
            Raw.setDouble(address, value);
        } else {
            Raw.setFloat(address, (float) value);
        }
    }
}
