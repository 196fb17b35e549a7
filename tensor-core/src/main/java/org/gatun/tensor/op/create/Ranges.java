package org.gatun.tensor.op.create;

import java.util.function.LongToDoubleFunction;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.number.IntegerMath;
import org.gatun.tensor.number.Rounding;

/** Evenly spaced values, computed and rounded as NumPy does. */
public final class Ranges {
    private static final long GRAIN = 1 << 15;

    private Ranges() {}

    /** Returns the values from {@code start} up to {@code stop}, counted exactly. */
    public static Tensor arange(DType dtype, long start, long stop, long step) {
        if (step == 0) {
            throw badRange(start + " to " + stop + " by 0");
        }
        // The distance and the step's magnitude are unsigned, so that no range overflows.
        long distance = step > 0 ? stop - start : start - stop;
        boolean empty = step > 0 ? stop <= start : stop >= start;
        long count = empty ? 0 : Long.divideUnsigned(distance - 1, step > 0 ? step : -step) + 1;
        if (count < 0) {
            throw badRange(start + " to " + stop + " by " + step);
        }
        return dtype.realType().isFloating()
                ? floats(dtype, count, (double) start, (double) start + (double) step)
                : integers(dtype, count, start, step);
    }

    /** Returns the {@code ceil((stop - start) / step)} values from {@code start} on. */
    public static Tensor arange(DType dtype, double start, double stop, double step) {
        double steps = (stop - start) / step;
        if (!(Math.abs(steps) < 0x1p63)) {
            throw badRange(start + " to " + stop + " by " + step);
        }
        boolean underflowed = steps == 0 && stop != start && (stop > start) == (step > 0);
        long count = underflowed ? 1 : Math.max(0, (long) Math.ceil(steps));
        return dtype.realType().isFloating()
                ? floats(dtype, count, start, start + step)
                : integers(dtype, count, (long) start, (long) (start + step) - (long) start);
    }

    /** Returns {@code count} values from {@code start} to {@code stop}; integer dtypes round down. */
    public static Tensor linspace(DType dtype, Complex start, Complex stop, long count, boolean endpoint) {
        Literals.requireNumeric("linspace", dtype);
        if (count < 0) {
            throw new IllegalArgumentException("linspace: cannot make " + count + " values; give a count >= 0");
        }
        if (!dtype.isComplex() && (start.imag() != 0 || stop.imag() != 0)) {
            throw new IllegalArgumentException(
                    "linspace: " + start + " to " + stop + " does not fit " + dtype + "; use a complex dtype");
        }
        return Creation.filled("linspace", new TensorType(dtype, count), result -> {
            fill(result, 0, spaced(start.real(), stop.real(), count, endpoint));
            if (dtype.isComplex()) {
                fill(result, 1, spaced(start.imag(), stop.imag(), count, endpoint));
            }
        });
    }

    private static LongToDoubleFunction spaced(double start, double stop, long count, boolean endpoint) {
        double intervals = (double) Math.max(1, endpoint ? count - 1 : count);
        long last = endpoint && count > 1 ? count - 1 : -1;
        double span = stop - start;
        double step = span / intervals;
        return i -> i == last ? stop : start + (step == 0 ? i / intervals * span : i * step);
    }

    private static Tensor integers(DType dtype, long count, long start, long step) {
        Literals.requireNumeric("arange", dtype);
        if ((count > 0 && !Literals.fits(dtype, start))
                || (count > 1 && !Literals.fits(dtype, start + step))
                || (count > 2 && dtype == DType.BOOL)) {
            throw new IllegalArgumentException("arange: " + count + " values from " + start + " by " + step
                    + " do not fit " + dtype + "; use a wider dtype");
        }
        int width = dtype.byteSize();
        return Creation.filled("arange", new TensorType(dtype, count), result -> {
            long address = result.address();
            Split.of(count, GRAIN).run((_, from, to) -> {
                long value = start + from * step;
                for (long i = from; i < to; i++, value += step) {
                    Raw.setBits(address + i * width, width, value);
                }
            });
        });
    }

    /** The step is the difference of the first two values once they are rounded to the dtype. */
    private static Tensor floats(DType dtype, long count, double start, double next) {
        double first = Rounding.round(dtype.realType(), start);
        double second = Rounding.round(dtype.realType(), next);
        boolean wide = dtype.realType() == DType.FLOAT64;
        float narrowStep = (float) second - (float) first;
        return Creation.filled("arange", new TensorType(dtype, count), result -> {
            fill(result, 0, i -> {
                if (i < 2) {
                    return i == 0 ? first : second;
                }
                return wide ? first + i * (second - first) : (float) first + i * narrowStep;
            });
            if (dtype.isComplex()) {
                fill(result, 1, _ -> 0);
            }
        });
    }

    private static void fill(StridedTensor result, int part, LongToDoubleFunction values) {
        DType type = result.dtype().realType();
        long width = result.dtype().byteSize();
        long address = result.address() + (long) part * type.byteSize();
        Split.of(result.size(), GRAIN).run((_, from, to) -> {
            for (long i = from; i < to; i++) {
                store(type, address + i * width, values.applyAsDouble(i));
            }
        });
    }

    private static void store(DType type, long address, double value) {
        if (type.isFloating()) {
            RawElements.setDouble(type, address, value);
        } else if (type == DType.BOOL) {
            RawElements.setLong(type, address, value == 0 ? 0 : 1);
        } else {
            RawElements.setLong(type, address, IntegerMath.doubleToUnsigned(Math.floor(value)));
        }
    }

    private static IllegalArgumentException badRange(String range) {
        return new IllegalArgumentException("arange: the values from " + range
                + " cannot be counted in a long; give finite bounds and a step that is not 0");
    }
}
