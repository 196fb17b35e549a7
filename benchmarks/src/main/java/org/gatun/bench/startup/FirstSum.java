package org.gatun.bench.startup;

import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Adds and sums a million floats, and fails if the answer is wrong. */
public final class FirstSum {
    private FirstSum() {}

    public static void main(String[] args) {
        try (Scope _ = Scope.open()) {
            Tensor ones = Tensor.ones(DType.FLOAT32, 1 << 20);
            if (ones.add(ones).sum().getDouble() != 2 << 20) {
                throw new AssertionError("wrong sum");
            }
        }
    }
}
