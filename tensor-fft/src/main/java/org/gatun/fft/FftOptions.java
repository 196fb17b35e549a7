package org.gatun.fft;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The axes, lengths and normalisation of a transform. Immutable.
 *
 * {@snippet :
 * Tensor spectrum = Fft.rfft(signal, FftOptions.defaults().withAxes(0).withNorm(Norm.ORTHO));
 * }
 */
public final class FftOptions {
    private static final FftOptions DEFAULTS = new FftOptions(null, null, Norm.BACKWARD);

    final int @Nullable [] axes;
    final long @Nullable [] lengths;
    final Norm norm;

    private FftOptions(int @Nullable [] axes, long @Nullable [] lengths, Norm norm) {
        this.axes = axes;
        this.lengths = lengths;
        this.norm = norm;
    }

    /** Returns NumPy's defaults: the function's own axes, the input's lengths and {@link Norm#BACKWARD}. */
    public static FftOptions defaults() {
        return DEFAULTS;
    }

    /** Returns these options with the axes to transform, which negative numbers count from the last. */
    public FftOptions withAxes(int... axes) {
        return new FftOptions(axes.clone(), lengths, norm);
    }

    /**
     * Returns these options with the number of points along each transformed axis: NumPy's {@code n} or {@code s}. The
     * input is cut or padded with zeros to fit, and -1 stands for its own length.
     */
    public FftOptions withLengths(long... lengths) {
        return new FftOptions(axes, lengths.clone(), norm);
    }

    /** Returns these options with another normalisation. */
    public FftOptions withNorm(Norm norm) {
        return new FftOptions(axes, lengths, Objects.requireNonNull(norm, "norm"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FftOptions that
                && Arrays.equals(axes, that.axes)
                && Arrays.equals(lengths, that.lengths)
                && norm == that.norm;
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(axes), Arrays.hashCode(lengths), norm);
    }

    @Override
    public String toString() {
        return "FftOptions[axes=" + (axes == null ? "default" : Arrays.toString(axes)) + ", lengths="
                + (lengths == null ? "default" : Arrays.toString(lengths)) + ", norm=" + norm + "]";
    }
}
