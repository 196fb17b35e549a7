package org.gatun.tensor.kernel;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A stand-in that is told of every operation on it: by a formula that is being built, or by a gradient's recorder. */
public abstract non-sealed class TracedTensor implements Tensor {
    protected TracedTensor() {}

    /** Takes over a call that has this among its operands, and returns stand-ins for the results. */
    protected abstract List<Tensor> record(Op op, Tensor[] operands);

    /** Returns a tensor of this one's dtype and shape, or throws if they are not known. */
    protected abstract Tensor example();

    /** Returns the error for what a formula's lambda cannot do. */
    protected static IllegalArgumentException refusal() {
        return new IllegalArgumentException("Formula: a traced tensor has no shape, dtype or data; inside a formula"
                + " use elementwise functions, casts and reductions, and do the rest before or after it");
    }

    @Override
    public final DType dtype() {
        return example().dtype();
    }

    @Override
    public final boolean isReadOnly() {
        return true;
    }

    @Override
    public final boolean sharesMemoryWith(Tensor other) {
        throw refusal();
    }

    @Override
    public final String toString() {
        return "a tensor traced by Formula";
    }
}
