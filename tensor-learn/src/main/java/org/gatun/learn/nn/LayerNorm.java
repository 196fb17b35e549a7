package org.gatun.learn.nn;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.gatun.learn.autograd.Operation;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** Gives the trailing axes of each sample zero mean and unit variance, then applies a learned scale and shift. */
public final class LayerNorm implements Layer {
    private static final double EPSILON = 1e-5;
    private static final Formula AFFINE =
            Formula.of((z, weight, bias) -> z.multiply(weight).add(bias));

    private final Variable weight;
    private final Variable bias;
    private final double epsilon;

    /** Creates a {@code FLOAT32} layer for inputs whose shape ends in {@code shape}. */
    public LayerNorm(long... shape) {
        this(
                Variable.parameter(Tensor.ones(DType.FLOAT32, shape)),
                Variable.parameter(Tensor.zeros(DType.FLOAT32, shape)));
    }

    /** Creates a layer over the given scale and shift, whose shape is that of the normalised axes. */
    public LayerNorm(Variable weight, Variable bias) {
        this(weight, bias, EPSILON);
    }

    private LayerNorm(Variable weight, Variable bias, double epsilon) {
        Require.atLeast(
                "LayerNorm", "the number of normalised axes", weight.value().ndim(), 1);
        Require.sameShape("LayerNorm", "weight", weight.value(), "bias", bias.value());
        this.weight = weight;
        this.bias = bias;
        this.epsilon = Require.positive("LayerNorm", "epsilon", epsilon);
    }

    /** Returns a layer with the same parameters that adds {@code epsilon}, not 1e-5, to the variance. */
    public LayerNorm withEpsilon(double epsilon) {
        return new LayerNorm(weight, bias, epsilon);
    }

    @Override
    public Variable forward(Variable input) {
        Tensor x = input.value();
        Tensor w = weight.value();
        int first = x.ndim() - w.ndim();
        if (first < 0
                || !Arrays.equals(
                        x.shape().toArray(), first, x.ndim(), w.shape().toArray(), 0, w.ndim())) {
            throw new IllegalArgumentException(
                    "LayerNorm: the input has shape " + x.shape() + "; it must end in " + w.shape());
        }
        new Weights(weight, bias).requireDtypeOf("LayerNorm", x);
        Axes axes = Axes.keep(IntStream.range(first, x.ndim()).toArray());
        Standardised standardised = Standardised.of(x, axes, epsilon);
        Tensor z = standardised.z();
        return Operation.of("LayerNorm", AFFINE.apply(z, w, bias.value()))
                .gradient(input, g -> standardised.gradientOfInput(g.multiply(w)), w)
                .gradient(weight, g -> g.multiply(z))
                .gradient(bias, g -> g)
                .result();
    }

    @Override
    public Map<String, Variable> namedParameters() {
        return new Weights(weight, bias).named();
    }
}
