package org.gatun.learn.nn;

import org.gatun.learn.autograd.Operation;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** Loss functions. Each returns the mean over its batch. */
public final class Losses {
    private static final Formula MEAN_SQUARE =
            Formula.of((a, b) -> a.subtract(b).square().mean());
    private static final Formula SCALED_DIFFERENCE =
            Formula.of((a, b, scale) -> a.subtract(b).multiply(scale));
    private static final Formula SOFTMAX_LESS_ONE_HOT =
            Formula.of((logP, oneHot, scale) -> logP.exp().subtract(oneHot).multiply(scale));

    private Losses() {}

    /** Returns the mean squared error. The shapes must be equal: broadcasting [n, 1] against [n] is always a mistake. */
    public static Variable mse(Variable prediction, Tensor target) {
        return mse(prediction, Variable.constant(target));
    }

    /** Returns the mean squared difference of two variables of one shape. */
    public static Variable mse(Variable prediction, Variable target) {
        Tensor a = prediction.value();
        Tensor b = target.value();
        Require.sameShape("mse", "the prediction", a, "the target", b);
        double factor = 2.0 / Require.atLeast("mse", "the number of elements", a.size(), 1);
        return Operation.of("mse", MEAN_SQUARE.apply(a, b))
                .gradient(prediction, g -> SCALED_DIFFERENCE.apply(a, b, g.multiply(factor)), a, b)
                .gradient(target, g -> SCALED_DIFFERENCE.apply(b, a, g.multiply(factor)), a, b)
                .result();
    }

    /**
     * Returns the cross-entropy of unnormalised scores of shape {@code [batch, classes]}.
     *
     * @param target integer labels of shape {@code [batch]}, or probabilities in the shape of the scores
     */
    public static Variable crossEntropy(Variable logits, Tensor target) {
        Tensor x = logits.value();
        if (x.ndim() != 2 || x.size() == 0 || !x.dtype().isFloating()) {
            throw new IllegalArgumentException(
                    "crossEntropy: the logits are %s %s; pass floats as [batch, classes], with neither axis empty"
                            .formatted(x.dtype(), x.shape()));
        }
        long batch = x.size(0);
        if (target.dtype().isFloating() && target.ndim() == 2) {
            Require.sameShape("crossEntropy", "the logits", x, "the probabilities", target);
            Variable terms = logits.logSoftmax(1).multiply(Variable.constant(target));
            // A class that is ruled out by a score of -infinity, and has no probability, adds 0 rather than NaN.
            Variable zero = Variable.constant(Tensor.scalar(terms.dtype(), 0));
            return Variable.where(target.equal(0), zero, terms).sum().divide((double) -batch);
        }
        Require.classIndices("crossEntropy", "label", target, batch, x.size(1));
        Tensor logP = x.logSoftmax(1);
        return Operation.of(
                        "crossEntropy",
                        logP.takeAlongAxis(target.expandDims(1), 1).mean().negative())
                .gradient(
                        logits,
                        g -> SOFTMAX_LESS_ONE_HOT.apply(logP, target.oneHot(x.size(1), x.dtype()), g.divide(batch)),
                        target)
                .result();
    }
}
