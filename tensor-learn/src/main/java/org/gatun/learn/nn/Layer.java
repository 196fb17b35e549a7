package org.gatun.learn.nn;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.learn.autograd.Autograd;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.state.StateDicts;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A function with parameters: PyTorch's {@code Module}. A model of your own implements {@link #forward} and lists its
 * layers in {@link #namedChildren}. A layer's tensors belong to the scope in which it was made.
 */
@FunctionalInterface
public interface Layer {
    /** Applies the layer. */
    Variable forward(Variable input);

    /** Applies the layer to data that needs no gradient. */
    default Variable forward(Tensor input) {
        return forward(Variable.constant(input));
    }

    /** Applies the layer in its current mode, recording no graph and releasing every intermediate tensor. */
    default Tensor predict(Tensor input) {
        return Scope.compute(() -> Autograd.noGrad(() -> forward(input).value()));
    }

    /** Returns the layers inside this one, in a stable order. */
    default Map<String, Layer> namedChildren() {
        return Map.of();
    }

    /** Returns the parameters by PyTorch's dotted names; by default those of the children. */
    default Map<String, Variable> namedParameters() {
        Map<String, Variable> all = new LinkedHashMap<>();
        namedChildren().forEach((name, child) -> StateDicts.putAll(all, name, child.namedParameters()));
        return all;
    }

    /** Returns the live tensors, other than weights, that training must restore to resume; by default the children's. */
    default Map<String, Tensor> trainingState() {
        Map<String, Tensor> all = new LinkedHashMap<>();
        namedChildren().forEach((name, child) -> StateDicts.putAll(all, name, child.trainingState()));
        return all;
    }

    /** Switches this layer and its children to training mode, in which they start, or to evaluation mode. */
    default void train(boolean training) {
        namedChildren().values().forEach(child -> child.train(training));
    }

    /** Switches to evaluation mode, in which dropout does nothing. */
    default void eval() {
        train(false);
    }

    /** Returns the live weights by name. */
    default Map<String, Tensor> stateDict() {
        Map<String, Tensor> weights = new LinkedHashMap<>();
        namedParameters().forEach((name, parameter) -> weights.put(name, parameter.value()));
        return weights;
    }

    /** Copies weights in. Unless all names and shapes fit and all values are finite, it throws and changes nothing. */
    default void loadStateDict(Map<String, Tensor> weights) {
        StateDicts.restore("loadStateDict", stateDict(), weights);
    }
}
