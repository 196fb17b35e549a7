package org.gatun.bench.programs;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** The ranks of 100,000 nodes from a list of a million edges, 12 times. */
public final class PageRank extends WholeProgram {

    public PageRank() {
        super(12, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        Tensor sources = noise(1, 1_000_000).multiply(100_000).astype(DType.INT64);
        Tensor targets = noise(2, 1_000_000).square().multiply(100_000).astype(DType.INT64);
        return new Tensor[] {
            Tensor.ones(DType.FLOAT64, 100_000),
            sources,
            targets,
            sources.bincount(100_000).maximum(1).astype(DType.FLOAT64)
        };
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor ranks = operands[0];
        Tensor sources = operands[1];
        Tensor targets = operands[2];
        Tensor degrees = operands[3];
        Tensor received = Tensor.zerosLike(ranks)
                .scatterAdd(targets, ranks.divide(degrees).take(sources), 0);
        return new Tensor[] {received.multiply(0.85).add(0.15)};
    }
}
