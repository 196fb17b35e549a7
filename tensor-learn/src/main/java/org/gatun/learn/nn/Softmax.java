package org.gatun.learn.nn;

import org.gatun.learn.autograd.Variable;

/** Turns scores into probabilities. Leave it out of a model trained with {@link Losses#crossEntropy}. */
public final class Softmax implements Layer {
    private final int axis;

    /** Normalises along the last axis. */
    public Softmax() {
        this(-1);
    }

    /** Normalises along {@code axis}. */
    public Softmax(int axis) {
        this.axis = axis;
    }

    @Override
    public Variable forward(Variable input) {
        return input.softmax(axis);
    }
}
