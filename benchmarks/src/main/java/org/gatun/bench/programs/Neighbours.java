package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.linalg.Linalg;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** The 10 best cosine similarities of 300 queries among 20,000 vectors of 64 floats. */
public final class Neighbours extends WholeProgram {

    public Neighbours() {
        super(1, 1e-5);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {
            noise(1, 300, 64).subtract(0.5).astype(DType.FLOAT32),
            noise(2, 20_000, 64).subtract(0.5).astype(DType.FLOAT32)
        };
    }

    private static Tensor unit(Tensor rows) {
        return rows.divide(Linalg.vectorNorm(rows, Axes.keep(1)));
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        return new Tensor[] {
            matmul(unit(operands[0]), unit(operands[1]).transpose()).topk(10).values()
        };
    }
}
