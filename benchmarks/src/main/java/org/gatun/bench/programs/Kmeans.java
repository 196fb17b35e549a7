package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Lloyd's algorithm for 12 centres of 40,000 points in 8 dimensions, 10 times. */
public final class Kmeans extends WholeProgram {

    public Kmeans() {
        super(10, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        Tensor points = noise(1, 40_000, 8);
        return new Tensor[] {points.slice(":12"), points};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor centres = operands[0];
        Tensor points = operands[1];
        Tensor distances = centres.square()
                .sum(1)
                .subtract(matmul(points, centres.transpose()).multiply(2));
        Tensor labels = distances.argmin(1);
        Tensor sums = Tensor.zerosLike(centres).scatterAdd(labels, points, 0);
        Tensor counts = Tensor.zeros(DType.FLOAT64, 12).scatterAdd(labels, Tensor.onesLike(points.select(1, 0)), 0);
        return new Tensor[] {sums.divide(counts.maximum(1).expandDims(1))};
    }
}
