package org.gatun.learn.autograd;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A tensor that remembers how it was computed, so that {@link #backward()} can find gradients. Its functions have the
 * names and values of {@link Tensor}'s. A variable is not safe for use by several threads while one of them runs a
 * backward pass through it.
 *
 * {@snippet :
 * Variable x = Variable.parameter(Tensor.of(new float[] {1, 2, 3}));
 * x.square().sum().backward();
 * Tensor gradient = x.grad(); // [2, 4, 6]
 * }
 */
public final class Variable implements ArithmeticFunctions, MathFunctions, ReductionFunctions, ShapeFunctions {
    private final Tensor value;
    final List<Edge> edges;
    private final @Nullable Tensor grad;
    private boolean hasGrad;

    Variable(Tensor value, List<Edge> edges, @Nullable Tensor grad) {
        this.value = value;
        this.edges = edges;
        this.grad = grad;
    }

    /** Returns a variable over {@code value}, not copied, for which no gradient is found. */
    public static Variable constant(Tensor value) {
        return new Variable(value, List.of(), null);
    }

    /**
     * Returns a variable over {@code value}, not copied, that collects gradients. Their buffer is allocated now, in the
     * current scope, so it outlives the scopes of later training steps.
     */
    public static Variable parameter(Tensor value) {
        if (!value.dtype().isFloating()) {
            throw new IllegalArgumentException("parameter: a tensor of " + value.dtype()
                    + " has no gradient; convert it with astype(DType.FLOAT32)");
        }
        return new Variable(
                value, List.of(), Tensor.zeros(value.dtype(), value.shape().toArray()));
    }

    /** Joins variables along an existing axis. */
    public static Variable concat(List<Variable> parts, int axis) {
        return Recorder.applyToAll(parts, x -> Tensor.concat(x, axis));
    }

    /** Joins variables of one shape along a new axis. */
    public static Variable stack(List<Variable> parts, int axis) {
        return Recorder.applyToAll(parts, x -> Tensor.stack(x, axis));
    }

    /** Picks from {@code ifTrue} where the condition holds and from {@code ifFalse} elsewhere. */
    public static Variable where(Tensor condition, Variable ifTrue, Variable ifFalse) {
        return Recorder.apply(ifTrue, ifFalse, (a, b) -> Tensor.where(condition, a, b));
    }

    /** Returns the tensor itself, not a copy. */
    public Tensor value() {
        return value;
    }

    /** Returns the shape of the value. */
    public Shape shape() {
        return value.shape();
    }

    /** Returns the element type of the value. */
    public DType dtype() {
        return value.dtype();
    }

    /** Returns the element of a variable that has exactly one. */
    public double item() {
        if (value.size() != 1) {
            throw new IllegalArgumentException(
                    "item: shape " + shape() + " is not a single element; reduce it with sum() or mean()");
        }
        return value.getDouble(new long[value.ndim()]);
    }

    /** Returns whether this is a parameter or was computed from one. */
    public boolean requiresGrad() {
        return isParameter() || !edges.isEmpty();
    }

    /** Returns whether this variable collects gradients. */
    public boolean isParameter() {
        return grad != null;
    }

    /** Returns a constant over the same tensor, through which no gradient flows. */
    public Variable detach() {
        return constant(value);
    }

    /** Returns whether a backward pass has reached this parameter since {@link #zeroGrad()}. */
    public boolean hasGrad() {
        return hasGrad;
    }

    /**
     * Returns the sum of the gradients found since {@link #zeroGrad()}, zeros if none. This is the parameter's own
     * buffer, which later passes overwrite.
     */
    public Tensor grad() {
        Tensor buffer = buffer();
        if (!hasGrad) {
            buffer.fill(0);
        }
        return buffer;
    }

    /** Forgets the gradients collected so far. */
    public void zeroGrad() {
        hasGrad = false;
    }

    /**
     * Adds the gradient of this single number to every parameter that it was computed from. A pass that fails changes
     * no gradient.
     *
     * @throws ArithmeticException if the number is NaN or infinite
     * @throws IllegalStateException if a tensor that a gradient needs was changed in place
     */
    public void backward() {
        if (value.size() != 1) {
            throw new IllegalArgumentException("backward: shape " + shape()
                    + " is not a single number; reduce it with sum() or mean(), or call backward(gradient)");
        }
        if (!Double.isFinite(item())) {
            throw new ArithmeticException("backward: the loss is " + item()
                    + "; look for NaN or infinity in the inputs, or lower the learning rate");
        }
        try (var _ = Scope.open()) {
            BackwardPass.run(this, Tensor.ones(dtype(), shape().toArray()));
        }
    }

    /** Runs a backward pass from {@code gradient}, the gradient of some number with respect to this variable. */
    public void backward(Tensor gradient) {
        if (!gradient.shape().equals(shape())) {
            throw new IllegalArgumentException("backward: a gradient of shape " + gradient.shape()
                    + " does not fit a variable of shape " + shape() + "; give them one shape");
        }
        try (var _ = Scope.open()) {
            // A copy, since the caller may pass a gradient buffer that this pass adds to.
            BackwardPass.run(this, gradient.astype(dtype()));
        }
    }

    @Override
    public String toString() {
        return "Variable(" + value + (requiresGrad() ? ", requiresGrad)" : ")");
    }

    void requireLiveBuffer() {
        Tensor buffer = buffer();
        if (buffer.size() > 0) {
            buffer.getDouble(new long[buffer.ndim()]);
        }
    }

    void accumulate(Tensor gradient) {
        Tensor buffer = buffer();
        if (hasGrad) {
            buffer.add(gradient, buffer);
        } else {
            buffer.copyFrom(gradient);
            hasGrad = true;
        }
    }

    private Tensor buffer() {
        if (grad == null) {
            throw new IllegalStateException(
                    "grad: only parameters keep their gradients; create this variable with Variable.parameter");
        }
        return grad;
    }
}
