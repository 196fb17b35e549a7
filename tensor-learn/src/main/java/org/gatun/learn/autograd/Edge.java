package org.gatun.learn.autograd;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Tensor;

/** The way back from an operation's result to one of its inputs. */
record Edge(String operation, Variable input, UnaryOperator<Tensor> rule, List<SavedTensor> saved) {
    void requireUnchanged() {
        for (SavedTensor tensor : saved) {
            tensor.requireUnchanged(operation);
        }
    }

    /** Turns the gradient of the result into that of the input, in the input's shape and dtype. */
    Tensor gradientOfInput(Tensor gradientOfResult) {
        Tensor gradient = rule.apply(gradientOfResult);
        if (!gradient.shape().equals(input.shape())) {
            gradient = sumOverBroadcastAxes(gradient);
        }
        return gradient.dtype() == input.dtype() ? gradient : gradient.astype(input.dtype());
    }

    private Tensor sumOverBroadcastAxes(Tensor gradient) {
        long[] target = input.shape().toArray();
        int added = gradient.ndim() - target.length;
        boolean fits = added >= 0;
        for (int axis = 0; fits && axis < target.length; axis++) {
            fits = target[axis] == 1 || target[axis] == gradient.size(added + axis);
        }
        if (!fits) {
            throw new IllegalArgumentException(
                    "backward: the rule of %s gave a gradient of shape %s for an input of shape %s; return the input's"
                                    .formatted(operation, gradient.shape(), input.shape())
                            + " shape or one that it broadcasts to");
        }
        int[] axes = IntStream.range(0, gradient.ndim())
                .filter(axis -> axis < added || target[axis - added] != gradient.size(axis))
                .toArray();
        return gradient.sum(Axes.of(axes)).reshape(target);
    }
}
