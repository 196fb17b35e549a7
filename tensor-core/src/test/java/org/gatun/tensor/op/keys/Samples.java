package org.gatun.tensor.op.keys;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Vectors that stress ordering, and a naive model of their order. */
public enum Samples {
    /** Every bit pattern is equally likely, which includes many NaNs. */
    BITS,
    /** A bell curve, so that a few exponents hold most floats. */
    NORMAL,
    /** Both zeros, infinities and NaN among a few numbers. */
    FEW,
    /** Neighbouring values and rare outliers, so that the leading bits tell almost nothing. */
    CLUSTERED,
    /** Already in order, or nearly so where the dtype wraps. */
    RISING,
    /** In reverse order. */
    FALLING;

    /** The dtypes that have keys. */
    public static final List<DType> REAL_TYPES =
            Arrays.stream(DType.values()).filter(KeyCodec::supports).toList();

    private static final double[] SPECIAL = {0.0, -0.0, 1, -1, 2, Double.NaN, -1.0 / 0, 1.0 / 0};

    /** Returns a seeded vector of this kind. */
    public Tensor vector(DType dtype, int n) {
        Random random = new Random(31L * n + name().hashCode());
        int size = dtype.byteSize();
        Tensor t = Tensor.zeros(dtype, n);
        long address = t.segment().address() + t.offset() * size;
        for (int i = 0; i < n; i++) {
            if (dtype.isFloating() && this != BITS && this != CLUSTERED) {
                t.setDouble(this == FEW ? SPECIAL[random.nextInt(SPECIAL.length)] : value(random, i, n), i);
            } else {
                long bits = bits(random, i, n);
                Words.setBits(address, i, dtype == DType.BOOL ? bits & 1 : bits, size);
            }
        }
        return t;
    }

    private long bits(Random random, int i, int n) {
        return switch (this) {
            case BITS -> random.nextLong();
            case CLUSTERED -> random.nextInt(100) == 0 ? random.nextLong() : 0x3ff0_0000_3f80_0000L + random.nextInt(n);
            case FEW -> random.nextInt(5) - 2;
            case NORMAL, RISING, FALLING -> (long) value(random, i, n);
        };
    }

    private double value(Random random, int i, int n) {
        return this == NORMAL ? random.nextGaussian() * 1000 : this == RISING ? i : n - i;
    }

    /** Returns the bits of each element of a contiguous tensor. */
    public static long[] bitsOf(Tensor t) {
        int size = t.dtype().byteSize();
        long address = t.segment().address() + t.offset() * size;
        long[] bits = new long[(int) t.size()];
        Arrays.setAll(bits, i -> Words.bits(address, i, size));
        Reference.reachabilityFence(t);
        return bits;
    }

    /** Compares positions of a contiguous tensor by Java's own comparisons of the values. */
    public static Comparator<Integer> order(Tensor t) {
        if (t.dtype().isFloating()) {
            double[] values = t.toDoubleArray();
            return (i, j) -> Double.compare(values[i] + 0.0, values[j] + 0.0);
        }
        long[] bits = bitsOf(t);
        return t.dtype().isUnsigned()
                ? (i, j) -> Long.compareUnsigned(bits[i], bits[j])
                : (i, j) -> Long.compare(bits[i], bits[j]);
    }

    /** Returns the stable order of a contiguous vector. */
    public static long[] argsort(Tensor t, boolean descending) {
        Comparator<Integer> order = descending ? order(t).reversed() : order(t);
        return IntStream.range(0, (int) t.size())
                .boxed()
                .sorted(order)
                .mapToLong(i -> i)
                .toArray();
    }
}
