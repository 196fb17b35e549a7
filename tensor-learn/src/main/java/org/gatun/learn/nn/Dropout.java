package org.gatun.learn.nn;

import java.util.Map;
import org.gatun.learn.autograd.Operation;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.checks.Require;
import org.gatun.learn.state.RandomStream;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** In training mode, zeroes elements at random and scales up the rest so that the mean stays. */
public final class Dropout implements Layer {
    private static final Formula DROP = Formula.of((x, keep, scale) -> Tensor.where(keep, x.multiply(scale), 0.0));

    private final double probability;
    private final RandomStream random;
    private boolean training = true;

    /** Drops each element with the given probability, drawing from a stream split off {@code rng}. */
    public Dropout(double probability, Rng rng) {
        this.probability = Require.fraction("Dropout", "probability", probability);
        this.random = RandomStream.spawnedFrom(rng);
    }

    @Override
    public Variable forward(Variable input) {
        if (!input.dtype().isFloating()) {
            throw new IllegalArgumentException(
                    "Dropout: the input is " + input.dtype() + "; convert it with astype(DType.FLOAT32)");
        }
        if (!training || probability == 0) {
            return input;
        }
        Tensor keep =
                random.draw(rng -> rng.bernoulli(1 - probability, input.shape().toArray()));
        Tensor scale = Tensor.scalar(input.dtype(), 1 / (1 - probability));
        return Operation.of("Dropout", DROP.apply(input.value(), keep, scale))
                .gradient(input, g -> DROP.apply(g, keep, scale))
                .result();
    }

    @Override
    public void train(boolean training) {
        this.training = training;
    }

    @Override
    public Map<String, Tensor> trainingState() {
        return Map.of("rng", random.state());
    }
}
