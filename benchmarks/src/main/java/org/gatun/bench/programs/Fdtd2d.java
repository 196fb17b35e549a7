package org.gatun.bench.programs;

import org.gatun.tensor.Tensor;

/** Maxwell's equations by finite differences on three fields of 200×220, 150 times. */
public final class Fdtd2d extends WholeProgram {

    public Fdtd2d() {
        super(150, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {noise(1, 200, 220), noise(2, 200, 220), noise(3, 200, 220)};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor ex = operands[0].copy();
        Tensor ey = operands[1].copy();
        Tensor hz = operands[2].copy();
        ex.slice(":, 1:")
                .copyFrom(ex.slice(":, 1:")
                        .subtract(hz.slice(":, 1:").subtract(hz.slice(":, :-1")).multiply(0.5)));
        ey.slice("1:")
                .copyFrom(ey.slice("1:")
                        .subtract(hz.slice("1:").subtract(hz.slice(":-1")).multiply(0.5)));
        Tensor curl = ex.slice(":-1, 1:")
                .subtract(ex.slice(":-1, :-1"))
                .add(ey.slice("1:, :-1"))
                .subtract(ey.slice(":-1, :-1"));
        hz.slice(":-1, :-1").copyFrom(hz.slice(":-1, :-1").subtract(curl.multiply(0.7)));
        return new Tensor[] {ex, ey, hz};
    }
}
