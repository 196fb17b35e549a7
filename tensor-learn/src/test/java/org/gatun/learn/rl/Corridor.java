package org.gatun.learn.rl;

import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** Action 1 earns 1 and goes on until truncation; action 0 terminates. One tensor is reused for every observation. */
final class Corridor implements Environment {
    private final Tensor position = Tensor.zeros(DType.INT64, 1);
    private final int length;

    Corridor(int length) {
        this.length = length;
    }

    @Override
    public Shape observationShape() {
        return Shape.of(1);
    }

    @Override
    public int actionCount() {
        return 2;
    }

    @Override
    public Tensor reset(long seed) {
        return reset();
    }

    @Override
    public Tensor reset() {
        position.fill(0);
        return position;
    }

    @Override
    public Step step(int action) {
        position.setLong(position.getLong(0) + 1, 0);
        return new Step(position, action, action == 0, position.getLong(0) == length);
    }
}
