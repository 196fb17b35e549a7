package org.gatun.learn.autograd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;

/**
 * Defines a differentiable function by its result and one gradient rule for each input. The built-in functions
 * are recorded in the same way.
 *
 * {@snippet :
 * Tensor x = input.value();
 * Variable cube = Operation.of("cube", x.pow(3))
 *         .gradient(input, g -> g.multiply(x.square()).multiply(3), x)
 *         .result();
 * }
 */
public final class Operation {
    private final String name;
    private final Tensor result;
    private final List<Edge> edges = new ArrayList<>(2);

    private Operation(String name, Tensor result) {
        this.name = name;
        this.result = result;
    }

    /** Starts an operation that computed {@code result}; the name appears in error messages. */
    public static Operation of(String name, Tensor result) {
        return new Operation(name, result);
    }

    /**
     * Adds the rule that maps the result's gradient to the gradient of {@code input}. The rule runs only if the input
     * needs it, and must not write to its argument. Axes that the input was broadcast along are summed for it.
     *
     * @param saved the tensors that the rule reads; the backward pass fails if one was changed meanwhile
     */
    public Operation gradient(Variable input, UnaryOperator<Tensor> rule, Tensor... saved) {
        if (!input.requiresGrad() || !Autograd.isGradEnabled()) {
            return this;
        }
        if (result.dtype().isComplex()) {
            throw new IllegalArgumentException(
                    name + ": a " + result.dtype() + " result has no gradient; use real operands, or detach() first");
        }
        if (result.dtype().isFloating()) {
            List<SavedTensor> evidence = new ArrayList<>(saved.length);
            for (Tensor tensor : saved) {
                evidence.add(SavedTensor.of(tensor));
            }
            edges.add(new Edge(name, input, rule, evidence));
        }
        return this;
    }

    /** Returns the result as a variable; a constant if it is not floating-point or no input needs a gradient. */
    public Variable result() {
        return new Variable(result, List.copyOf(edges), null);
    }
}
