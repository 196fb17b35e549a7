package org.gatun.tensor.op.create;

import java.util.Arrays;
import java.util.function.Consumer;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.number.IntegerMath;
import org.gatun.tensor.number.Rounding;

/** The loops that fill a vector with evenly spaced values. */
abstract class RangeLoops extends TileLoop implements Consumer<StridedTensor> {
    private static final long GRAIN = 1 << 15;

    final DType dtype;
    private long result;

    RangeLoops(DType dtype) {
        this.dtype = dtype;
    }

    /** Writes {@code count} elements at an address, from number {@code first} on. */
    abstract void write(Tiles tiles, long first, int count, long address);

    @Override
    public final void accept(StridedTensor vector) {
        result = vector.address();
        runAll(vector.size(), GRAIN);
    }

    @Override
    protected final void tile(Tiles tiles, long first, int count) {
        write(tiles, first, count, result + first * dtype.byteSize());
    }

    private static void line(double[] values, long first, int count, double start, double step) {
        for (int i = 0; i < count; i++) values[i] = start + (first + i) * step;
    }

    /** Writes real parts from the first tile of doubles, and any imaginary ones from the second. */
    final void store(Tiles tiles, int count, long address) {
        double[] values = tiles.doubles(0);
        if (dtype.isFloating()) {
            tiles.writeDoubles(values, count, address, dtype);
        } else if (dtype.isComplex()) {
            double[] imaginary = tiles.doubles(1);
            double[] pairs = tiles.doubles(2);
            for (int done = 0; done < count; done += Tiles.LENGTH / 2) {
                int parts = Math.min(Tiles.LENGTH, 2 * (count - done));
                for (int i = 0; i < parts; i++) pairs[i] = (i % 2 == 0 ? values : imaginary)[done + i / 2];
                tiles.writeDoubles(pairs, parts, address + (long) done * dtype.byteSize(), dtype.realType());
            }
        } else {
            long[] whole = tiles.longs(0);
            for (int i = 0; i < count; i++) {
                whole[i] = dtype == DType.BOOL
                        ? (values[i] == 0 ? 0 : 1)
                        : IntegerMath.doubleToUnsigned(Math.floor(values[i]));
            }
            tiles.writeBits(whole, count, address, dtype.byteSize());
        }
    }

    static final class IntegerSteps extends RangeLoops {
        private final long start;
        private final long step;

        IntegerSteps(DType dtype, long start, long step) {
            super(dtype);
            this.start = start;
            this.step = step;
        }

        @Override
        void write(Tiles tiles, long first, int count, long address) {
            Tiles.sequence(tiles.longs(0), 0, count, start + first * step, step);
            tiles.writeBits(tiles.longs(0), count, address, dtype.byteSize());
        }
    }

    /** The step is the difference of the first two values once they are rounded to the dtype. */
    static final class FloatSteps extends RangeLoops {
        private final double start;
        private final double second;

        FloatSteps(DType dtype, double start, double next) {
            super(dtype);
            this.start = Rounding.round(dtype.realType(), start);
            this.second = Rounding.round(dtype.realType(), next);
        }

        @Override
        void write(Tiles tiles, long first, int count, long address) {
            double[] values = tiles.doubles(0);
            if (dtype.realType() == DType.FLOAT64) {
                line(values, first, count, start, second - start);
            } else {
                narrowLine(values, first, count, (float) start, (float) second - (float) start);
            }
            for (long i = first; i < 2; i++) values[(int) (i - first)] = i == 0 ? start : second;
            if (dtype.isComplex()) Arrays.fill(tiles.doubles(1), 0, count, 0);
            store(tiles, count, address);
        }

        private static void narrowLine(double[] values, long first, int count, float start, float step) {
            for (int i = 0; i < count; i++) values[i] = start + (first + i) * step;
        }
    }

    /** So many values between two ends; integer dtypes round down. */
    static final class Spaced extends RangeLoops {
        private final Complex start;
        private final Complex stop;
        private final double intervals;
        private final long last;

        Spaced(DType dtype, Complex start, Complex stop, long count, boolean endpoint) {
            super(dtype);
            this.start = start;
            this.stop = stop;
            this.intervals = (double) Math.max(1, endpoint ? count - 1 : count);
            this.last = endpoint && count > 1 ? count - 1 : -1;
        }

        @Override
        void write(Tiles tiles, long first, int count, long address) {
            part(tiles.doubles(0), first, count, start.real(), stop.real());
            if (dtype.isComplex()) part(tiles.doubles(1), first, count, start.imag(), stop.imag());
            store(tiles, count, address);
        }

        private void part(double[] values, long first, int count, double from, double to) {
            double span = to - from;
            double step = span / intervals;
            line(values, first, count, from, step);
            for (int i = 0; step == 0 && i < count; i++) values[i] = from + (first + i) / intervals * span;
            if (last == first + count - 1) values[count - 1] = to;
        }
    }
}
