package org.gatun.learn.nn;

import org.gatun.learn.autograd.Variable;

/** Replaces negative elements with 0. */
public final class ReLU implements Layer {
    /** Creates the layer. */
    public ReLU() {}

    @Override
    public Variable forward(Variable input) {
        return input.relu();
    }
}
