package org.gatun.fft;

import java.util.function.Supplier;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/**
 * Discrete Fourier transforms of any length, along any axes of any view, as in {@code numpy.fft}.
 *
 * <p>Single- and half-precision input gives a {@code COMPLEX64} spectrum, and all other input {@code COMPLEX128}.
 *
 * {@snippet :
 * Tensor spectrum = Fft.rfft(signal);
 * Tensor restored = Fft.irfft(spectrum, signal.size(-1));
 * }
 */
public final class Fft {
    private Fft() {}

    /** Returns the discrete Fourier transform along the last axis. */
    public static Tensor fft(Tensor x) {
        return fft(x, FftOptions.defaults());
    }

    /** Returns {@link #fft(Tensor)} of the input cut or padded with zeros to {@code n} points. */
    public static Tensor fft(Tensor x, long n) {
        return fft(x, FftOptions.defaults().withLengths(n));
    }

    /** Returns {@link #fft(Tensor)} with the given axis, length and normalisation. */
    public static Tensor fft(Tensor x, FftOptions options) {
        return FftOp.apply("fft", x, 1, options, FftOp.Domain.COMPLEX, false);
    }

    /** Returns the inverse of {@link #fft(Tensor)}. */
    public static Tensor ifft(Tensor x) {
        return ifft(x, FftOptions.defaults());
    }

    /** Returns {@link #ifft(Tensor)} of the input cut or padded with zeros to {@code n} points. */
    public static Tensor ifft(Tensor x, long n) {
        return ifft(x, FftOptions.defaults().withLengths(n));
    }

    /** Returns {@link #ifft(Tensor)} with the given axis, length and normalisation. */
    public static Tensor ifft(Tensor x, FftOptions options) {
        return FftOp.apply("ifft", x, 1, options, FftOp.Domain.COMPLEX, true);
    }

    /** Returns the {@code n / 2 + 1} non-negative frequencies of real input, along the last axis. */
    public static Tensor rfft(Tensor x) {
        return rfft(x, FftOptions.defaults());
    }

    /** Returns {@link #rfft(Tensor)} of the input cut or padded with zeros to {@code n} points. */
    public static Tensor rfft(Tensor x, long n) {
        return rfft(x, FftOptions.defaults().withLengths(n));
    }

    /** Returns {@link #rfft(Tensor)} with the given axis, length and normalisation. */
    public static Tensor rfft(Tensor x, FftOptions options) {
        return FftOp.apply("rfft", x, 1, options, FftOp.Domain.FROM_REAL, false);
    }

    /** Returns the real inverse of {@link #rfft(Tensor)}: {@code 2 * (m - 1)} points from {@code m} frequencies. */
    public static Tensor irfft(Tensor x) {
        return irfft(x, FftOptions.defaults());
    }

    /** Returns {@link #irfft(Tensor)} with {@code n} points of output, which is how to get an odd number. */
    public static Tensor irfft(Tensor x, long n) {
        return irfft(x, FftOptions.defaults().withLengths(n));
    }

    /** Returns {@link #irfft(Tensor)} with the given axis, length and normalisation. */
    public static Tensor irfft(Tensor x, FftOptions options) {
        return FftOp.apply("irfft", x, 1, options, FftOp.Domain.TO_REAL, true);
    }

    /** Returns the real spectrum of a signal with Hermitian symmetry, given its first half along the last axis. */
    public static Tensor hfft(Tensor x) {
        return hfft(x, FftOptions.defaults());
    }

    /** Returns {@link #hfft(Tensor)} with {@code n} points of output, which is how to get an odd number. */
    public static Tensor hfft(Tensor x, long n) {
        return hfft(x, FftOptions.defaults().withLengths(n));
    }

    /** Returns {@link #hfft(Tensor)} with the given axis, length and normalisation. */
    public static Tensor hfft(Tensor x, FftOptions options) {
        return FftOp.apply("hfft", x, 1, options, FftOp.Domain.TO_REAL, false);
    }

