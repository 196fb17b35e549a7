package org.gatun.bench.programs;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** The distances between all pairs of 400 nodes, in 32-bit integers. */
public final class FloydWarshall extends WholeProgram {

    public FloydWarshall() {
        super(400, 0);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {noise(1, 400, 400).multiply(1000).add(1).astype(DType.INT32), Tensor.zeros(DType.INT64, 1)
        };
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor path = operands[0];
        Tensor via = operands[1];
        return new Tensor[] {path.minimum(path.take(via, 1).add(path.take(via, 0))), via.add(1)};
    }
}
