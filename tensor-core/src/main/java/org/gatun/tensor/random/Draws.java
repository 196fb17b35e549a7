package org.gatun.tensor.random;

import java.util.function.LongFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.memory.Raw;
import org.gatun.tensor.scalar.Precision;
import org.gatun.tensor.strided.Literals;
import org.gatun.tensor.strided.Pins;
import org.gatun.tensor.strided.RawElements;
import org.gatun.tensor.strided.StridedTensor;
import org.gatun.tensor.threads.Spans;

/**
 * Tensors of independent draws. Element {@code i} is a function of word {@code i} alone, so any thread can make it.
 * Each method takes its words from {@code stream}, which reserves a number of them, once nothing can fail any more.
 */
public final class Draws {
    /** Writes {@code count} elements; {@code state} mixes to the first one's word. */
    @FunctionalInterface
    private interface Filler {
        void fill(long address, int count, long state);
    }

    static final long GRAIN = 1 << 14;
    /** Short calls reach compiled code sooner than one long loop does. */
    private static final int CHUNK = 2048;

    private Draws() {}

    /** Draws from {@code [low, high)}. */
    public static Tensor uniform(LongFunction<Words> stream, DType dtype, double low, double high, long[] shape) {
        requireFloating("uniform", dtype);
        double span = high - low;
        double end = Precision.round(dtype, high);
        if (!(span >= 0) || !Double.isFinite(span + end) || !Double.isFinite(Precision.round(dtype, low))) {
            throw new IllegalArgumentException("uniform: [" + low + ", " + high + ") is not a finite range of " + dtype
                    + "; give finite bounds with low <= high");
        }
        return draw(
                stream,
                dtype,
                shape,
                switch (dtype) {
                    case FLOAT32 ->
                        (address, count, state) -> uniformFloats(address, count, state, low, span, (float) end);
                    case FLOAT64 -> (address, count, state) -> uniformDoubles(address, count, state, low, span, end);
                    default ->
                        (address, count, state) -> {
                            for (int i = 0; i < count; i++) {
                                double x = Precision.round(dtype, low + span * Words.fraction(word(state, i)));
                                RawElements.setDouble(dtype, address + i * 2L, x < end ? x : low);
                            }
                        };
                });
    }

    /** Draws from the normal distribution. */
    public static Tensor normal(LongFunction<Words> stream, DType dtype, double mean, double std, long[] shape) {
        requireFloating("normal", dtype);
        if (!Double.isFinite(mean) || !Double.isFinite(std) || std < 0) {
            throw new IllegalArgumentException(
                    "normal: got mean " + mean + " and std " + std + "; give finite values with std >= 0");
        }
        return draw(
                stream,
                dtype,
                shape,
                switch (dtype) {
                    case FLOAT32 -> (address, count, state) -> normalFloats(address, count, state, mean, std);
                    case FLOAT64 -> (address, count, state) -> normalDoubles(address, count, state, mean, std);
                    default ->
                        (address, count, state) -> {
                            for (int i = 0; i < count; i++) {
                                RawElements.setDouble(
                                        dtype, address + i * 2L, mean + std * Ziggurat.normal(word(state, i)));
                            }
                        };
                });
    }

    /** Draws integers from {@code [low, high)}. */
    public static Tensor integers(LongFunction<Words> stream, DType dtype, long low, long high, long[] shape) {
        if (!dtype.isInteger()) {
            throw new IllegalArgumentException("integers: " + dtype + " is not an integer dtype; use INT64, say");
        }
        if (low >= high || !Literals.fits(dtype, low) || !Literals.fits(dtype, high - 1)) {
            throw new IllegalArgumentException("integers: [" + low + ", " + high + ") is empty or does not fit " + dtype
                    + "; give low < high, within the range of the dtype");
        }
        long bound = high - low;
        long width = dtype.byteSize();
        if (width == Long.BYTES) {
            return draw(stream, dtype, shape, (address, count, state) -> longs(address, count, state, low, bound));
        }
        return draw(stream, dtype, shape, (address, count, state) -> {
            for (int i = 0; i < count; i++) {
                RawElements.setLong(dtype, address + i * width, low + Words.below(word(state, i), bound));
            }
        });
    }

