package org.gatun.learn.nn;

import org.gatun.learn.autograd.Variable;

/** The hyperbolic tangent of each element. */
public final class Tanh implements Layer {
    /** Creates the layer. */
    public Tanh() {}

    @Override
    public Variable forward(Variable input) {
        return input.tanh();
    }
}
