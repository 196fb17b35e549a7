package org.gatun.learn.rl;

import org.gatun.tensor.Tensor;

/**
 * What a batch of actions led to, with one row for each environment.
 *
 * @param observations the states to act on next: where an episode ended, the first of a new one
 * @param finalObservations the states that the actions reached, before any reset
 * @param rewards the rewards
 * @param terminated booleans, as {@link Step#terminated()}
 * @param truncated booleans, as {@link Step#truncated()}
 */
public record VectorStep(
        Tensor observations, Tensor finalObservations, Tensor rewards, Tensor terminated, Tensor truncated) {}
