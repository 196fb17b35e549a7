package org.gatun.learn.rl;

import org.gatun.tensor.Tensor;

/**
 * Events as tensors, one row each, oldest first.
 *
 * @param states {@code FLOAT32} observations
 * @param actions {@code INT64}
 * @param logProbabilities {@code FLOAT32}, of the actions under the policy that took them
 * @param rewards {@code FLOAT32}
 * @param nextStates {@code FLOAT32} observations that the actions reached
 * @param terminated {@code BOOL}
 * @param truncated {@code BOOL}
 */
public record Rollout(
        Tensor states,
        Tensor actions,
        Tensor logProbabilities,
        Tensor rewards,
        Tensor nextStates,
        Tensor terminated,
        Tensor truncated) {}
