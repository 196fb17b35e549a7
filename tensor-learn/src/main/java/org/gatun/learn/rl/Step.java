package org.gatun.learn.rl;

import org.gatun.tensor.Tensor;

/**
 * What an action led to.
 *
 * @param observation the state reached
 * @param reward the reward for the action
 * @param terminated whether the task itself ended, so that no further reward was possible
 * @param truncated whether the episode was cut short from outside, as by a time limit
 */
public record Step(Tensor observation, double reward, boolean terminated, boolean truncated) {
    /** Returns whether the episode is over, for either reason. */
    public boolean done() {
        return terminated || truncated;
    }
}
