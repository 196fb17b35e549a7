package org.gatun.learn.optim;

import java.util.Map;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** Gradient descent on one tensor. */
final class SgdUpdater implements Updater {
    static final Formula ADD_SCALED = Formula.of((a, b, scale) -> a.add(b.multiply(scale)));

    private final Sgd rule;
    private final Tensor weights;
    private final @Nullable Tensor velocity;

    SgdUpdater(Sgd rule, Tensor weights) {
        this.rule = rule;
        this.weights = weights;
        this.velocity = rule.momentum == 0 ? null : Tensor.zerosLike(weights);
    }

    @Override
    public void update(Tensor gradient, double learningRate) {
        Tensor step = rule.weightDecay == 0 ? gradient : ADD_SCALED.apply(gradient, weights, scalar(rule.weightDecay));
        if (velocity != null) {
            Tensor momentum = scalar(rule.momentum);
            ADD_SCALED.applyInto(velocity, step, velocity, momentum);
            step = rule.nesterov ? ADD_SCALED.apply(step, velocity, momentum) : velocity;
        }
        ADD_SCALED.applyInto(weights, weights, step, scalar(-learningRate));
    }

    @Override
    public Map<String, Tensor> state() {
        return velocity == null ? Map.of() : Map.of("momentum_buffer", velocity);
    }

    private Tensor scalar(double value) {
        return Tensor.scalar(weights.dtype(), value);
    }
}
