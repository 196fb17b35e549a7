package org.gatun.learn.optim;

import org.gatun.learn.checks.Require;

/**
 * Stochastic gradient descent, with PyTorch's form of momentum.
 *
 * {@snippet :
 * Optimizer optimizer = new Optimizer(model, Sgd.of(0.05).withMomentum(0.9));
 * }
 */
public final class Sgd implements UpdateRule {
    private final double learningRate;
    final double momentum;
    final boolean nesterov;
    final double weightDecay;

    private Sgd(double learningRate, double momentum, boolean nesterov, double weightDecay) {
        this.learningRate = Require.nonNegative("Sgd", "the learning rate", learningRate);
        this.momentum = Require.belowOne("Sgd", "momentum", momentum);
        this.nesterov = nesterov;
        this.weightDecay = Require.nonNegative("Sgd", "weight decay", weightDecay);
    }

    /** Returns plain descent. */
    public static Sgd of(double learningRate) {
        return new Sgd(learningRate, 0, false, 0);
    }

    /** Returns these settings with classical momentum. */
    public Sgd withMomentum(double momentum) {
        return new Sgd(learningRate, momentum, false, weightDecay);
    }

    /** Returns these settings with Nesterov momentum. */
    public Sgd withNesterovMomentum(double momentum) {
        return new Sgd(learningRate, momentum, true, weightDecay);
    }

    /** Returns these settings with {@code weightDecay} times each weight added to its gradient. */
    public Sgd withWeightDecay(double weightDecay) {
        return new Sgd(learningRate, momentum, nesterov, weightDecay);
    }

    @Override
    public double learningRate() {
        return learningRate;
    }
}
