package org.gatun.fft;

import java.util.Arrays;
import org.gatun.fft.transform.ComplexTransform;
import org.gatun.fft.transform.RealTransform;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;

/** One call of a transform: its arguments, validated, and its steps along each axis in NumPy's order. */
final class FftOp implements Op.Single {
    /** What is real, if anything. */
    enum Domain {
        COMPLEX,
        FROM_REAL,
        TO_REAL
    }

    /** Stands for the number of axes of a function that transforms any number. */
    static final int ANY = -1;

    private final String operation;
    private final Domain domain;
    private final boolean inverse;
    private final int[] axes;
    private final long[] lengths;

    private final Norm norm;

    static Tensor apply(
            String operation, Tensor input, int axisCount, FftOptions options, Domain domain, boolean inverse) {
        return Engine.apply(new FftOp(operation, input, axisCount, options, domain, inverse), input);
    }

    private FftOp(String operation, Tensor input, int axisCount, FftOptions options, Domain domain, boolean inverse) {
        this.operation = operation;
        this.domain = domain;
        this.inverse = inverse;
        this.norm = options.norm;
        if (input.dtype() == DType.STRING) {
            throw new IllegalArgumentException(operation + ": STRING has no Fourier transform; pass a numeric tensor");
        }
        long[] given = options.lengths;
        int[] chosen = options.axes;
        if (chosen == null) {
            int count = axisCount != ANY ? axisCount : given != null ? given.length : input.ndim();
            chosen = new int[count];
            for (int i = 0; i < count; i++) {
                chosen[i] = i - count;
            }
        }
        if (axisCount == 1 && chosen.length != 1) {
            throw new IllegalArgumentException(operation + ": transforms one axis, not " + Arrays.toString(chosen)
                    + "; name one axis, or use the n-dimensional function");
        }
        if (given != null && given.length != chosen.length) {
            throw new IllegalArgumentException(operation + ": the lengths " + Arrays.toString(given)
                    + " do not match the axes " + Arrays.toString(chosen) + "; give one length for each axis");
        }
        axes = new int[chosen.length];
        lengths = new long[axes.length];
        for (int i = 0; i < axes.length; i++) {
            axes[i] = Shapes.axis(operation, chosen[i], input.ndim());
            lengths[i] = given == null || given[i] == -1 ? input.size(axes[i]) : given[i];
        }
        int last = axes.length - 1;
        if (domain == Domain.TO_REAL && given == null && last >= 0) {
            if (lengths[last] - 1 > Long.MAX_VALUE / 2) {
                throw new IllegalArgumentException(operation + ": " + lengths[last]
                        + " frequencies make more points than a long can count; give the length of the output");
            }
            lengths[last] = 2 * (lengths[last] - 1);
        }
    }

    @Override
    public String label() {
        return operation;
    }

    @Override
    public TensorType check(Tensor[] x) {
        DType given = x[0].dtype();
        if (domain == Domain.FROM_REAL && given.isComplex()) {
            throw new IllegalArgumentException(operation + ": the input must be real, not " + given
                    + "; take real() first, or use the complex transform");
        }
        if (domain != Domain.COMPLEX && axes.length == 0) {
            throw new IllegalArgumentException(
                    operation + ": a real transform needs at least one axis; the input has shape " + x[0].shape()
                            + " and no axis was chosen");
        }
        long[] shape = x[0].shape().toArray();
        for (int step = 0; step < axes.length; step++) {
            int i = domain == Domain.TO_REAL ? step : axes.length - 1 - step;
            if (lengths[i] < 1) {
                throw new IllegalArgumentException(operation + ": cannot transform " + lengths[i]
                        + " points along axis " + axes[i] + " of " + x[0].shape() + "; give a length of at least 1");
            }
            shape[axes[i]] = domain == Domain.FROM_REAL && step == 0 ? lengths[i] / 2 + 1 : lengths[i];
        }
        DType real = axes.length == 1 && given.isFloating()
                ? given
                : precision(given).realType();
        return new TensorType(
                domain == Domain.TO_REAL ? real : DType.resultType(precision(given), DType.COMPLEX64), shape);
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        if (axes.length == 0) {
            return x[0].astype(type.dtype());
        }
        try (Scope scope = Scope.open()) {
            return scope.keep(StridedTensor.cast(
                    steps(StridedTensor.cast(x[0], precision(x[0].dtype()))), type.dtype()));
        }
    }

    /** Against their usual direction, the real transforms conjugate their half of a spectrum. */
    private Tensor steps(Tensor x) {
        int last = axes.length - 1;
        long n = lengths[last];
        if (domain == Domain.COMPLEX) {
            return complexSteps(x, axes.length, inverse);
        }
        if (domain == Domain.FROM_REAL) {
            Tensor half = RealTransform.forward(x, n, axes[last], norm.scale(n, inverse));
            return inverse ? half.conj(half) : complexSteps(half, last, false);
        }
        Tensor half = inverse ? x : x.conj();
        for (int i = 0; i < last; i++) {
            half = complexStep(half, i, true);
        }
        return RealTransform.inverse(half, n, axes[last], norm.scale(n, inverse));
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

    private static DType precision(DType dtype) {
        return switch (dtype) {
            case FLOAT16, BFLOAT16 -> DType.FLOAT32;
            case FLOAT32, COMPLEX64, COMPLEX128 -> dtype;
            default -> DType.FLOAT64;
        };
    }
}
