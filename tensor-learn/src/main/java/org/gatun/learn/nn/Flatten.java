package org.gatun.learn.nn;

import java.util.Arrays;
import org.gatun.learn.autograd.Variable;

/** Merges every axis after the first, which is the batch. */
public final class Flatten implements Layer {
    /** Creates the layer. */
    public Flatten() {}

    @Override
    public Variable forward(Variable input) {
        long[] shape = input.shape().toArray();
        if (shape.length == 0) {
            throw new IllegalArgumentException("Flatten: the input has shape []; give it a batch axis");
        }
        return input.reshape(shape[0], Arrays.stream(shape).skip(1).reduce(1, Math::multiplyExact));
    }
}
