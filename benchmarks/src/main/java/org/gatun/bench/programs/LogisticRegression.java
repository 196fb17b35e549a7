package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Gradient descent on 20,000 rows of 50 features, 100 times. */
public final class LogisticRegression extends WholeProgram {

    public LogisticRegression() {
        super(100, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        Tensor x = noise(1, 20_000, 50).subtract(0.5);
        Tensor y = matmul(x, noise(2, 50)).add(noise(3, 20_000)).greater(0.5).astype(DType.FLOAT64);
        return new Tensor[] {Tensor.zeros(DType.FLOAT64, 50), x, y};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor weights = operands[0];
        Tensor x = operands[1];
        Tensor y = operands[2];
        Tensor errors = matmul(x, weights).sigmoid().subtract(y);
        Tensor slope = matmul(x.transpose(), errors).divide(20_000).add(weights.multiply(0.001));
        return new Tensor[] {weights.subtract(slope.multiply(2))};
    }
}