    /** Returns the inverse of {@link #hfft(Tensor)}. */
    public static Tensor ihfft(Tensor x) {
        return ihfft(x, FftOptions.defaults());
    }

    /** Returns {@link #ihfft(Tensor)} of the input cut or padded with zeros to {@code n} points. */
    public static Tensor ihfft(Tensor x, long n) {
        return ihfft(x, FftOptions.defaults().withLengths(n));
    }

    /** Returns {@link #ihfft(Tensor)} with the given axis, length and normalisation. */
    public static Tensor ihfft(Tensor x, FftOptions options) {
        return FftOp.apply("ihfft", x, 1, options, FftOp.Domain.FROM_REAL, true);
    }

    /** Returns the transform over the last two axes. */
    public static Tensor fft2(Tensor x) {
        return fft2(x, FftOptions.defaults());
    }

    /** Returns {@link #fft2(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor fft2(Tensor x, FftOptions options) {
        return FftOp.apply("fft2", x, 2, options, FftOp.Domain.COMPLEX, false);
    }

    /** Returns the inverse of {@link #fft2(Tensor)}. */
    public static Tensor ifft2(Tensor x) {
        return ifft2(x, FftOptions.defaults());
    }

    /** Returns {@link #ifft2(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor ifft2(Tensor x, FftOptions options) {
        return FftOp.apply("ifft2", x, 2, options, FftOp.Domain.COMPLEX, true);
    }

    /** Returns the transform of real input over the last two axes, the last of them halved. */
    public static Tensor rfft2(Tensor x) {
        return rfft2(x, FftOptions.defaults());
    }

    /** Returns {@link #rfft2(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor rfft2(Tensor x, FftOptions options) {
        return FftOp.apply("rfft2", x, 2, options, FftOp.Domain.FROM_REAL, false);
    }

    /** Returns the real inverse of {@link #rfft2(Tensor)}. */
    public static Tensor irfft2(Tensor x) {
        return irfft2(x, FftOptions.defaults());
    }

    /** Returns {@link #irfft2(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor irfft2(Tensor x, FftOptions options) {
        return FftOp.apply("irfft2", x, 2, options, FftOp.Domain.TO_REAL, true);
    }

    /** Returns the transform over all axes. */
    public static Tensor fftn(Tensor x) {
        return fftn(x, FftOptions.defaults());
    }

    /** Returns {@link #fftn(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor fftn(Tensor x, FftOptions options) {
        return FftOp.apply("fftn", x, FftOp.ANY, options, FftOp.Domain.COMPLEX, false);
    }

    /** Returns the inverse of {@link #fftn(Tensor)}. */
    public static Tensor ifftn(Tensor x) {
        return ifftn(x, FftOptions.defaults());
    }

    /** Returns {@link #ifftn(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor ifftn(Tensor x, FftOptions options) {
        return FftOp.apply("ifftn", x, FftOp.ANY, options, FftOp.Domain.COMPLEX, true);
    }

    /** Returns the transform of real input over all axes, the last of them halved. */
    public static Tensor rfftn(Tensor x) {
        return rfftn(x, FftOptions.defaults());
    }

    /** Returns {@link #rfftn(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor rfftn(Tensor x, FftOptions options) {
        return FftOp.apply("rfftn", x, FftOp.ANY, options, FftOp.Domain.FROM_REAL, false);
    }

    /** Returns the real inverse of {@link #rfftn(Tensor)}. */
    public static Tensor irfftn(Tensor x) {
        return irfftn(x, FftOptions.defaults());
    }

    /** Returns {@link #irfftn(Tensor)} with the given axes, lengths and normalisation. */
    public static Tensor irfftn(Tensor x, FftOptions options) {
        return FftOp.apply("irfftn", x, FftOp.ANY, options, FftOp.Domain.TO_REAL, true);
    }

