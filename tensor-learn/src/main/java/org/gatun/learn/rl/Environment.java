package org.gatun.learn.rl;

import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/**
 * A task with discrete actions, in Gymnasium's manner. Agents call it inside short scopes, so it must allocate any
 * tensor that it keeps between calls when it is constructed.
 */
public interface Environment {
    /** Returns the shape of every observation. */
    Shape observationShape();

    /** Returns the number of actions, which are counted from 0. */
    int actionCount();

    /** Reseeds the environment, starts an episode and returns its first observation. */
    Tensor reset(long seed);

    /** Starts an episode, continuing the random sequence, and returns its first observation. */
    Tensor reset();

    /** Takes an action. Once the step is {@linkplain Step#done() done}, the environment must be reset. */
    Step step(int action);
}
