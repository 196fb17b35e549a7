package org.gatun.learn.rl;

import org.gatun.learn.autograd.Variable;
import org.gatun.learn.checks.Require;
import org.gatun.learn.nn.Losses;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Tensor;

/**
 * The loss −mean(min(r·A, clip(r, 1−ε, 1+ε)·A)) + c·MSE(value, return) − β·entropy, where r is the probability ratio of
 * the action taken and A the normalised advantage. It is the sum of {@link #actor} and {@link #critic}.
 *
 * @param clipRange ε
 * @param valueCoefficient c
 * @param entropyCoefficient β
 */
public record PpoLoss(double clipRange, double valueCoefficient, double entropyCoefficient) {
    /**
     * The policy's part of the loss, and figures that show how training goes.
     *
     * @param loss the clipped objective's negation, less β times the entropy
     * @param policyLoss the clipped objective's negation alone
     * @param entropy the policy's mean entropy, in nats
     * @param kl the divergence from the policy that acted, estimated as mean(r − 1 − log r)
     */
    public record Actor(Variable loss, double policyLoss, double entropy, double kl) {}

    /** Requires all three to be finite and not negative. */
    public PpoLoss {
        Require.nonNegative("PpoLoss", "clipRange", clipRange);
        Require.nonNegative("PpoLoss", "valueCoefficient", valueCoefficient);
        Require.nonNegative("PpoLoss", "entropyCoefficient", entropyCoefficient);
    }

    /** Returns ε 0.2, c 0.5 and β 0.001. */
    public static PpoLoss defaults() {
        return new PpoLoss(0.2, 0.5, 0.001);
    }

    /**
     * Returns the policy's terms for logits of shape {@code [batch, actions]}; the other arguments have shape
     * {@code [batch]}. The advantages are normalised here, unless there is only one.
     */
    public Actor actor(Variable logits, Tensor actions, Tensor oldLogProbabilities, Tensor advantages) {
        Tensor scores = logits.value();
        if (scores.ndim() != 2 || scores.size() == 0) {
            throw new IllegalArgumentException(
                    "PpoLoss: the logits have shape " + scores.shape() + "; pass [batch, actions], neither empty");
        }
        long batch = scores.size(0);
        Require.classIndices("PpoLoss", "action", actions, batch, scores.size(1));
        Require.sameShape("PpoLoss", "actions", actions, "oldLogProbabilities", oldLogProbabilities);
        Require.sameShape("PpoLoss", "actions", actions, "advantages", advantages);

        Variable logP = logits.logSoftmax(1);
        Variable logRatio =
                logP.takeAlongAxis(actions.expandDims(1), 1).flatten().subtract(Variable.constant(oldLogProbabilities));
        Variable ratio = logRatio.exp();
        Variable advantage = Variable.constant(batch == 1 ? advantages : normalised(advantages));
        Variable policyLoss = ratio.multiply(advantage)
                .minimum(ratio.clip(1 - clipRange, 1 + clipRange).multiply(advantage))
                .mean()
                .negative();
        // The floor makes 0·log 0 come out as 0 for an action that is masked with a logit of -infinity.
        Variable entropy = logP.exp().multiply(logP.maximum(-1e4)).sum().divide((double) -batch);
        double kl = logRatio.value().expm1().subtract(logRatio.value()).mean().getDouble();
        return new Actor(
                policyLoss.subtract(entropy.multiply(entropyCoefficient)), policyLoss.item(), entropy.item(), kl);
    }

    /** Returns c times the mean squared error of the values. */
    public Variable critic(Variable values, Tensor returns) {
        return Losses.mse(values, returns).multiply(valueCoefficient);
    }

    private static Tensor normalised(Tensor advantages) {
        return advantages
                .subtract(advantages.mean())
                .divide(advantages.std(Axes.of(), 1).add(1e-8));
    }
}
