package org.gatun.tensor.op.reduce;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.op.keys.AxisGroup;

/**
 * Sums and means. Floats accumulate in about twice their own precision, so that the result hardly depends on the order
 * of the elements: narrow ones in a double, and doubles in a sum with its running rounding error.
 */
public enum Summation implements Reduction {
    SUM,
    MEAN,
    /** The sum before it is rounded to the elements' dtype. */
    WIDE_SUM,
    /** The mean before it is rounded to the elements' dtype. */
    WIDE_MEAN,
    /** A sum of doubles without the running error, for a result that is rounded to single precision. */
    PLAIN_SUM;

    private boolean isIntegral(DType dtype) {
        return this == SUM && Typing.isExact(dtype);
    }

    private boolean isCompensated(DType dtype) {
        return this != PLAIN_SUM && dtype.realType().byteSize() == Long.BYTES;
    }

    @Override
    public Body.Order order(DType dtype) {
        return isIntegral(dtype) ? Body.Order.ANY : isCompensated(dtype) ? Body.Order.COMPENSATED_SUM : Body.Order.SUM;
    }

    private static DType wide(DType dtype) {
        return dtype.isComplex() ? DType.COMPLEX128 : DType.FLOAT64;
    }

    @Override
    public List<Node> identity(NodeBuilder builder, DType dtype) {
        if (isIntegral(dtype)) {
            return List.of(builder.constant(Kind.I64, 0));
        }
        return Collections.nCopies(
                (dtype.isComplex() ? 2 : 1) * (isCompensated(dtype) ? 2 : 1), builder.constant(Kind.F64, 0));
    }

    @Override
    public List<Node> step(List<Node> state, Value element) {
        if (isIntegral(element.dtype)) {
            return List.of(state.getFirst().add(element.wide()));
        }
        Value wide = element.to(wide(element.dtype));
        List<Node> next = new ArrayList<>();
        for (Node part : element.dtype.isComplex() ? List.of(wide.node, wide.imag()) : List.of(wide.node)) {
            int at = next.size();
            if (isCompensated(element.dtype)) {
                addCompensated(state.get(at), state.get(at + 1), part, next);
            } else {
                next.add(state.get(at).add(part));
            }
        }
        return next;
    }

    /** Knuth's two-sum finds the rounding error of an addition exactly. */
    private static void addCompensated(Node sum, Node error, Node term, List<Node> next) {
        Node total = sum.add(term);
        Node taken = total.sub(sum);
        next.add(total);
        next.add(error.add(sum.sub(total.sub(taken)).add(term.sub(taken))));
    }

    @Override
    public List<Node> merge(List<Node> a, List<Node> b, DType dtype) {
        List<Node> merged = new ArrayList<>();
        while (merged.size() < a.size()) {
            int at = merged.size();
            if (!isIntegral(dtype) && isCompensated(dtype)) {
                addCompensated(a.get(at), a.get(at + 1).add(b.get(at + 1)), b.get(at), merged);
            } else {
                merged.add(a.get(at).add(b.get(at)));
            }
        }
        return merged;
    }

    @Override
    public Value finish(List<Node> state, DType dtype, Node count) {
        if (isIntegral(dtype)) {
            return Value.of(Reduction.totalType(dtype), state.getFirst());
        }
        DType result = this == WIDE_SUM || this == WIDE_MEAN || Typing.isExact(dtype) ? wide(dtype) : dtype;
        Node real = finishPart(state, 0, dtype, count.to(Kind.F64));
        return dtype.isComplex()
                ? Value.complex(result, real, finishPart(state, state.size() / 2, dtype, count.to(Kind.F64)))
                : Value.of(result, real);
    }

    private Node finishPart(List<Node> state, int at, DType dtype, Node count) {
        Node sum = state.get(at);
        boolean total = this != MEAN && this != WIDE_MEAN;
        Node plain = total ? sum : sum.div(count);
        if (!isCompensated(dtype)) {
            return plain;
        }
        Node error = state.get(at + 1);
        Node correction =
                total ? error : plain.neg().residual(count, sum).add(error).div(count);
        // An infinite sum has a NaN for its error.
        return correction.isNan().select(plain, plain.add(correction));
    }

    @Override
    public Op.Pullback pullback(Tensor x, Tensor y, Axes axes) {
        AxisGroup group = AxisGroup.of("sum", x, axes);
        boolean mean = this == MEAN || this == WIDE_MEAN;
        return new Op.Pullback(g -> group.kept(x, mean ? g.divide(group.length()) : g)
                .broadcastTo(x.shape().toArray()));
    }
}
