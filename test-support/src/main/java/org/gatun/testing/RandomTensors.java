package org.gatun.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Seeded test inputs, made without the library's own generator or loops. */
public final class RandomTensors {
    private static final String[] WORDS = {"", "a", "ab", "B", "lock", "locks", "Gatún", "運河", "\uFF5E", "\uD83D\uDEA2"
    };
    private static final double[] LANDMARKS = {
        0, 0, 0.5, 1, 1, 1.5, 2, 2.5, 3, 100, Double.POSITIVE_INFINITY, Double.NaN
    };

    private final SplittableRandom random;

    /** Starts the sequence of a seed. */
    public RandomTensors(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Returns the generator, for a test's other choices. */
    public RandomGenerator random() {
        return random;
    }

    /** Returns a shape of up to {@code maxNdim} axes, each of length 1 to {@code maxSize}. */
    public long[] shape(int maxNdim, int maxSize) {
        return random.longs(random.nextInt(maxNdim + 1), 1, maxSize + 1L).toArray();
    }

    /** Returns moderate values: standard normal floats, integers up to 9 in magnitude, short words. */
    public Tensor values(DType dtype, long... shape) {
        return generate(dtype, shape, () -> smallInteger(dtype), random::nextGaussian);
    }

    /** Returns values from {@code low} up to {@code high}, which rounding to a narrow float may reach. */
    public Tensor uniform(DType dtype, double low, double high, long... shape) {
        return generate(
                dtype, shape, () -> random.nextLong((long) low, (long) high), () -> random.nextDouble(low, high));
    }

    /** Returns values of every magnitude, mixed with NaN, infinities, signed zeros and the dtype's extremes. */
    public Tensor special(DType dtype, long... shape) {
        return generate(dtype, shape, () -> specialInteger(dtype), () -> specialFloat(dtype));
    }

    private long smallInteger(DType dtype) {
        return random.nextLong(dtype.isUnsigned() ? 0 : -9, 10);
    }

    private long specialInteger(DType dtype) {
        return switch (random.nextInt(4)) {
            case 0 -> (1L << (Byte.SIZE * dtype.byteSize() - 1)) + random.nextInt(-1, 2);
            case 1 -> random.nextInt(-1, 2);
            case 2 -> random.nextLong() >> random.nextInt(Long.SIZE);
            default -> smallInteger(dtype);
        };
    }

    private double specialFloat(DType dtype) {
        double smallest = Ulps.of(dtype, 0);
        int maxExponent = switch (dtype.realType()) {
            case FLOAT16 -> 15;
            case FLOAT64 -> Double.MAX_EXPONENT;
            default -> Float.MAX_EXPONENT;
        };
        double magnitude = switch (random.nextInt(10)) {
            case 0 -> random.nextBoolean() ? smallest : Math.scalb(2 - Ulps.of(dtype, 1), maxExponent);
            case 1 -> Math.scalb(random.nextDouble(), random.nextInt(-maxExponent, maxExponent));
            case 2, 3 -> Math.scalb(random.nextDouble(), random.nextInt(-12, 12));
            case 4, 5 -> random.nextGaussian();
            default -> LANDMARKS[random.nextInt(LANDMARKS.length)];
        };
        return random.nextBoolean() || Double.isNaN(magnitude) ? magnitude : -magnitude;
    }

    private Tensor generate(DType dtype, long[] shape, LongSupplier integers, DoubleSupplier floats) {
        int size = Elements.size(shape);
        if (dtype == DType.STRING) {
            Tensor strings = Tensor.zeros(dtype, shape);
            Elements.forEachIndex(shape, index -> strings.setString(WORDS[random.nextInt(WORDS.length)], index));
            return strings;
        }
        if (dtype.isFloating() || dtype.isComplex()) {
            double[] parts = new double[dtype.isComplex() ? 2 * size : size];
            Arrays.setAll(parts, _ -> floats.getAsDouble());
            return Elements.fromParts(dtype, parts, shape);
        }
        int width = dtype.byteSize();
        byte[] bytes = new byte[size * width];
        for (int i = 0; i < size; i++) {
            long value = dtype == DType.BOOL ? random.nextInt(2) : integers.getAsLong();
            for (int b = 0; b < width; b++) {
                bytes[i * width + b] = (byte) (value >> (Byte.SIZE * b));
            }
        }
        return Elements.fromBytes(dtype, bytes, shape);
    }
}
