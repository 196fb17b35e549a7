package org.gatun.learn.autograd;

import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;

/** Functions that may read an element more than once, so that their gradient is a scatter-add. */
final class Gathers {
    private Gathers() {}

    static Variable take(Variable input, Tensor indices, int axis) {
        return Operation.of("take", input.value().take(indices, axis))
                .gradient(input, g -> Masks.zerosLike(input).scatterAdd(indices, g, axis), indices)
                .result();
    }

    static Variable takeAlongAxis(Variable input, Tensor indices, int axis) {
        Tensor result = input.value().takeAlongAxis(indices, axis);
        // The input may have been broadcast along the other axes.
        long[] shape = result.shape().toArray();
        shape[Math.floorMod(axis, shape.length)] = input.value().size(axis);
        return Operation.of("takeAlongAxis", result)
                .gradient(input, g -> Tensor.zeros(g.dtype(), shape).scatterAddAlongAxis(indices, g, axis), indices)
                .result();
    }

    /** Learns where each element of the result came from by applying {@code function} to the elements' positions. */
    static Variable byPosition(String name, Variable input, UnaryOperator<Tensor> function, Tensor... saved) {
        return Operation.of(name, function.apply(input.value()))
                .gradient(input, g -> scatter(g, input, function), saved)
                .result();
    }

    private static Tensor scatter(Tensor g, Variable input, UnaryOperator<Tensor> function) {
        long size = input.value().size();
        long[] shape = input.shape().toArray();
        // Positions count from 1, so that the zeros of padding land in a slot that is dropped.
        Tensor sources = function.apply(Tensor.arange(1, size + 1).reshape(shape));
        return Tensor.zeros(g.dtype(), size + 1)
                .scatterAdd(sources.reshape(-1), g.reshape(-1), 0)
                .slice("1:")
                .reshape(shape);
    }
}
