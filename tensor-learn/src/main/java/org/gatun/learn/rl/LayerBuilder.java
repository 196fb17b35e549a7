package org.gatun.learn.rl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.learn.checks.Require;
import org.gatun.learn.nn.Flatten;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.nn.Linear;
import org.gatun.learn.nn.ReLU;
import org.gatun.learn.nn.Sequential;
import org.gatun.learn.nn.Tanh;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Shape;

/** Builds the hidden layers of an actor or a critic. The agent adds the output layer, which is always linear. */
@FunctionalInterface
public interface LayerBuilder {
    /** Returns new layers that map a batch of {@code FLOAT32} observations to {@code [batch, features]}. */
    Layer build(Shape observationShape, Rng rng);

    /** Builds fully connected layers of the given widths, each followed by tanh. */
    static LayerBuilder tanh(int... widths) {
        return dense(new Tanh(), widths);
    }

    /** Builds fully connected layers of the given widths, each followed by ReLU. */
    static LayerBuilder relu(int... widths) {
        return dense(new ReLU(), widths);
    }

    private static LayerBuilder dense(Layer activation, int... widths) {
        int[] checked = Arrays.stream(widths)
                .map(width -> Require.count("LayerBuilder", "a width", width))
                .toArray();
        return (observationShape, rng) -> {
            List<Layer> layers = new ArrayList<>(List.of(new Flatten()));
            long inputs = observationShape.size();
            for (int width : checked) {
                layers.add(Linear.orthogonal(inputs, width, Math.sqrt(2), rng));
                layers.add(activation);
                inputs = width;
            }
            return Sequential.of(layers);
        };
    }
}
