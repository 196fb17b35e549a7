package org.gatun.learn.nn;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gatun.learn.autograd.Variable;

/**
 * Layers applied one after another, named by position: {@code 0.weight}, {@code 2.bias}.
 *
 * {@snippet :
 * Layer model = Sequential.of(new Linear(784, 256, rng), new ReLU(), new Linear(256, 10, rng));
 * }
 */
public final class Sequential implements Layer {
    private final List<Layer> layers;

    private Sequential(List<Layer> layers) {
        this.layers = layers;
    }

    /** Chains the layers. */
    public static Sequential of(Layer... layers) {
        return new Sequential(List.of(layers));
    }

    /** Chains the layers of a list. */
    public static Sequential of(List<? extends Layer> layers) {
        return new Sequential(List.copyOf(layers));
    }

    @Override
    public Variable forward(Variable input) {
        Variable value = input;
        for (Layer layer : layers) {
            value = layer.forward(value);
        }
        return value;
    }

    @Override
    public Map<String, Layer> namedChildren() {
        Map<String, Layer> children = new LinkedHashMap<>();
        layers.forEach(layer -> children.put(Integer.toString(children.size()), layer));
        return children;
    }
}
