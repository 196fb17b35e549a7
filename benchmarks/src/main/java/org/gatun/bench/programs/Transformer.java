package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A transformer block with 4 heads on 8 sequences of 128 tokens of 256 floats, applied 3 times. */
public final class Transformer extends WholeProgram {

    public Transformer() {
        super(3, 1e-4);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {
            weights(1, 8, 128, 256),
            weights(2, 256, 768),
            weights(3, 256, 256),
            weights(4, 256, 1024),
            weights(5, 1024, 256)
        };
    }

    private static Tensor weights(int seed, long... shape) {
        return noise(seed, shape).subtract(0.5).multiply(0.2).astype(DType.FLOAT32);
    }

    private static Tensor normalised(Tensor x) {
        return x.subtract(x.mean(Axes.keep(-1)))
                .divide(x.var(Axes.keep(-1)).add(1e-5).sqrt());
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor x = operands[0];
        Tensor attend = operands[1];
        Tensor merge = operands[2];
        Tensor widen = operands[3];
        Tensor narrow = operands[4];
        Tensor heads = matmul(normalised(x), attend).reshape(8, 128, 12, 64).swapaxes(1, 2);
        Tensor scores = matmul(heads.slice(":, :4"), heads.slice(":, 4:8").swapaxes(2, 3))
                .divide(8);
        Tensor mixed =
                matmul(scores.softmax(-1), heads.slice(":, 8:")).swapaxes(1, 2).reshape(8, 128, 256);
        Tensor attended = x.add(matmul(mixed, merge));
        Tensor hidden = matmul(normalised(attended), widen);
        Tensor activated =
                hidden.multiply(0.5).multiply(hidden.divide(Math.sqrt(2)).erf().add(1));
        return new Tensor[] {attended.add(matmul(activated, narrow))};
    }
}
