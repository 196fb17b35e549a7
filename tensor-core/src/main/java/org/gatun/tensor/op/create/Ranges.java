package org.gatun.tensor.op.create;

import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.number.Rounding;

/** Evenly spaced values, computed and rounded as NumPy does. */
public final class Ranges {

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
        return Elementwise.generate(
                blank("linspace", dtype, count),
                Spacing.BETWEEN,
                (double) Math.max(1, endpoint ? count - 1 : count),
                endpoint && count > 1 ? count - 1 : -1L,
                start.real(),
                stop.real(),
                start.imag(),
                stop.imag());
    }

    private static Tensor blank(String label, DType dtype, long count) {
        return Creation.blank(label, dtype, new long[] {count}, false);
    }

    private static Tensor integers(DType dtype, long count, long start, long step) {
        Literals.requireNumeric("arange", dtype);
        if ((count > 0 && !Literals.fits(dtype, start))
                || (count > 1 && !Literals.fits(dtype, start + step))
                || (count > 2 && dtype == DType.BOOL)) {
            throw new IllegalArgumentException("arange: " + count + " values from " + start + " by " + step
                    + " do not fit " + dtype + "; use a wider dtype");
        }
        return Elementwise.generate(blank("arange", dtype, count), Spacing.INTEGER_STEPS, start, step);
    }

    private static Tensor floats(DType dtype, long count, double start, double next) {
        return Elementwise.generate(
                blank("arange", dtype, count),
                Spacing.FLOAT_STEPS,
                Rounding.round(dtype.realType(), start),
                Rounding.round(dtype.realType(), next));
    }

    private static IllegalArgumentException badRange(String range) {
        return new IllegalArgumentException("arange: the values from " + range
                + " cannot be counted in a long; give finite bounds and a step that is not 0");
    }
}
