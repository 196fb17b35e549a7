package org.gatun.bench.programs;

import org.gatun.tensor.Tensor;

/** The heat equation on a grid of 40³, 100 times. */
public final class Heat3d extends WholeProgram {

    public Heat3d() {
        super(100, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {noise(1, 40, 40, 40)};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor a = operands[0];
        Tensor centre = a.slice("1:-1, 1:-1, 1:-1");
        Tensor x = a.slice("2:, 1:-1, 1:-1").subtract(centre.multiply(2.0)).add(a.slice(":-2, 1:-1, 1:-1"));
        Tensor y = a.slice("1:-1, 2:, 1:-1").subtract(centre.multiply(2.0)).add(a.slice("1:-1, :-2, 1:-1"));
        Tensor z = a.slice("1:-1, 1:-1, 2:").subtract(centre.multiply(2.0)).add(a.slice("1:-1, 1:-1, :-2"));
        Tensor b = a.copy();
        b.slice("1:-1, 1:-1, 1:-1").copyFrom(x.add(y).add(z).multiply(0.125).add(centre));
        return new Tensor[] {b};
    }
}
