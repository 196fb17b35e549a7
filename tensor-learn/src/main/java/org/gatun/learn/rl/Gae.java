package org.gatun.learn.rl;

import org.gatun.learn.checks.Require;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/**
 * Generalized advantage estimation. With δ = r + γ·V(next)·mask − V, where the mask is 0 at termination only, an
 * advantage is its δ plus γλ times the next advantage of the same episode.
 *
 * {@snippet :
 * Tensor advantages = Gae.defaults().advantages(rewards, values, nextValues, terminated, truncated);
 * Tensor returns = advantages.add(values);
 * }
 *
 * @param gamma the discount
 * @param lambda the weight of later steps: 0 gives one-step estimates, 1 whole returns
 */
public record Gae(double gamma, double lambda) {
    /** Requires both to lie between 0 and 1. */
    public Gae {
        Require.fraction("Gae", "gamma", gamma);
        Require.fraction("Gae", "lambda", lambda);
    }

    /** Returns γ 0.99 and λ 0.95. */
    public static Gae defaults() {
        return new Gae(0.99, 0.95);
    }

    /**
     * Returns the advantages, in the dtype of {@code values}. All arguments have one shape with time first:
     * {@code [steps]} or {@code [steps, environments]}.
     *
     * @param nextValues the values of the states that the actions reached, before any reset
     */
    public Tensor advantages(Tensor rewards, Tensor values, Tensor nextValues, Tensor terminated, Tensor truncated) {
        Require.sameShape("advantages", "rewards", rewards, "values", values);
        Require.sameShape("advantages", "rewards", rewards, "nextValues", nextValues);
        Require.sameShape("advantages", "rewards", rewards, "terminated", terminated);
        Require.sameShape("advantages", "rewards", rewards, "truncated", truncated);
        if (values.ndim() == 0 || !values.dtype().isFloating()) {
            throw new IllegalArgumentException("advantages: the values are %s %s; pass floats with time as axis 0"
                    .formatted(values.dtype(), values.shape()));
        }
        if (terminated.dtype() != DType.BOOL || truncated.dtype() != DType.BOOL) {
            throw new IllegalArgumentException("advantages: terminated is %s and truncated is %s; pass BOOL tensors"
                    .formatted(terminated.dtype(), truncated.dtype()));
        }
        double[] reward = rewards.toDoubleArray();
        double[] value = values.toDoubleArray();
        double[] nextValue = nextValues.toDoubleArray();
        boolean[] ended = terminated.toBooleanArray();
        boolean[] cut = truncated.toBooleanArray();
        int width = (int) (values.size() / Math.max(1, values.size(0)));
        double[] advantage = new double[reward.length];
        for (int i = advantage.length - 1; i >= 0; i--) {
            double delta = reward[i] + (ended[i] ? 0 : gamma * nextValue[i]) - value[i];
            boolean continues = !ended[i] && !cut[i] && i < advantage.length - width;
            advantage[i] = delta + (continues ? gamma * lambda * advantage[i + width] : 0);
        }
        return Tensor.wrap(advantage, values.shape().toArray()).astype(values.dtype());
    }
}
