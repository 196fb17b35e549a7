package org.gatun.tensor.op.random;

import java.util.function.LongFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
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
        if (dtype == DType.FLOAT32 && low == 0 && high == 1) {
            return draw(stream, shape, new DrawLoops.UnitFloats());
        }
        return draw(stream, shape, new DrawLoops.Uniform(dtype, low, span, end));
    }

    /** Draws from the normal distribution. */
    public static Tensor normal(LongFunction<SplitMix> stream, DType dtype, double mean, double std, long[] shape) {
        requireFloating("normal", dtype);
        if (!Double.isFinite(mean) || !Double.isFinite(std) || std < 0) {
            throw new IllegalArgumentException(
                    "normal: got mean " + mean + " and std " + std + "; give finite values with std >= 0");
        }
        return draw(stream, shape, new DrawLoops.Normal(dtype, mean, std));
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
        return draw(stream, shape, new DrawLoops.Integers(dtype, low, high - low));
    }

    /** Draws booleans that are true with probability {@code p}. */
    public static Tensor bernoulli(LongFunction<SplitMix> stream, double p, long[] shape) {
        requireProbability(p);
        return draw(stream, shape, new DrawLoops.Flips((long) Math.ceil(p * 0x1p53)));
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

    private static Tensor draw(LongFunction<SplitMix> stream, long[] shape, DrawLoops loops) {
        return Creation.filled("allocate", new TensorType(loops.dtype, shape), loops.from(stream));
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
