package org.gatun.learn.optim;

import org.gatun.learn.checks.Require;

/**
 * Adam and AdamW, with PyTorch's defaults: betas 0.9 and 0.999, epsilon 1e-8.
 *
 * {@snippet :
 * Optimizer optimizer = new Optimizer(model, Adam.adamW(1e-3).withWeightDecay(0.05));
 * }
 */
public final class Adam implements UpdateRule {
    private final double learningRate;
    final double beta1;
    final double beta2;
    final double epsilon;
    final double weightDecay;
    final boolean decoupled;

    private Adam(
            double learningRate, double beta1, double beta2, double epsilon, double weightDecay, boolean decoupled) {
        this.learningRate = Require.nonNegative("Adam", "the learning rate", learningRate);
        this.beta1 = Require.belowOne("Adam", "beta1", beta1);
        this.beta2 = Require.belowOne("Adam", "beta2", beta2);
        this.epsilon = Require.positive("Adam", "epsilon", epsilon);
        this.weightDecay = Require.nonNegative("Adam", "weight decay", weightDecay);
        this.decoupled = decoupled;
    }

    /** Returns Adam, whose weight decay, 0 unless set, is added to the gradient. */
    public static Adam of(double learningRate) {
        return new Adam(learningRate, 0.9, 0.999, 1e-8, 0, false);
    }

    /** Returns AdamW, whose weight decay, 0.01 unless set, shrinks the weights directly. */
    public static Adam adamW(double learningRate) {
        return new Adam(learningRate, 0.9, 0.999, 1e-8, 0.01, true);
    }

    /** Returns these settings with other decay rates for the averages of the gradient and of its square. */
    public Adam withBetas(double beta1, double beta2) {
        return new Adam(learningRate, beta1, beta2, epsilon, weightDecay, decoupled);
    }

    /** Returns these settings with another term added to the denominator. */
    public Adam withEpsilon(double epsilon) {
        return new Adam(learningRate, beta1, beta2, epsilon, weightDecay, decoupled);
    }

    /** Returns these settings with another weight decay. */
    public Adam withWeightDecay(double weightDecay) {
        return new Adam(learningRate, beta1, beta2, epsilon, weightDecay, decoupled);
    }

    @Override
    public double learningRate() {
        return learningRate;
    }
}
