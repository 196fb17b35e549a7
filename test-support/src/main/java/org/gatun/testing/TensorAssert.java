package org.gatun.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.assertj.core.api.AbstractAssert;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** Assertions on a tensor. Comparisons check shape and dtype, hold NaN equal to NaN, and integers exactly. */
public final class TensorAssert extends AbstractAssert<TensorAssert, Tensor> {
    private TensorAssert(Tensor actual) {
        super(actual, TensorAssert.class);
    }

    /** Starts an assertion. */
    public static TensorAssert assertThatTensor(Tensor actual) {
        return new TensorAssert(actual);
    }

    /** Checks the shape. */
    public TensorAssert hasShape(long... shape) {
        assertThat(actual.shape()).as("%s shape", descriptionText()).isEqualTo(Shape.of(shape));
        return this;
    }

    /** Checks the dtype. */
    public TensorAssert hasDtype(DType dtype) {
        assertThat(actual.dtype()).as("%s dtype", descriptionText()).isEqualTo(dtype);
        return this;
    }

    /** Checks the elements, in C order. */
    public TensorAssert hasValues(double... values) {
        assertThat(actual.toDoubleArray()).as(descriptionText()).isEqualTo(values);
        return this;
    }

    /** Checks that every element is the same, the signs of zeros too. */
    public TensorAssert isExactly(Tensor expected) {
        return isWithinUlps(expected, 0);
    }

    /** Checks elements to within ulps of the expected value (of its larger part), and the signs of zeros. */
    public TensorAssert isWithinUlps(Tensor expected, double ulps) {
        DType dtype = expected.dtype();
        return compare(expected, "within " + ulps + " ulps", (x, e, magnitude) -> {
            boolean bothZero = x == 0 && e == 0;
            return !bothZero && Math.abs(x - e) <= ulps * Ulps.of(dtype, magnitude);
        });
    }

    /** Checks elements to within ulps of the expected value or of {@code scale}, whichever is larger; either zero does. */
    public TensorAssert isWithinUlpsAtScale(Tensor expected, double ulps, double scale) {
        DType dtype = expected.dtype();
        return compare(
                expected,
                "within " + ulps + " ulps at scale " + scale,
                (x, e, magnitude) -> Math.abs(x - e) <= ulps * Ulps.of(dtype, Math.max(magnitude, scale)));
    }

    /** Checks that {@code |x - e| <= atol + rtol * |e|} for each element; for complex ones, of each part. */
    public TensorAssert isCloseTo(Tensor expected, double rtol, double atol) {
        return compare(
                expected,
                "within rtol " + rtol + " and atol " + atol,
                (x, e, magnitude) -> Math.abs(x - e) <= atol + rtol * magnitude);
    }

    private TensorAssert compare(Tensor expected, String bound, Closeness closeness) {
        hasShape(expected.shape().toArray()).hasDtype(expected.dtype());
        DType dtype = expected.dtype();
        if (dtype == DType.STRING) {
            List<String> got = Elements.strings(actual);
            List<String> wanted = Elements.strings(expected);
            return checkEach(expected, "exactly", i -> got.get(i).equals(wanted.get(i)));
        }
        if (!dtype.isFloating() && !dtype.isComplex()) {
            byte[] got = Elements.bytes(actual);
            byte[] wanted = Elements.bytes(expected);
            int width = dtype.byteSize();
            return checkEach(
                    expected,
                    "exactly",
                    i -> Arrays.equals(got, i * width, (i + 1) * width, wanted, i * width, (i + 1) * width));
        }
        double[] got = Elements.parts(actual);
        double[] wanted = Elements.parts(expected);
        int parts = dtype.isComplex() ? 2 : 1;
        return checkEach(expected, bound, i -> {
            int first = i * parts;
            int last = first + parts - 1;
            double magnitude = Math.max(finiteMagnitude(wanted[first]), finiteMagnitude(wanted[last]));
            return closeness.accepts(got[first], wanted[first], magnitude)
                    && closeness.accepts(got[last], wanted[last], magnitude);
        });
    }

    private TensorAssert checkEach(Tensor expected, String bound, IntPredicate matches) {
        int size = Math.toIntExact(expected.size());
        for (int i = 0; i < size; i++) {
            if (!matches.test(i)) {
                long[] index = unravel(i);
                throw failure(
                        "element %s of %s %s is %s, expected %s %s",
                        Arrays.toString(index),
                        actual.dtype(),
                        actual.shape(),
                        element(actual, index),
                        element(expected, index),
                        bound);
            }
        }
        return this;
    }

    private long[] unravel(long position) {
        long[] index = new long[actual.ndim()];
        long rest = position;
        for (int axis = index.length - 1; axis >= 0; axis--) {
            index[axis] = rest % actual.size(axis);
            rest /= actual.size(axis);
        }
        return index;
    }

    private static Object element(Tensor tensor, long[] index) {
        return switch (tensor.dtype()) {
            case STRING -> tensor.getString(index);
            case COMPLEX64, COMPLEX128 -> tensor.getComplex(index);
            case FLOAT16, BFLOAT16, FLOAT32, FLOAT64 -> tensor.getDouble(index);
            default -> tensor.getLong(index);
        };
    }

    private static double finiteMagnitude(double value) {
        return Double.isFinite(value) ? Math.abs(value) : 0;
    }

    private interface Closeness {
        boolean near(double actual, double expected, double magnitude);

        default boolean accepts(double actual, double expected, double magnitude) {
            return Double.compare(actual, expected) == 0
                    || (Double.isFinite(actual) && Double.isFinite(expected) && near(actual, expected, magnitude));
        }
    }
}
