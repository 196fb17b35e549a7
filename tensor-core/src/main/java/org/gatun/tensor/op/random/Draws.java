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
    /** Writes {@code count} elements; {@code state} mixes to the first one's word. */
    @FunctionalInterface
    private interface Filler {
        void fill(DrawLoops batch, long address, int count, long state);
    }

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
            return draw(stream, dtype, shape, DrawLoops::unitFloats);
        }
        return draw(stream, dtype, shape, (batch, address, count, state) -> {
            switch (dtype) {
                case FLOAT32 -> batch.uniformFloats(address, count, state, low, span, (float) end);
                case FLOAT64 -> batch.uniformDoubles(address, count, state, low, span, end);
                default -> {
                    long[] words = batch.words(count, state);
                    for (int i = 0; i < count; i++) {
                        double x = Rounding.round(dtype, low + span * SplitMix.fraction(words[i]));
                        RawElements.setDouble(dtype, address + i * 2L, x < end ? x : low);
                    }
                }
            }
        });
    }

    /** Draws from the normal distribution. */
    public static Tensor normal(LongFunction<SplitMix> stream, DType dtype, double mean, double std, long[] shape) {
        requireFloating("normal", dtype);
        if (!Double.isFinite(mean) || !Double.isFinite(std) || std < 0) {
            throw new IllegalArgumentException(
                    "normal: got mean " + mean + " and std " + std + "; give finite values with std >= 0");
        }
        return draw(stream, dtype, shape, (batch, address, count, state) -> {
            switch (dtype) {
                case FLOAT32 -> batch.normalFloats(address, count, state, mean, std);
                case FLOAT64 -> batch.normalDoubles(address, count, state, mean, std);
                default -> {
                    long[] words = batch.words(count, state);
                    for (int i = 0; i < count; i++) {
                        RawElements.setDouble(dtype, address + i * 2L, mean + std * Ziggurat.normal(words[i]));
                    }
                }
            }
        });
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
        long bound = high - low;
        return draw(
                stream,
                dtype,
                shape,
                (batch, address, count, state) -> batch.integers(address, count, state, low, bound, dtype.byteSize()));
    }

    /** Draws booleans that are true with probability {@code p}. */
    public static Tensor bernoulli(LongFunction<SplitMix> stream, double p, long[] shape) {
        requireProbability(p);
        long threshold = (long) Math.ceil(p * 0x1p53);
        return draw(
                stream,
                DType.BOOL,
                shape,
                (batch, address, count, state) -> batch.flips(address, count, state, threshold));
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

    private static Tensor draw(LongFunction<SplitMix> stream, DType dtype, long[] shape, Filler filler) {
        long width = dtype.byteSize();
        return Creation.filled("allocate", new TensorType(dtype, shape), result -> {
            long address = result.address();
            SplitMix words = stream.apply(result.size());
            Split.of(result.size(), GRAIN).run((_, from, to) -> {
                DrawLoops batch = new DrawLoops();
                for (long at = from; at < to; at += DrawLoops.CAPACITY) {
                    filler.fill(
                            batch, address + at * width, (int) Math.min(DrawLoops.CAPACITY, to - at), words.state(at));
                }
            });
        });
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
