package org.gatun.bench.programs;

import org.gatun.tensor.Tensor;

/** A statistician's summary of a million incomes: moments, quantiles, a histogram and the Gini coefficient. */
public final class Incomes extends WholeProgram {

    public Incomes() {
        super(1, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {
            noise(1, 1_000_000).add(noise(2, 1_000_000)).multiply(2).exp(), Tensor.of(0.01, 0.25, 0.5, 0.75, 0.99)
        };
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor incomes = operands[0];
        Tensor levels = operands[1];
        Tensor scores = incomes.subtract(incomes.mean()).divide(incomes.std());
        Tensor lorenz = incomes.sort().cumulativeSum().divide(incomes.sum());
        return new Tensor[] {
            scores.pow(3).mean(),
            scores.abs().greater(2).sum(),
            incomes.quantile(levels),
            incomes.histogram(50, 0, 60).counts(),
            lorenz.mean().multiply(-2).add(1)
        };
    }
}
