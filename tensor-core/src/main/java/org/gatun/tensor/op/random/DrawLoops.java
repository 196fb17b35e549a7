package org.gatun.tensor.op.random;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.number.Rounding;
import org.jspecify.annotations.Nullable;

/** The loops that draw a tensor. They make a tile of words first, where the JIT turns the mixing into vector code. */
abstract class DrawLoops extends TileLoop implements Consumer<StridedTensor> {
    private static final long[] STEPS = new long[Tiles.LENGTH];

    static {
        for (int i = 0; i < STEPS.length; i++) STEPS[i] = i * SplitMix.GAMMA;
    }

    final DType dtype;
    private @Nullable LongFunction<SplitMix> stream;
    private long result;
    private long origin;

    DrawLoops(DType dtype) {
        this.dtype = dtype;
    }

    /** Writes {@code count} elements at an address, from the words that start at {@code state}. */
    abstract void draw(Tiles tiles, long state, int count, long address);

    final DrawLoops from(LongFunction<SplitMix> source) {
        stream = source;
        return this;
    }

    @Override
    public final void accept(StridedTensor tensor) {
        result = tensor.address();
        origin = Objects.requireNonNull(stream).apply(tensor.size()).state(0);
        runAll(tensor.size(), Draws.GRAIN);
    }

    @Override
    protected final void tile(Tiles tiles, long first, int count) {
        draw(tiles, origin + first * SplitMix.GAMMA, count, result + first * dtype.byteSize());
    }

    private static long[] words(Tiles tiles, long state, int count) {
        long[] words = tiles.longs(0);
        for (int i = 0; i < count; i++) words[i] = SplitMix.mix(state + STEPS[i]);
        return words;
    }

    /** What {@link Uniform} would draw as {@code FLOAT32} from 0 to 1. */
    static final class UnitFloats extends DrawLoops {
        UnitFloats() {
            super(DType.FLOAT32);
        }

        @Override
        void draw(Tiles tiles, long state, int count, long address) {
            fractions(state, tiles.floats(), count);
            tiles.write(tiles.floats(), address, 4L * count);
        }

        private static void fractions(long state, float[] values, int count) {
            for (int i = 0; i < count; i++) values[i] = (int) (SplitMix.mix(state + STEPS[i]) >>> 40) * 0x1p-24f;
        }
    }

    /** A value that rounds up to the open end of the range becomes its start. */
    static final class Uniform extends DrawLoops {
        private final double low;
        private final double span;
        private final double end;

        Uniform(DType dtype, double low, double span, double end) {
            super(dtype);
            this.low = low;
            this.span = span;
            this.end = end;
        }

        @Override
        void draw(Tiles tiles, long state, int count, long address) {
            long[] words = words(tiles, state, count);
            if (dtype == DType.FLOAT32) {
                floats(words, tiles.floats(), count);
                tiles.write(tiles.floats(), address, 4L * count);
                return;
            }
            double[] values = tiles.doubles(0);
            doubles(words, values, count);
            for (int i = 0; dtype != DType.FLOAT64 && i < count; i++) {
                values[i] = Rounding.round(dtype, values[i]) < end ? values[i] : low;
            }
            tiles.writeDoubles(values, count, address, dtype);
        }

        private void floats(long[] words, float[] values, int count) {
            for (int i = 0; i < count; i++) {
                float x = (float) (low + span * ((int) (words[i] >>> 40) * 0x1p-24));
                values[i] = x < (float) end ? x : (float) low;
            }
        }

        private void doubles(long[] words, double[] values, int count) {
            for (int i = 0; i < count; i++) {
                double x = low + span * SplitMix.fraction(words[i]);
                values[i] = x < end ? x : low;
            }
        }
    }

    static final class Normal extends DrawLoops {
        private final double mean;
        private final double std;

        Normal(DType dtype, double mean, double std) {
            super(dtype);
            this.mean = mean;
            this.std = std;
        }

        @Override
        void draw(Tiles tiles, long state, int count, long address) {
            double[] values = tiles.doubles(0);
            scaled(words(tiles, state, count), values, count);
            tiles.writeDoubles(values, count, address, dtype);
        }

        private void scaled(long[] words, double[] values, int count) {
            for (int i = 0; i < count; i++) values[i] = mean + std * Ziggurat.normal(words[i]);
        }
    }

    static final class Integers extends DrawLoops {
        private final long low;
        private final long bound;

        Integers(DType dtype, long low, long bound) {
            super(dtype);
            this.low = low;
            this.bound = bound;
        }

        @Override
        void draw(Tiles tiles, long state, int count, long address) {
            long[] words = words(tiles, state, count);
            reduce(words, count);
            tiles.writeBits(words, count, address, dtype.byteSize());
        }

        private void reduce(long[] words, int count) {
            for (int i = 0; i < count; i++) words[i] = low + SplitMix.below(words[i], bound);
        }
    }

    /** Whether each word's top 53 bits are below a threshold. */
    static final class Flips extends DrawLoops {
        private final long threshold;

        Flips(long threshold) {
            super(DType.BOOL);
            this.threshold = threshold;
        }

        @Override
        void draw(Tiles tiles, long state, int count, long address) {
            compare(words(tiles, state, count), tiles.bytes(), count);
            tiles.write(tiles.bytes(), address, count);
        }

        private void compare(long[] words, byte[] values, int count) {
            for (int i = 0; i < count; i++) values[i] = (byte) (((words[i] >>> 11) - threshold) >>> 63);
        }
    }
}