    /** Returns the frequency of each bin of {@link #fft(Tensor)} in cycles per sample, as {@code FLOAT64}. */
    public static Tensor fftfreq(long n) {
        return fftfreq(n, 1);
    }

    /** Returns the frequency of each bin of {@link #fft(Tensor)} for samples {@code spacing} apart. */
    public static Tensor fftfreq(long n, double spacing) {
        return fftfreq(n, spacing, DType.FLOAT64);
    }

    /**
     * Returns {@link #fftfreq(long, double)} rounded to {@code dtype}.
     *
     * @throws IllegalArgumentException if there is no sample, the spacing is 0 or the dtype is not real floating-point
     */
    public static Tensor fftfreq(long n, double spacing, DType dtype) {
        return frequencies(
                "fftfreq", n, spacing, dtype, () -> ifftshift(Tensor.arange(n).subtract(n / 2)));
    }

    /** Returns the frequency of each bin of {@link #rfft(Tensor)} in cycles per sample, as {@code FLOAT64}. */
    public static Tensor rfftfreq(long n) {
        return rfftfreq(n, 1);
    }

    /** Returns the frequency of each bin of {@link #rfft(Tensor)} for samples {@code spacing} apart. */
    public static Tensor rfftfreq(long n, double spacing) {
        return rfftfreq(n, spacing, DType.FLOAT64);
    }

    /**
     * Returns {@link #rfftfreq(long, double)} rounded to {@code dtype}.
     *
     * @throws IllegalArgumentException if there is no sample, the spacing is 0 or the dtype is not real floating-point
     */
    public static Tensor rfftfreq(long n, double spacing, DType dtype) {
        return frequencies("rfftfreq", n, spacing, dtype, () -> Tensor.arange(n / 2 + 1));
    }

    /** Returns a copy with the zero frequency moved to the middle of the given axes, no axes meaning all. */
    public static Tensor fftshift(Tensor x, int... axes) {
        return fftshift(x, Axes.of(axes));
    }

    /** Like {@link #fftshift(Tensor, int...)}, and shifts nothing for {@link Axes#none}. */
    public static Tensor fftshift(Tensor x, Axes axes) {
        return shift("fftshift", x, axes, 1);
    }

    /** Returns the inverse of {@link #fftshift(Tensor, int...)}, which differs from it for odd lengths. */
    public static Tensor ifftshift(Tensor x, int... axes) {
        return ifftshift(x, Axes.of(axes));
    }

    /** Like {@link #ifftshift(Tensor, int...)}, and shifts nothing for {@link Axes#none}. */
    public static Tensor ifftshift(Tensor x, Axes axes) {
        return shift("ifftshift", x, axes, -1);
    }

    private static Tensor shift(String operation, Tensor x, Axes axes, int direction) {
        int[] named = axes.toArray();
        int[] chosen = named.length == 0 && !axes.isNone() ? new int[x.ndim()] : named;
        long[] shifts = new long[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = named.length == 0 ? i : named[i];
            shifts[i] = direction * (x.size(Shapes.axis(operation, chosen[i], x.ndim())) / 2);
        }
        return chosen.length == 0 ? x.copy() : x.roll(shifts, chosen);
    }

    private static Tensor frequencies(String operation, long n, double spacing, DType dtype, Supplier<Tensor> bins) {
        if (n < 1 || spacing == 0) {
            throw new IllegalArgumentException(operation + ": " + n + " samples " + spacing
                    + " apart have no frequencies; give at least one sample and a spacing other than 0");
        }
        if (!dtype.isFloating()) {
            throw new IllegalArgumentException(
                    operation + ": " + dtype + " is no dtype for frequencies; ask for a real floating-point one");
        }
        return Scope.compute(() -> {
            Tensor exact = bins.get().multiply(1 / (n * spacing));
            return dtype == exact.dtype() ? exact : exact.astype(dtype);
        });
    }
}
