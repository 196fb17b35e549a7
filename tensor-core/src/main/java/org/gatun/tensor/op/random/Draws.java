package org.gatun.tensor.op.random;

import java.util.function.LongFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.number.Rounding;
import org.gatun.tensor.op.create.Creation;

/**
 * Tensors of independent draws. Element {@code i} is a function of word {@code i} alone, so any thread can make it.
 * Each method takes its words from {@code stream}, which reserves a number of them, once nothing can fail any more.
 */
public final class Draws {

    static final long GRAIN = 1 << 14;

    private Draws() {}

    /** Draws from {@code [low, high)}. */
    public static Tensor uniform(LongFunction<SplitMix> stream, DType dtype, double low, double high, long[] shape) {
        requireFloating("uniform", dtype);
        double span = high - low;
        double end = Rounding.round(dtype, high);
        if (!(span >= 0) || !Double.isFinite(span + end) || !Double.isFinite(Rounding.round(dtype, low))) {
            throw new IllegalArgumentException("uniform: [" + low + ", " + high + ") is not a finite range of " + dtype
                    + "; give finite bounds with low <= high");
        }
        Tensor result = blank(dtype, shape);
        if (low == 0 && high == 1 && dtype.byteSize() >= Float.BYTES) {
            return Elementwise.generate(result, Distribution.FRACTION, reserve(stream, result));
        }
        return Elementwise.generate(result, Distribution.UNIFORM, reserve(stream, result), low, span, end);
    }

    /** Draws from the normal distribution. */
    public static Tensor normal(LongFunction<SplitMix> stream, DType dtype, double mean, double std, long[] shape) {
        requireFloating("normal", dtype);
        if (!Double.isFinite(mean) || !Double.isFinite(std) || std < 0) {
            throw new IllegalArgumentException(
                    "normal: got mean " + mean + " and std " + std + "; give finite values with std >= 0");
        }
        Tensor result = blank(dtype, shape);
        try (Pins pins = new Pins()) {
            new NormalLoop(dtype, pins.address(result), reserve(stream, result), mean, std)
                    .runAll(result.size(), GRAIN);
        }
        return result;
    }

    /** Draws integers from {@code [low, high)}. */
    public static Tensor integers(LongFunction<SplitMix> stream, DType dtype, long low, long high, long[] shape) {
        if (!dtype.isInteger()) {
            throw new IllegalArgumentException("integers: " + dtype + " is not an integer dtype; use INT64, say");
        }
        if (low >= high || !Literals.fits(dtype, low) || !Literals.fits(dtype, high - 1)) {
            throw new IllegalArgumentException("integers: [" + low + ", " + high + ") is empty or does not fit " + dtype
                    + "; give low < high, within the range of the dtype");
        }
        Tensor result = blank(dtype, shape);
        return Elementwise.generate(result, Distribution.INTEGERS, reserve(stream, result), low, high - low);
    }

    /** Draws booleans that are true with probability {@code p}. */
    public static Tensor bernoulli(LongFunction<SplitMix> stream, double p, long[] shape) {
        requireProbability(p);
        Tensor result = blank(DType.BOOL, shape);
        return Elementwise.generate(
                result, Distribution.BERNOULLI, reserve(stream, result), (long) Math.ceil(p * 0x1p53));
    }

    /** Draws booleans that are each true with the probability at their place in {@code p}. */
    public static Tensor bernoulli(LongFunction<SplitMix> stream, Tensor p) {
        DType dtype = p.dtype();
        requireFloating("bernoulli", dtype);
        long width = dtype.byteSize();
        try (Pins pins = new Pins()) {
            long source = pins.contiguous(p);
            Split.of(p.size(), GRAIN).run((_, from, to) -> {
                for (long i = from; i < to; i++) {
                    requireProbability(RawElements.getDouble(dtype, source + i * width));
                }
            });
            Tensor result = StridedTensor.allocate(DType.BOOL, p.shape().toArray());
            long address = pins.address(result);
            SplitMix words = stream.apply(p.size());
            Split.of(p.size(), GRAIN).run((_, from, to) -> {
                for (long i = from; i < to; i++) {
                    // The sign of the difference, since a branch on a coin flip is mispredicted half the time.
                    double excess = SplitMix.fraction(words.at(i)) - RawElements.getDouble(dtype, source + i * width);
                    Raw.setByte(address + i, (byte) (Double.doubleToRawLongBits(excess) >>> 63));
                }
            });
            return result;
        }
    }

    private static Tensor blank(DType dtype, long[] shape) {
        return Creation.blank("allocate", dtype, shape, false);
    }

    /** Takes a word for each element, and returns the state of the first. */
    private static long reserve(LongFunction<SplitMix> stream, Tensor result) {
        return stream.apply(result.size()).state(0);
    }

    private static void requireFloating(String op, DType dtype) {
        if (!dtype.isFloating()) {
            throw new IllegalArgumentException(op + ": " + dtype + " is not a real floating dtype; use FLOAT32, say");
        }
    }

    private static void requireProbability(double p) {
        if (!(p >= 0 && p <= 1)) {
            throw new IllegalArgumentException("bernoulli: " + p + " is not a probability; give values from 0 to 1");
        }
    }
}
