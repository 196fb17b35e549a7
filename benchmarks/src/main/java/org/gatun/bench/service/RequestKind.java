package org.gatun.bench.service;

import java.util.function.IntFunction;
import org.gatun.tensor.Tensor;

/**
 * One kind of request.
 *
 * @param name what the report calls it
 * @param mostRows the size of the largest request, which is {@link CallLog#SIZE_RANGE} times the smallest
 * @param handler answers a request for so many rows of the {@link Dataset}
 * @param check judges an element of the answer with plain Java
 */
record RequestKind(String name, int mostRows, IntFunction<Tensor> handler, Check check) {
    private static final double TOLERANCE = 1e-4;

    /** Whether {@code value} is right for the element at {@code index}, in row-major order. */
    interface Check {
        boolean accepts(int rows, int index, double value);
    }

    /** The right value of the element at {@code index}, in row-major order. */
    interface Model {
        double value(int rows, int index);
    }

    static RequestKind modelled(String name, int mostRows, IntFunction<Tensor> handler, Model model) {
        return new RequestKind(name, mostRows, handler, (rows, index, value) -> {
            double expected = model.value(rows, index);
            return Math.abs(value - expected) <= TOLERANCE * (1 + Math.abs(expected));
        });
    }
}
