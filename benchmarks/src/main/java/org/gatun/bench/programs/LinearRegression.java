package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.linalg.Linalg;
import org.gatun.tensor.Tensor;

/** Least squares on 50,000 standardised rows of 40 features, and the share of variance explained. */
public final class LinearRegression extends WholeProgram {

    public LinearRegression() {
        super(1, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        Tensor x = noise(1, 50_000, 40);
        return new Tensor[] {x, matmul(x, noise(2, 40)).add(noise(3, 50_000))};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor x = operands[0];
        Tensor y = operands[1];
        Tensor scaled = x.subtract(x.mean(0)).divide(x.std(0));
        Tensor design = Tensor.concat(1, Tensor.onesLike(x.slice(":, :1")), scaled);
        Tensor weights = Linalg.lstsq(design, y).solution();
        Tensor errors = y.subtract(matmul(design, weights));
        return new Tensor[] {weights, errors.var().divide(y.var()).negative().add(1)};
    }
}
