package org.gatun.bench.programs;

import org.gatun.tensor.Tensor;

/** Gravity between all pairs of 500 bodies in three dimensions, 8 times. */
public final class Nbody extends WholeProgram {

    public Nbody() {
        super(8, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {
            noise(1, 500, 3), noise(2, 500, 3).subtract(0.5), noise(3, 500).divide(500)
        };
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor position = operands[0];
        Tensor speed = operands[1];
        Tensor mass = operands[2];
        Tensor gaps = position.expandDims(0).subtract(position.expandDims(1));
        Tensor pull = gaps.square().sum(2).add(0.01).pow(-1.5).multiply(mass);
        Tensor faster = speed.add(gaps.multiply(pull.expandDims(2)).sum(1).multiply(0.01));
        return new Tensor[] {position.add(faster.multiply(0.01)), faster};
    }
}
