package org.gatun.tensor.op.reduce;

import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.op.elementwise.Arithmetic;
import org.gatun.tensor.op.gradient.Gradients;
import org.gatun.tensor.op.keys.AxisGroup;

/** The product. Floats multiply one by one in logical order, as in NumPy, since rounding and overflow depend on it. */
public enum Product implements Reduction {
    PROD;

    private static DType held(DType dtype) {
        return Value.isHalf(dtype) ? DType.FLOAT32 : Reduction.totalType(dtype);
    }

    private static Value valueOf(List<Node> state, DType dtype) {
        return dtype.isComplex()
                ? Value.complex(dtype, state.get(0), state.get(1))
                : Value.of(held(dtype), state.getFirst());
    }

    @Override
    public List<Node> identity(NodeBuilder builder, DType dtype) {
        Node one = builder.constant(Value.kindOf(held(dtype)), 1);
        return dtype.isComplex() ? List.of(one, one.constant(0)) : List.of(one);
    }

    @Override
    public List<Node> step(List<Node> state, Value element) {
        return merge(state, partsOf(element.to(held(element.dtype))), element.dtype);
    }

    @Override
    public List<Node> merge(List<Node> a, List<Node> b, DType dtype) {
        return partsOf(Arithmetic.MULTIPLY.lower(new Value[] {valueOf(a, dtype), valueOf(b, dtype)}));
    }

    private static List<Node> partsOf(Value value) {
        return value.dtype.isComplex() ? List.of(value.node, value.imag()) : List.of(value.node);
    }

    @Override
    public Value finish(List<Node> state, DType dtype, Node count) {
        return valueOf(state, dtype).to(Reduction.totalType(dtype));
    }

    @Override
    public Body.Order order(DType dtype) {
        return Typing.isExact(dtype) ? Body.Order.ANY : Body.Order.SEQUENTIAL;
    }

    @Override
    public Op.Pullback pullback(Tensor x, Tensor y, Axes axes) {
        AxisGroup group = AxisGroup.of("prod", x, axes);
        return new Op.Pullback(
                g -> Gradients.PRODUCT.apply(group.kept(x, g), OtherFactors.along(x, axes, group.length())), x);
    }
}
