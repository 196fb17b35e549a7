package org.gatun.learn.rl;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.nn.Linear;
import org.gatun.learn.nn.Sequential;
import org.gatun.learn.optim.Optimizer;
import org.gatun.learn.train.Batches;
import org.gatun.learn.train.Checkpoint;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** An actor or a critic with its optimiser. It is in evaluation mode except while it is being fitted. */
record Network(Layer model, Optimizer optimizer, NetworkOptions options) {
    /** How one update goes. */
    record Plan(int epochs, double rateFactor, double maxGradNorm, long seed) {}

    static Network of(NetworkOptions options, Spaces spaces, int outputs, double outputGain, Rng rng) {
        Layer hidden = options.layers().build(spaces.observation(), rng);
        hidden.eval();
        Layer model = Sequential.of(hidden, Linear.orthogonal(features(hidden, spaces), outputs, outputGain, rng));
        return new Network(model, new Optimizer(model, options.optimizer()), options);
    }

    /** Descends on shuffled batches of {@code columns}, the first being the states. */
    void fit(Plan plan, BiFunction<Variable, List<Tensor>, Variable> lossOfOutput, Tensor... columns) {
        Batches batches = Batches.of(options.batchSize(), columns).shuffled(plan.seed());
        long steps = plan.epochs() * batches.count();
        optimizer.setLearningRate(options.optimizer().learningRate() * plan.rateFactor());
        model.train(true);
        try {
            batches.forSteps(0, steps, batch -> {
                optimizer.zeroGrad();
                lossOfOutput.apply(model.forward(batch.getFirst()), batch).backward();
                optimizer.clipGradNorm(plan.maxGradNorm());
                optimizer.step();
            });
        } finally {
            model.eval();
        }
    }

    Map<String, Tensor> stateDict() {
        return Checkpoint.stateDict(model, optimizer);
    }

    private static long features(Layer hidden, Spaces spaces) {
        try (var _ = Scope.open()) {
            Shape shape = hidden.predict(Tensor.zeros(DType.FLOAT32, spaces.batchShape(1)))
                    .shape();
            if (shape.ndim() != 2 || shape.size(0) != 1) {
                throw new IllegalArgumentException("PpoAgent: the hidden layers turn a batch of one into shape " + shape
                        + "; they must give [batch, features], so end them with Flatten");
            }
            return shape.size(1);
        }
    }
}
