package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.tensor.Tensor;

/** Conjugate gradients on a dense system of 1,500 unknowns, 100 times. */
public final class KernelSolver extends WholeProgram {

    public KernelSolver() {
        super(100, 1e-8);
    }

    @Override
    public Tensor[] inputs() {
        Tensor points = Tensor.arange(1500.0);
        Tensor a = points.subtract(points.expandDims(1)).abs().divide(-4).exp();
        Tensor b = noise(1, 1500);
        return new Tensor[] {Tensor.zerosLike(b), b, b, a};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor x = operands[0];
        Tensor residual = operands[1];
        Tensor direction = operands[2];
        Tensor a = operands[3];
        Tensor image = matmul(a, direction);
        Tensor before = matmul(residual, residual);
        Tensor length = before.divide(matmul(direction, image));
        Tensor left = residual.subtract(image.multiply(length));
        return new Tensor[] {
            x.add(direction.multiply(length)),
            left,
            left.add(direction.multiply(matmul(left, left).divide(before)))
        };
    }
}
