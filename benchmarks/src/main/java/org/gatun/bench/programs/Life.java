package org.gatun.bench.programs;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Conway's game of life on 512² bytes, 200 generations. */
public final class Life extends WholeProgram {

    public Life() {
        super(200, 0);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {noise(1, 512, 512).less(0.3).astype(DType.UINT8)};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor cells = operands[0];
        Tensor column = cells.add(cells.roll(1, 0)).add(cells.roll(-1, 0));
        Tensor around = column.add(column.roll(1, 1)).add(column.roll(-1, 1)).subtract(cells);
        Tensor alive = around.equal(3).logicalOr(cells.equal(1).logicalAnd(around.equal(2)));
        return new Tensor[] {alive.astype(DType.UINT8)};
    }
}
