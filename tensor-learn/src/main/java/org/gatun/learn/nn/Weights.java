package org.gatun.learn.nn;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.learn.autograd.Variable;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** The weight and optional bias of a layer. */
record Weights(Variable weight, @Nullable Variable bias) {
    /** Draws both as PyTorch does: uniformly within 1 / sqrt(inputs to a unit) of zero. */
    static Weights uniform(Rng rng, long... shape) {
        double bound = Math.sqrt((double) shape[0] / Shape.of(shape).size());
        return new Weights(
                Variable.parameter(rng.uniform(DType.FLOAT32, -bound, bound, Shape.of(shape))),
                Variable.parameter(rng.uniform(DType.FLOAT32, -bound, bound, Shape.of(shape[0]))));
    }

    /** Adopts a caller's weights, where the bias has one element for each entry of the weight's first axis. */
    static Weights of(String layer, int axes, Variable weight, @Nullable Variable bias) {
        Tensor w = weight.value();
        if (w.ndim() != axes || w.size() == 0 || !w.dtype().isFloating()) {
            throw new IllegalArgumentException("%s: the weight is %s %s; pass floats with %s axes, none of them empty"
                    .formatted(layer, w.dtype(), w.shape(), axes));
        }
        if (bias != null && (bias.dtype() != w.dtype() || !bias.shape().equals(Shape.of(w.size(0))))) {
            throw new IllegalArgumentException("%s: the bias is %s %s; a weight of shape %s needs %s [%s]"
                    .formatted(layer, bias.dtype(), bias.shape(), w.shape(), w.dtype(), w.size(0)));
        }
        return new Weights(weight, bias);
    }

    /** Refuses to promote, which would silently run the rest of the network in another precision. */
    void requireDtypeOf(String layer, Tensor input) {
        if (input.dtype() != weight.dtype()) {
            throw new IllegalArgumentException("%s: the input is %s and the weights are %s; use astype(DType.%s)"
                    .formatted(layer, input.dtype(), weight.dtype(), weight.dtype()));
        }
    }

    Map<String, Variable> named() {
        Map<String, Variable> named = new LinkedHashMap<>();
        named.put("weight", weight);
        if (bias != null) {
            named.put("bias", bias);
        }
        return named;
    }
}
