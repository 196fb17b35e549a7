package org.gatun.bench.programs;

import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** The price of an Asian option from 4 batches of 10,000 random paths of 64 steps. Each library draws its own numbers: the tolerance is five standard errors of the difference. */
public final class MonteCarlo extends WholeProgram {
    private final Rng rng = Rng.seeded(1);

    public MonteCarlo() {
        super(4, 0.03);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {Tensor.scalar(DType.FLOAT64, 0.0)};
    }

    @Override
    Tensor[] fetch() {
        return new Tensor[] {rng.normal(DType.FLOAT64, 10_000, 64)};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor price = operands[0];
        Tensor shocks = operands[1];
        Tensor paths = shocks.multiply(0.025).add(0.0005).cumulativeSum(1).exp().multiply(100);
        Tensor payoff = paths.mean(1).subtract(90).maximum(0.0);
        return new Tensor[] {price.add(payoff.mean().divide(4))};
    }
}
