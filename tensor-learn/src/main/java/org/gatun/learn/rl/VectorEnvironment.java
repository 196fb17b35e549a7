package org.gatun.learn.rl;

import java.util.function.Supplier;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** Several copies of a task, stepped as one batch. Each starts a new episode in the step that ends its last. */
public interface VectorEnvironment {
    /** Returns a batch of {@code size} environments from {@code factory}, stepped in turn on the calling thread. */
    static VectorEnvironment of(int size, Supplier<? extends Environment> factory) {
        return new SerialEnvironments(size, factory);
    }

    /** Returns the number of environments. */
    int size();

    /** Returns the shape of one environment's observation. */
    Shape observationShape();

    /** Returns the number of actions, which are counted from 0. */
    int actionCount();

    /** Gives each environment its own seed derived from {@code seed}, and returns their first observations as rows. */
    Tensor reset(long seed);

    /** Takes one action in each environment, given as integers of shape {@code [size]}. */
    VectorStep step(Tensor actions);
}
