package org.gatun.bench;

import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;

/**
 * How close two libraries' results must be for their times to be comparable.
 *
 * @param relative the difference allowed for each unit of the expected value
 * @param absolute the difference allowed besides
 * @param summary applied to both results first
 */
public record Agreement(double relative, double absolute, UnaryOperator<Tensor> summary) {
    public static final Agreement EXACT = new Agreement(0, 0, UnaryOperator.identity());

    /** Throws {@link IllegalStateException}, naming the first difference, unless the results agree. */
    public void check(Tensor actual, Tensor expected) {
        Tensor ours = summary.apply(actual);
        Tensor theirs = summary.apply(expected);
        if (!ours.shape().equals(theirs.shape())) {
            throw new IllegalStateException("results differ: shape " + ours.shape() + ", expected " + theirs.shape());
        }
        if (ours.dtype().isComplex() != theirs.dtype().isComplex()) {
            throw new IllegalStateException("results differ: " + ours.dtype() + ", expected " + theirs.dtype());
        }
        if (ours.dtype().isComplex()) {
            check(ours.real().toDoubleArray(), theirs.real().toDoubleArray());
            check(ours.imag().toDoubleArray(), theirs.imag().toDoubleArray());
        } else {
            check(ours.toDoubleArray(), theirs.toDoubleArray());
        }
    }

    /** The same for plain numbers, to which no summary is applied. */
    public void check(double[] actual, double[] expected) {
        if (actual.length != expected.length) {
            throw new IllegalStateException(
                    "results differ: " + actual.length + " values, expected " + expected.length);
        }
        for (int i = 0; i < actual.length; i++) {
            boolean agrees = Double.isFinite(expected[i])
                    ? Math.abs(actual[i] - expected[i]) <= absolute + relative * Math.abs(expected[i])
                    : Double.compare(actual[i], expected[i]) == 0;
            if (!agrees) {
                throw new IllegalStateException(
                        "results differ: element " + i + " is " + actual[i] + ", expected " + expected[i]);
            }
        }
    }
}
