package org.gatun.sparse.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;

/**
 * The number types that kernels compute in, operating on values by address. Narrower types are widened to one of these
 * and cast back: integer sums and products wrap to the same bits either way.
 */
enum ValueArithmetic {
    FLOAT64(DType.FLOAT64),
    FLOAT32(DType.FLOAT32),
    INT64(DType.INT64),
    COMPLEX64(DType.COMPLEX64),
    COMPLEX128(DType.COMPLEX128);

    final DType dtype;
    final long size;

    ValueArithmetic(DType dtype) {
        this.dtype = dtype;
        this.size = dtype.byteSize();
    }

    static ValueArithmetic of(DType dtype) {
        return switch (dtype) {
            case FLOAT64 -> FLOAT64;
            case FLOAT32, FLOAT16, BFLOAT16 -> FLOAT32;
            case COMPLEX64 -> COMPLEX64;
            case COMPLEX128 -> COMPLEX128;
            default -> INT64;
        };
    }

    Tensor widen(Tensor values) {
        return StridedTensor.cast(values, dtype);
    }

    void copy(long target, long source) {
        if (size == Integer.BYTES) {
            Raw.setInt(target, Raw.getInt(source));
            return;
        }
        Raw.setLong(target, Raw.getLong(source));
        if (size > Long.BYTES) {
            Raw.setLong(target + Long.BYTES, Raw.getLong(source + Long.BYTES));
        }
    }

    void clear(long target) {
        if (size == Integer.BYTES) {
            Raw.setInt(target, 0);
            return;
        }
        Raw.setLong(target, 0);
        if (size > Long.BYTES) {
            Raw.setLong(target + Long.BYTES, 0);
        }
    }

    /** Stores the sum of {@code count} consecutive values. Floats are summed beyond double precision and rounded once. */
    void sum(long target, long first, long count) {
        if (this == INT64) {
            long total = 0;
            for (long i = 0; i < count; i++) {
                total += Raw.getLong(first + i * size);
            }
            Raw.setLong(target, total);
            return;
        }
        setPart(target, sumParts(first, count));
        if (dtype.isComplex()) {
            setPart(target + size / 2, sumParts(first + size / 2, count));
        }
    }

    /** Neumaier's summation, which carries the rounding errors along. */
    private double sumParts(long first, long count) {
        double total = part(first);
        double lost = 0;
        for (long i = 1; i < count; i++) {
            double term = part(first + i * size);
            double next = total + term;
            lost += Math.abs(total) >= Math.abs(term) ? (total - next) + term : (term - next) + total;
            total = next;
        }
        return lost != 0 && Double.isFinite(lost) ? total + lost : total;
    }

    /** Adds the product of the values at {@code a} and {@code b} to the one at {@code target}. */
    void addProduct(long target, long a, long b) {
        if (this == FLOAT64) {
            Raw.setDouble(target, Raw.getDouble(target) + Raw.getDouble(a) * Raw.getDouble(b));
        } else if (this == FLOAT32) {
            Raw.setFloat(target, Raw.getFloat(target) + Raw.getFloat(a) * Raw.getFloat(b));
        } else if (this == INT64) {
            Raw.setLong(target, Raw.getLong(target) + Raw.getLong(a) * Raw.getLong(b));
        } else {
            long imag = size / 2;
            addPart(target, part(a) * part(b) - part(a + imag) * part(b + imag));
            addPart(target + imag, part(a) * part(b + imag) + part(a + imag) * part(b));
        }
    }

    /** Is {@link #addProduct} with one factor, for consecutive values. The unsigned tests keep short loops rolled. */
    void addScaled(long target, long factor, long source, long bytes) {
        if (this == FLOAT64) {
            addScaledDoubles(target, Raw.getDouble(factor), source, bytes);
        } else if (this == FLOAT32) {
            addScaledFloats(target, Raw.getFloat(factor), source, bytes);
        } else {
            for (long at = 0; at < bytes; at += size) {
                addProduct(target + at, factor, source + at);
            }
        }
    }

    private static void addScaledDoubles(long target, double factor, long source, long bytes) {
        for (long at = 0; Long.compareUnsigned(at, bytes) < 0; at += Double.BYTES) {
            Raw.setDouble(target + at, Raw.getDouble(target + at) + factor * Raw.getDouble(source + at));
        }
    }

    private static void addScaledFloats(long target, float factor, long source, long bytes) {
        for (long at = 0; Long.compareUnsigned(at, bytes) < 0; at += Float.BYTES) {
            Raw.setFloat(target + at, Raw.getFloat(target + at) + factor * Raw.getFloat(source + at));
        }
    }

    private boolean isSingle() {
        return this == FLOAT32 || this == COMPLEX64;
    }

    private double part(long address) {
        return isSingle() ? Raw.getFloat(address) : Raw.getDouble(address);
    }

    private void addPart(long address, double amount) {
        setPart(address, part(address) + amount);
    }

    private void setPart(long address, double value) {
        if (isSingle()) {
            Raw.setFloat(address, (float) value);
        } else {
            Raw.setDouble(address, value);
        }
    }
}
