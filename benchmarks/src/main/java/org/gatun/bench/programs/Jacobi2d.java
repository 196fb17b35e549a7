package org.gatun.bench.programs;

import org.gatun.tensor.Tensor;

/** A five-point stencil on a grid of 700², 40 times. */
public final class Jacobi2d extends WholeProgram {

    public Jacobi2d() {
        super(40, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {noise(1, 700, 700)};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor a = operands[0];
        Tensor sum = a.slice("1:-1, 1:-1")
                .add(a.slice("1:-1, :-2"))
                .add(a.slice("1:-1, 2:"))
                .add(a.slice("2:, 1:-1"))
                .add(a.slice(":-2, 1:-1"));
        Tensor b = a.copy();
        b.slice("1:-1, 1:-1").copyFrom(sum.multiply(0.2));
        return new Tensor[] {b};
    }
}
