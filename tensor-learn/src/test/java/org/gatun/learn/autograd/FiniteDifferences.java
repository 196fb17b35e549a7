package org.gatun.learn.autograd;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.Collection;
import java.util.function.Supplier;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** Compares the gradients of a function of FLOAT64 parameters with central differences. */
public final class FiniteDifferences {
    private static final double STEP = 1e-6;

    private FiniteDifferences() {}

    /** The result is weighted at random, so that a gradient sent to the wrong element shows. */
    public static void check(Supplier<Variable> function, Collection<Variable> parameters) {
        Variable result = function.get();
        Tensor weights = Rng.seeded(1).normal(DType.FLOAT64, result.shape().toArray());
        parameters.forEach(Variable::zeroGrad);
        result.backward(weights);
        for (Variable parameter : parameters) {
            Tensor value = parameter.value();
            long[] shape = value.shape().toArray();
            double[] original = value.toDoubleArray();
            double[] slopes = new double[original.length];
            for (int i = 0; i < slopes.length; i++) {
                for (int sign : new int[] {1, -1}) {
                    double[] moved = original.clone();
                    moved[i] += sign * STEP;
                    try (var _ = Scope.open()) {
                        value.copyFrom(Tensor.of(moved).reshape(shape));
                        slopes[i] += sign * dot(Autograd.noGrad(function).value(), weights) / (2 * STEP);
                    }
                }
            }
            value.copyFrom(Tensor.of(original).reshape(shape));
            assertThatTensor(parameter.grad()).isCloseTo(Tensor.of(slopes).reshape(shape), 1e-6, 1e-7);
        }
    }

    /** Returns a parameter drawn uniformly from [low, high). */
    public static Variable parameter(Rng rng, double low, double high, long... shape) {
        return Variable.parameter(rng.uniform(DType.FLOAT64, low, high, Shape.of(shape)));
    }

    private static double dot(Tensor a, Tensor b) {
        double[] x = a.toDoubleArray();
        double[] y = b.toDoubleArray();
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