    /** Draws booleans that are true with probability {@code p}. */
    public static Tensor bernoulli(LongFunction<Words> stream, double p, long[] shape) {
        requireProbability(p);
        long threshold = (long) Math.ceil(p * 0x1p53);
        return draw(stream, DType.BOOL, shape, (address, count, state) -> flips(address, count, state, threshold));
    }

    /** Draws booleans that are each true with the probability at their place in {@code p}. */
    public static Tensor bernoulli(LongFunction<Words> stream, Tensor p) {
        DType dtype = p.dtype();
        requireFloating("bernoulli", dtype);
        long width = dtype.byteSize();
        try (Pins pins = new Pins()) {
            long source = pins.contiguous(p);
            Spans.of(p.size(), GRAIN).run((_, from, to) -> {
                for (long i = from; i < to; i++) {
                    requireProbability(RawElements.getDouble(dtype, source + i * width));
                }
            });
            Tensor result = StridedTensor.allocate(DType.BOOL, p.shape().toArray());
            long address = pins.address(result);
            Words words = stream.apply(p.size());
            Spans.of(p.size(), GRAIN).run((_, from, to) -> {
                for (long i = from; i < to; i++) {
                    // The sign of the difference, since a branch on a coin flip is mispredicted half the time.
                    double excess = Words.fraction(words.at(i)) - RawElements.getDouble(dtype, source + i * width);
                    Raw.setByte(address + i, (byte) (Double.doubleToRawLongBits(excess) >>> 63));
                }
            });
            return result;
        }
    }

    private static Tensor draw(LongFunction<Words> stream, DType dtype, long[] shape, Filler filler) {
        Tensor result = StridedTensor.allocate(dtype, shape);
        long width = dtype.byteSize();
        try (Pins pins = new Pins()) {
            long address = pins.address(result);
            Words words = stream.apply(result.size());
            Spans.of(result.size(), GRAIN).run((_, from, to) -> {
                for (long at = from; at < to; at += CHUNK) {
                    filler.fill(address + at * width, (int) Math.min(CHUNK, to - at), words.state(at));
                }
            });
        }
        return result;
    }

    private static long word(long state, int index) {
        return Words.mix(state + index * Words.GAMMA);
    }

    // In both uniform loops a value that rounds up to the open end of the range becomes its start.
    private static void uniformFloats(long address, int count, long first, double low, double span, float end) {
        long state = first;
        for (int i = 0; i < count; i++, state += Words.GAMMA) {
            float x = (float) (low + span * ((int) (Words.mix(state) >>> 40) * 0x1p-24));
            Raw.setFloat(address + i * 4L, x < end ? x : (float) low);
        }
    }

    private static void uniformDoubles(long address, int count, long first, double low, double span, double end) {
        long state = first;
        for (int i = 0; i < count; i++, state += Words.GAMMA) {
            double x = low + span * Words.fraction(Words.mix(state));
            Raw.setDouble(address + i * 8L, x < end ? x : low);
        }
    }

    private static void normalFloats(long address, int count, long first, double mean, double std) {
        long state = first;
        for (int i = 0; i < count; i++, state += Words.GAMMA) {
            Raw.setFloat(address + i * 4L, (float) (mean + std * Ziggurat.normal(Words.mix(state))));
        }
    }

    private static void normalDoubles(long address, int count, long first, double mean, double std) {
        long state = first;
        for (int i = 0; i < count; i++, state += Words.GAMMA) {
            Raw.setDouble(address + i * 8L, mean + std * Ziggurat.normal(Words.mix(state)));
        }
    }

    private static void longs(long address, int count, long first, long low, long bound) {
        long state = first;
        for (int i = 0; i < count; i++, state += Words.GAMMA) {
            Raw.setLong(address + i * 8L, low + Words.below(Words.mix(state), bound));
        }
    }

    private static void flips(long address, int count, long first, long threshold) {
        long state = first;
        for (int i = 0; i < count; i++, state += Words.GAMMA) {
            Raw.setByte(address + i, (byte) (((Words.mix(state) >>> 11) - threshold) >>> 63));
        }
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
