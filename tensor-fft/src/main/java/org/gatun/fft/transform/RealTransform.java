package org.gatun.fft.transform;

import org.gatun.fft.tile.Lines;
import org.gatun.fft.tile.Radices;
import org.gatun.fft.tile.Sweep;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/**
 * Transforms between real lines and the non-negative half of their spectra. An even length costs a complex transform
 * of half as many points. Temporaries are left to the caller's scope.
 */
public final class RealTransform {
    private RealTransform() {}

    /** Returns the first {@code n / 2 + 1} frequencies of {@code n} real points. */
    public static Tensor forward(Tensor x, long n, int axisIndex, double scale) {
        TransformAxis axis = new TransformAxis(axisIndex);
        Tensor input = axis.fit(x, n);
        Tensor result = axis.spectrum(input, n / 2 + 1);
        if (result.size() == 0) {
            return result;
        }
        if (!halves(n)) {
            result.copyFrom(axis.range(ComplexTransform.apply(input, n, axisIndex, false, scale), 0, n / 2 + 1));
            clearRealFrequencies(result, n, axis);
            return result;
        }
        try (Pins pins = new Pins()) {
            Lines spectrum = axis.lines(pins, result);
            Lines pairs = axis.lines(pins, input).paired();
            if (n / 2 <= ComplexTransform.LONGEST_TILE) {
                new Sweep(pairs, spectrum, n / 2, false).runReal(scale);
            } else {
                ComplexTransform.run(pairs, spectrum, n / 2, false, scale);
                new Untangling(spectrum, spectrum, n, false).run();
            }
        }
        return result;
    }

    /** Returns the {@code n} real points whose spectrum starts with {@code x}. */
    public static Tensor inverse(Tensor x, long n, int axisIndex, double scale) {
        TransformAxis axis = new TransformAxis(axisIndex);
        Tensor half = axis.fit(x, n / 2 + 1);
        if (!halves(n) || half.size() == 0) {
            Tensor whole = axis.spectrum(half, n);
            axis.range(whole, 0, n / 2 + 1).copyFrom(half);
            axis.range(half, 1, (n + 1) / 2).flip(axisIndex).conj(axis.range(whole, n / 2 + 1, n));
            clearRealFrequencies(whole, n, axis);
            return ComplexTransform.apply(whole, n, axisIndex, true, scale).real();
        }
        Tensor result = StridedTensor.allocate(x.dtype().realType(), Shapes.resized(x, axis.index(), n));
        try (Pins pins = new Pins()) {
            Lines pairs = axis.lines(pins, result).paired();
            if (n / 2 <= ComplexTransform.LONGEST_TILE) {
                new Sweep(axis.lines(pins, half), pairs, n / 2, true).runReal(scale);
            } else {
                Lines spectrum = axis.lines(pins, axis.spectrum(half, n / 2));
                new Untangling(axis.lines(pins, half), spectrum, n, true).run();
                ComplexTransform.run(spectrum, pairs, n / 2, true, scale);
            }
        }
        return result;
    }

    private static boolean halves(long n) {
        return n % 2 == 0 && Radices.cover(n);
    }

    /** Zeroes the imaginary parts that a real signal cannot have: at frequency 0 and at half the sampling rate. */
    private static void clearRealFrequencies(Tensor spectrum, long n, TransformAxis axis) {
        for (long frequency : n % 2 == 0 ? new long[] {0, n / 2} : new long[] {0}) {
            Tensor bin = spectrum.select(axis.index(), frequency);
            bin.copyFrom(bin.real());
        }
    }
}
