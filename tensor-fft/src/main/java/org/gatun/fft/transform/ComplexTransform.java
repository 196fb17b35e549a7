package org.gatun.fft.transform;

import org.gatun.fft.tile.Lines;
import org.gatun.fft.tile.Radices;
import org.gatun.fft.tile.Roots;
import org.gatun.fft.tile.Sweep;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;

/** The complex transform along one axis. Temporaries are left to the caller's scope. */
public final class ComplexTransform {
    /** Longer lines would push a tile out of the second-level cache. */
    static final long LONGEST_TILE = 4096;

    private ComplexTransform() {}

    /** Transforms {@code n} points of a real or complex tensor of single or double precision. */
    public static Tensor apply(Tensor x, long n, int axisIndex, boolean inverse, double scale) {
        TransformAxis axis = new TransformAxis(axisIndex);
        Tensor input = axis.fit(x, n);
        Tensor result = axis.spectrum(input, n);
        if (result.size() == 0) {
            return result;
        }
        if (Radices.cover(n)) {
            into(result, input, axis, inverse, scale);
        } else {
            Bluestein.into(result, input, axis, inverse, scale);
        }
        return result;
    }

    /** Transforms a tensor of a covered length into another of its shape. */
    static void into(Tensor result, Tensor x, TransformAxis axis, boolean inverse, double scale) {
        try (Pins pins = new Pins()) {
            run(axis.lines(pins, x), axis.lines(pins, result), x.size(axis.index()), inverse, scale);
        }
    }

    /** Transforms lines of a covered length into separate lines. */
    static void run(Lines source, Lines target, long n, boolean inverse, double scale) {
        if (n <= LONGEST_TILE) {
            new Sweep(source, target, n, inverse).run(scale);
            return;
        }
        // A long line is a matrix: transform its columns, rotate and transpose them, and transform the columns again.
        long rows = Radices.split(n);
        long columns = n / rows;
        new Sweep(source.split(columns, 1, columns), target.split(columns, rows, 1), rows, inverse)
                .runAndRotate(Roots.of(n), columns);
        Lines transposed = target.split(rows, 1, rows);
        new Sweep(transposed, transposed, columns, inverse).run(scale);
    }
}
