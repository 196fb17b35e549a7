package org.gatun.fft.transform;

import java.util.Arrays;
import org.gatun.fft.tile.Lines;
import org.gatun.fft.tile.Radices;
import org.gatun.fft.tile.Roots;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** Transforms a length with a large prime factor in O(n log n), as a convolution with a chirp at a fast length. */
final class Bluestein {
    private static final TransformAxis ONLY = new TransformAxis(0);

    private Bluestein() {}

    static void into(Tensor result, Tensor x, TransformAxis axis, boolean inverse, double scale) {
        long n = x.size(axis.index());
        long padded = Radices.fastLength(2 * n - 1);
        long[] alongAxis = new long[x.ndim()];
        Arrays.fill(alongAxis, 1);
        alongAxis[axis.index()] = -1;
        try (Scope _ = Scope.open()) {
            Tensor chirp = chirp(n, inverse);
            Tensor filter = filter(chirp, padded, scale / padded).reshape(alongAxis);
            chirp = chirp.reshape(alongAxis);

            Tensor signal = Tensor.zeros(DType.COMPLEX128, Shapes.resized(x, axis.index(), padded));
            Tensor head = axis.range(signal, 0, n);
            x.multiply(chirp, head);
            Tensor spectrum = axis.spectrum(signal, padded);
            ComplexTransform.into(spectrum, signal, axis, false, 1);
            spectrum.multiply(filter, spectrum);
            ComplexTransform.into(signal, spectrum, axis, true, 1);
            result.copyFrom(head.multiply(chirp, head));
        }
    }

    /** Returns {@code exp(-pi i k^2 / n)} for each k below n, conjugated for the inverse. */
    private static Tensor chirp(long n, boolean inverse) {
        Tensor chirp = StridedTensor.allocate(DType.COMPLEX128, n);
        Roots roots = Roots.of(2 * n);
        try (Pins pins = new Pins()) {
            Lines line = ONLY.lines(pins, chirp);
            long point = line.start(0);
            long square = 0;
            for (long k = 0; k < n; k++, point += line.step()) {
                line.set(point, roots.real(square), inverse ? -roots.imag(square) : roots.imag(square));
                // Reducing k^2 in integers keeps the angle exact however long the line is.
                square += 2 * k + 1;
                square -= square >= 2 * n ? 2 * n : 0;
            }
        }
        return chirp;
    }

    /** Returns the spectrum of the conjugate chirp, extended to negative k by wrapping around. */
    private static Tensor filter(Tensor chirp, long padded, double scale) {
        return Scope.compute(() -> {
            long n = chirp.size();
            Tensor taps = Tensor.zeros(DType.COMPLEX128, padded);
            Tensor head = chirp.conj(ONLY.range(taps, 0, n));
            ONLY.range(taps, padded - n + 1, padded).copyFrom(head.slice(":0:-1"));
            Tensor spectrum = ONLY.spectrum(taps, padded);
            ComplexTransform.into(spectrum, taps, ONLY, false, scale);
            return spectrum;
        });
    }
}
