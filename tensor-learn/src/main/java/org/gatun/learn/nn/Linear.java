package org.gatun.learn.nn;

import static org.gatun.linalg.Linalg.matmul;
import static org.gatun.linalg.Linalg.qr;

import java.util.Map;
import org.gatun.learn.autograd.Operation;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** Maps the last axis by {@code x @ weight.T + bias}, with a weight of shape {@code [outputs, inputs]}. */
public final class Linear implements Layer {
    private final Weights weights;

    /** Creates a {@code FLOAT32} layer with PyTorch's initial distribution. */
    public Linear(long inputs, long outputs, Rng rng) {
        weights = Weights.uniform(
                rng, Require.atLeast("Linear", "outputs", outputs, 1), Require.atLeast("Linear", "inputs", inputs, 1));
    }

    /** Creates a layer over the given variables: for another dtype, no bias, or shared or frozen weights. */
    public Linear(Variable weight, @Nullable Variable bias) {
        weights = Weights.of("Linear", 2, weight, bias);
    }

    /** Creates a {@code FLOAT32} layer whose weight is a random orthogonal matrix times {@code gain}, with zero bias. */
    public static Linear orthogonal(long inputs, long outputs, double gain, Rng rng) {
        Require.atLeast("Linear", "inputs", inputs, 1);
        Require.atLeast("Linear", "outputs", outputs, 1);
        Require.positive("Linear", "gain", gain);
        Tensor weight = Scope.compute(() -> {
            var factors = qr(rng.normal(DType.FLOAT64, Math.max(inputs, outputs), Math.min(inputs, outputs)));
            // Without the signs of R's diagonal, Q is not uniformly distributed.
            Tensor q = factors.q().multiply(factors.r().diagonal().sign()).multiply(gain);
            return (outputs < inputs ? q.transpose() : q).astype(DType.FLOAT32);
        });
        return new Linear(Variable.parameter(weight), Variable.parameter(Tensor.zeros(DType.FLOAT32, outputs)));
    }

    @Override
    public Variable forward(Variable input) {
        Tensor x = input.value();
        Tensor w = weights.weight().value();
        if (x.ndim() == 0 || x.size(-1) != w.size(1)) {
            throw new IllegalArgumentException(
                    "Linear: the input has shape %s; its last axis must have size %s".formatted(x.shape(), w.size(1)));
        }
        weights.requireDtypeOf("Linear", x);
        if (x.ndim() == 2) {
            return ofRows(input);
        }
        long[] shape = x.shape().toArray();
        shape[shape.length - 1] = w.size(0);
        return ofRows(input.reshape(x.size() / w.size(1), w.size(1))).reshape(shape);
    }

    @Override
    public Map<String, Variable> namedParameters() {
        return weights.named();
    }

    private Variable ofRows(Variable input) {
        Tensor x = input.value();
        Tensor w = weights.weight().value();
        Tensor y = matmul(x, w.transpose());
        Operation operation = Operation.of("Linear", y)
                .gradient(input, g -> matmul(g, w), w)
                .gradient(weights.weight(), g -> matmul(g.transpose(), x), x);
        Variable bias = weights.bias();
        if (bias != null) {
            y.add(bias.value(), y);
            operation.gradient(bias, g -> g.sum(0));
        }
        return operation.result();
    }
}
