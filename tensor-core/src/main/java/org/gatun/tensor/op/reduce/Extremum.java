package org.gatun.tensor.op.reduce;

import java.util.Collections;
import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.op.elementwise.Comparison;
import org.gatun.tensor.op.gradient.Gradients;
import org.gatun.tensor.op.keys.AxisGroup;
import org.jspecify.annotations.Nullable;

/** The reductions whose result is one of the elements: extremes, and the truth of all or any. */
public enum Extremum implements Reduction {
    MAX,
    MIN,
    NANMAX,
    NANMIN,
    ANY,
    ALL;

    private boolean seeksLarger() {
        return this == MAX || this == NANMAX || this == ANY;
    }

    private boolean isLogical() {
        return this == ANY || this == ALL;
    }

    private boolean skipsNan() {
        return this == NANMAX || this == NANMIN;
    }

    @Override
    public boolean needsElements() {
        return !isLogical();
    }

    @Override
    public int finalState() {
        return this == ANY ? 1 : this == ALL ? 0 : -1;
    }

    /** Returns a dtype that holds the elements exactly and needs no wrapping or rounding in the loop. */
    private DType held(DType dtype) {
        if (isLogical() || (Typing.isExact(dtype) && dtype.byteSize() < Integer.BYTES)) {
            return DType.INT32;
        }
        return Value.isHalf(dtype) ? DType.FLOAT32 : dtype;
    }

    @Override
    public List<Node> identity(NodeBuilder builder, DType dtype) {
        DType held = held(dtype);
        Node zero = builder.constant(Value.kindOf(held), 0);
        if (isLogical()) {
            return List.of(zero.constant(this == ALL ? 1 : 0));
        }
        if (held.isInteger()) {
            return List.of(zero.bitsConstant(
                    seeksLarger() ? held.iinfo().min() : held.iinfo().max()));
        }
        double start = skipsNan() ? Double.NaN : seeksLarger() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        return Collections.nCopies(held.isComplex() ? 2 : 1, zero.constant(start));
    }

    private Value valueOf(List<Node> state, DType dtype) {
        DType held = held(dtype);
        return held.isComplex() ? Value.complex(held, state.get(0), state.get(1)) : Value.of(held, state.getFirst());
    }

    private List<Node> choose(Value best, Value next) {
        Value chosen = Comparison.extreme(best, next, seeksLarger());
        if (skipsNan() && !best.dtype.isInteger()) {
            chosen = best.orElse(next.isNan(), next.orElse(best.isNan(), chosen));
        }
        return chosen.dtype.isComplex() ? List.of(chosen.node, chosen.imag()) : List.of(chosen.node);
    }

    @Override
    public List<Node> step(List<Node> state, Value element) {
        Value next = isLogical() ? element.to(DType.BOOL) : element;
        return choose(valueOf(state, element.dtype), next.to(held(element.dtype)));
    }

    @Override
    public List<Node> merge(List<Node> a, List<Node> b, DType dtype) {
        return choose(valueOf(a, dtype), valueOf(b, dtype));
    }

    @Override
    public Value finish(List<Node> state, DType dtype, Node count) {
        return valueOf(state, dtype).to(isLogical() ? DType.BOOL : dtype);
    }

    @Override
    public Body.Order order(DType dtype) {
        // Complex NaNs differ in their other part, and the first one wins.
        return dtype.isComplex() && !isLogical() ? Body.Order.SEQUENTIAL : Body.Order.ANY;
    }

    /** Ties share the gradient equally. */
    @Override
    public Op.@Nullable Pullback pullback(Tensor x, Tensor y, Axes axes) {
        AxisGroup group = AxisGroup.of("max", x, axes);
        return this != MAX && this != MIN
                ? null
                : new Op.Pullback(
                        g -> {
                            Tensor winners = Elementwise.apply(StatisticTerm.IS_EXTREME, x, group.kept(x, y));
                            return Gradients.onlyWhere(
                                    winners,
                                    group.kept(x, g.divide(winners.sum(axes).astype(g.dtype()))));
                        },
                        x,
                        y);
    }
}
