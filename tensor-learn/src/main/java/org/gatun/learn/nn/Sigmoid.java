package org.gatun.learn.nn;

import org.gatun.learn.autograd.Variable;

/** The logistic function of each element. */
public final class Sigmoid implements Layer {
    /** Creates the layer. */
    public Sigmoid() {}

    @Override
    public Variable forward(Variable input) {
        return input.sigmoid();
    }
}
