package org.gatun.tensor.op.view;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;

/** The elements in C order under another shape: a view, or a copy where that is allowed and strides cannot say it. */
public record Reshape(long[] shape, boolean mayCopy) implements Op.Single {
    @Override
    public String label() {
        return mayCopy ? "reshape" : "view";
    }

    @Override
    public TensorType check(Tensor[] x) {
        return new TensorType(
                x[0].dtype(),
                Shapes.infer(label(), shape, StridedTensor.describing(x[0]).layout()));
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        StridedTensor source = StridedTensor.of(x[0]);
        Layout viewed = source.layout().reshape(type.shape());
        if (viewed == null && !mayCopy) {
            throw new IllegalArgumentException("view: " + source.layout() + " cannot become " + Shapes.text(shape)
                    + " without a copy; use reshape");
        }
        return viewed == null ? source.copy().view(type.shape()) : source.withLayout(viewed);
    }

    @Override
    public Pullback pullback(int operand, Tensor[] x, Tensor y) {
        return new Pullback(g -> g.reshape(x[0].shape().toArray()));
    }
}
