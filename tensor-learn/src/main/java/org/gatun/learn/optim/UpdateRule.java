package org.gatun.learn.optim;

/** The immutable settings of an optimisation method, from which an {@link Optimizer} is made. */
public sealed interface UpdateRule permits Sgd, Adam {
    /** Returns the learning rate that an optimiser starts with. */
    double learningRate();
}
