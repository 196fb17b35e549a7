package org.gatun.fft;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gatun.fft.transform.ComplexTransform;
import org.gatun.fft.transform.RealTransform;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/** One call of a transform: its arguments, validated, and its steps along each axis in NumPy's order. */
final class Request {
    /** Stands for the number of axes of a function that transforms any number. */
    static final int ANY = -1;

    private final String operation;
    private final Tensor input;
    private final int[] axes;
    private final long[] lengths;
    private final boolean lengthsGiven;
    private final Norm norm;

    Request(String operation, Tensor input, int axisCount, FftOptions options) {
        this.operation = operation;
        this.input = input;
        this.norm = options.norm();
        if (input.dtype() == DType.STRING) {
            throw new IllegalArgumentException(operation + ": STRING has no Fourier transform; pass a numeric tensor");
        }
        long[] given = options.lengths();
        int[] chosen = options.axes();
        if (chosen == null) {
            int count = axisCount != ANY ? axisCount : given != null ? given.length : input.ndim();
            chosen = IntStream.range(-count, 0).toArray();
        }
        if (axisCount == 1 && chosen.length != 1) {
            throw new IllegalArgumentException(operation + ": transforms one axis, not " + Arrays.toString(chosen)
                    + "; name one axis, or use the n-dimensional function");
        }
        if (given != null && given.length != chosen.length) {
            throw new IllegalArgumentException(operation + ": the lengths " + Arrays.toString(given)
                    + " do not match the axes " + Arrays.toString(chosen) + "; give one length for each axis");
        }
        axes = Arrays.stream(chosen)
                .map(axis -> Shapes.axis(operation, axis, input.ndim()))
                .toArray();
        lengthsGiven = given != null;
        lengths = new long[axes.length];
        Arrays.setAll(lengths, i -> given == null || given[i] == -1 ? input.size(axes[i]) : given[i]);
    }

    Tensor complex(boolean inverse) {
        requirePoints();
        if (axes.length == 0) {
            return input.astype(DType.resultType(precision(input.dtype()), DType.COMPLEX64));
        }
        return run(x -> complexSteps(x, axes.length, inverse));
    }

    /** Transforms real input into half a spectrum; {@code inverse} conjugates it and takes the inverse's scale. */
    Tensor fromReal(boolean inverse) {
        if (input.dtype().isComplex()) {
            throw new IllegalArgumentException(operation + ": the input must be real, not " + input.dtype()
                    + "; take real() first, or use the complex transform");
        }
        int last = lastStep();
        requirePoints();
        return run(x -> {
            long n = lengths[last];
            Tensor half = RealTransform.forward(x, n, axes[last], norm.scale(n, inverse));
            return inverse ? half.conj(half) : complexSteps(half, last, false);
        });
    }

    /** Transforms half a spectrum into real output; the forward direction conjugates the input first. */
    Tensor toReal(boolean inverse) {
        int last = lastStep();
        if (!lengthsGiven) {
            if (lengths[last] - 1 > Long.MAX_VALUE / 2) {
                throw new IllegalArgumentException(operation + ": " + lengths[last]
                        + " frequencies make more points than a long can count; give the length of the output");
            }
            lengths[last] = 2 * (lengths[last] - 1);
        }
        requirePoints();
        return run(x -> {
            Tensor half = inverse ? x : x.conj();
            for (int i = 0; i < last; i++) {
                half = complexStep(half, i, true);
            }
            long n = lengths[last];
            Tensor result = RealTransform.inverse(half, n, axes[last], norm.scale(n, inverse));
            boolean halfPrecision = last == 0 && input.dtype().isFloating() && input.dtype() != x.dtype();
            return halfPrecision ? result.astype(input.dtype()) : result;
        });
    }

    private Tensor run(UnaryOperator<Tensor> steps) {
        DType working = precision(input.dtype());
        return Scope.compute(() -> steps.apply(working == input.dtype() ? input : input.astype(working)));
    }

    private Tensor complexSteps(Tensor x, int count, boolean inverse) {
        Tensor result = x;
        for (int i = count - 1; i >= 0; i--) {
            result = complexStep(result, i, inverse);
        }
        return result;
    }

    private Tensor complexStep(Tensor x, int step, boolean inverse) {
        return ComplexTransform.apply(x, lengths[step], axes[step], inverse, norm.scale(lengths[step], inverse));
    }

    private int lastStep() {
        if (axes.length == 0) {
            throw new IllegalArgumentException(
                    operation + ": a real transform needs at least one axis; the input has shape " + input.shape()
                            + " and no axis was chosen");
        }
        return axes.length - 1;
    }

    private void requirePoints() {
        for (int i = 0; i < axes.length; i++) {
            if (lengths[i] < 1) {
                throw new IllegalArgumentException(operation + ": cannot transform " + lengths[i]
                        + " points along axis " + axes[i] + " of " + input.shape() + "; give a length of at least 1");
            }
        }
    }

    private static DType precision(DType dtype) {
        return switch (dtype) {
            case FLOAT16, BFLOAT16 -> DType.FLOAT32;
            case FLOAT32, COMPLEX64, COMPLEX128 -> dtype;
            default -> DType.FLOAT64;
        };
    }
}
