package org.gatun.tensor.op.gradient;

import java.util.List;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;

/** Steps of derivatives. They zero gradients by selection: multiplying by a mask would turn an infinite gradient into NaN. */
public final class Gradients {
    /** {@link #product} in one pass. */
    public static final Formula PRODUCT = Formula.of(Gradients::product);

    private Gradients() {}

    public static Tensor onlyWhere(Tensor condition, Tensor gradient) {
        return Tensor.where(condition, gradient, 0.0);
    }

    public static Tensor unless(Tensor condition, Tensor gradient) {
        return Tensor.where(condition, 0.0, gradient);
    }

    /** Multiplies, but a factor of zero gives zero even if the other is infinite or NaN. */
    public static Tensor product(Tensor a, Tensor b) {
        return unless(a.equal(0).logicalOr(b.equal(0)), a.multiply(b));
    }

    /** Subtracts, but equal infinities give zero. */
    public static Tensor difference(Tensor a, Tensor b) {
        return unless(a.equal(b), a.subtract(b));
    }

    /** Returns the gradient of a function that is constant between its jumps. */
    public static Tensor zero(Tensor gradient) {
        return Tensor.where(gradient, 0.0, 0.0);
    }

    /**
     * Returns the derivative of an operation that only moves the elements of its first operand, and may read one more
     * than once. It learns where each came from by applying the operation to their positions.
     */
    public static Op.Pullback byPosition(Op.Single op, Tensor input, List<Tensor> others) {
        long[] shape = input.shape().toArray();
        return new Op.Pullback(
                g -> {
                    // Positions count from 1, so that the zeros of padding land in a slot that is dropped.
                    Tensor sources =
                            Engine.apply(op, Tensor.arange(1, input.size() + 1).reshape(shape), others);
                    return Tensor.zeros(g.dtype(), input.size() + 1)
                            .scatterAdd(sources.reshape(-1), g.reshape(-1), 0)
                            .slice("1:")
                            .reshape(shape);
                },
                others.toArray(new Tensor[0]));
    }
}
