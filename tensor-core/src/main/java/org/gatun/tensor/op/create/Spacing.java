package org.gatun.tensor.op.create;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.FloatingPoint;

/** Evenly spaced values, as functions for {@link Elementwise#generate}. */
enum Spacing implements ElementFunction {
    /** Takes the start and the step. */
    INTEGER_STEPS,
    /** Takes the first two values, rounded to the dtype. The step is their difference. */
    FLOAT_STEPS,
    /** Takes the number of intervals, the number of the element that is the stop, and both ends of each part. */
    BETWEEN;

    @Override
    public Typing typing() {
        return Typing.UNCHANGED;
    }

    @Override
    public Value lower(Value[] args) {
        DType dtype = args[0].dtype;
        Node number = Elementwise.number(args);
        if (this == INTEGER_STEPS) {
            return Value.of(dtype, args[2].node.add(number.mul(args[3].node)));
        }
        if (this == FLOAT_STEPS) {
            Node start = args[2].node.to(Value.kindOf(dtype));
            Node second = args[3].node.to(start.kind);
            Node later = start.add(number.to(start.kind).mul(second.sub(start)));
            return Value.of(
                            dtype.realType(),
                            number.gt(1).select(later, number.eq(0).select(start, second)))
                    .to(dtype);
        }
        Node real = between(number, args, args[4].node, args[5].node);
        if (dtype.isComplex()) {
            return Value.complex(dtype, real, between(number, args, args[6].node, args[7].node));
        }
        Value value = Value.of(DType.FLOAT64, real);
        return (dtype.isInteger()
                        ? FloatingPoint.FLOOR.lower(new Value[] {value}).to(DType.UINT64)
                        : value)
                .to(dtype);
    }

    private static Node between(Node number, Value[] args, Node from, Node to) {
        Node intervals = args[2].node;
        Node span = to.sub(from);
        Node step = span.div(intervals);
        Node steps = number.to(Kind.F64);
        // A step that underflows is applied in two parts.
        Node way = step.eq(0).select(steps.div(intervals).mul(span), steps.mul(step));
        return number.eq(args[3].node).select(to, from.add(way));
    }
}
