package org.gatun.tensor.compile;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.loop.Evaluation;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.jspecify.annotations.Nullable;

/** A reduction of an elementwise term, which is never stored. */
record Reduce(String label, Reduction reduction, Axes axes, Elementwise term) implements Op.Planned {
    @Override
    public TensorType check(Tensor[] x) {
        StridedTensor[] inputs = term.inputs(x);
        long[] shape = Evaluation.reducible(label, term.graph(), inputs, reduction, axes);
        DType dtype = term.graph()
                .program(inputs, term.scalars(inputs), null, reduction)
                .resultType();
        return new TensorType(dtype, Shapes.reduced(shape, Shapes.axisBits(label, axes, shape.length), axes.isKept()));
    }

    @Override
    public Tensor evaluate(Tensor[] x) {
        StridedTensor[] inputs = term.inputs(x);
        return Evaluation.reduce(label, term.graph(), inputs, term.scalars(inputs), reduction, axes);
    }

    @Override
    public @Nullable Pullback pullback(int operand, Tensor[] x, Tensor y) {
        return term.function().isIdentity() ? reduction.pullback(x[0], y, axes) : null;
    }
}
