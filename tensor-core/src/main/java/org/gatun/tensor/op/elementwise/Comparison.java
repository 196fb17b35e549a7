package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.gradient.Gradients;

/** Comparisons, and choices made by them. Complex numbers order by real part, then by imaginary part. */
public enum Comparison implements ElementFunction {
    EQUAL(Typing.COMPARISON),
    NOT_EQUAL(Typing.COMPARISON),
    LESS(Typing.COMPARISON),
    LESS_EQUAL(Typing.COMPARISON),
    GREATER(Typing.COMPARISON),
    GREATER_EQUAL(Typing.COMPARISON),
    MAXIMUM(Typing.COMMON),
    MINIMUM(Typing.COMMON),
    CLIP(Typing.COMMON),
    WHERE(Typing.CHOICE),
    /** Takes two tensors, the relative and the absolute tolerance, and 1 if NaN equals NaN. */
    ISCLOSE(Typing.UNCHANGED);

    private final Typing typing;

    Comparison(Typing typing) {
        this.typing = typing;
    }

    @Override
    public Typing typing() {
        return typing;
    }

    @Override
    public boolean saturates(int operand, int side) {
        return this == CLIP && operand == (side < 0 ? 1 : 2);
    }

    @Override
    public Value lower(Value[] args) {
        Value x = args[0];
        Value y = args[1];
        return switch (this) {
            case EQUAL -> Value.truth(equal(x, y));
            case NOT_EQUAL -> Value.truth(equal(x, y).not());
            case LESS -> Value.truth(less(x, y, false));
            case LESS_EQUAL -> Value.truth(less(x, y, true));
            case GREATER -> Value.truth(less(y, x, false));
            case GREATER_EQUAL -> Value.truth(less(y, x, true));
            case MAXIMUM -> extreme(x, y, true);
            case MINIMUM -> extreme(x, y, false);
            case CLIP -> extreme(extreme(x, y, true), args[2], false);
            case WHERE -> y.orElse(x.node, args[2]);
            case ISCLOSE -> Value.truth(isClose(args));
        };
    }

    private static Node equal(Value x, Value y) {
        Node same = x.node.eq(y.node);
        if (x.dtype != y.dtype) {
            return same.and(x.node.lt(0).not());
        }
        return x.dtype.isComplex() ? same.and(x.imag().eq(y.imag())) : same;
    }

    private static Node less(Value x, Value y, boolean orEqual) {
        if (x.dtype.isComplex()) {
            Node ordered = x.imag().isNan().or(y.imag().isNan()).not();
            return x.node.lt(y.node).and(ordered).or(x.node.eq(y.node).and(less(x.imag(), y.imag(), orEqual)));
        }
        if (x.dtype != y.dtype) {
            // One is INT64 and one UINT64: a set top bit on either side settles it.
            Node signed = less(x.node, y.node, orEqual);
            Node topBit = x.node.or(y.node).lt(0);
            return x.dtype == DType.INT64 ? topBit.or(signed) : topBit.not().and(signed);
        }
        return usesTopBit(x.dtype)
                ? less(x.node.flipSign(), y.node.flipSign(), orEqual)
                : less(x.node, y.node, orEqual);
    }

    private static Node less(Node a, Node b, boolean orEqual) {
        return orEqual ? a.le(b) : a.lt(b);
    }

    private static boolean usesTopBit(DType dtype) {
        return dtype == DType.UINT32 || dtype == DType.UINT64;
    }

    /** Returns the larger or the smaller value; NaN wins. */
    public static Value extreme(Value x, Value y, boolean larger) {
        if (x.dtype.isComplex() || x.dtype == DType.BOOL || usesTopBit(x.dtype)) {
            return x.orElse(x.isNan().or(larger ? less(y, x, true) : less(x, y, true)), y);
        }
        return x.with(larger ? x.node.max(y.node) : x.node.min(y.node));
    }

    private static Node isClose(Value[] args) {
        Value reference = Typing.isExact(args[1].dtype) ? args[1].to(DType.FLOAT64) : args[1];
        DType common = DType.resultType(args[0].dtype, reference.dtype);
        Value x = args[0].to(common);
        Value y = reference.to(common);
        Value distance = apply(Arithmetic.ABS, apply(Arithmetic.SUBTRACT, x, y));
        Value size = apply(Arithmetic.ABS, reference);
        Value relative = apply(Arithmetic.MULTIPLY, args[2].to(size.dtype), size);
        Value tolerance = apply(Arithmetic.ADD, args[3].to(size.dtype), relative);
        Node near = distance.node.le(tolerance.to(distance.dtype).node).and(FloatingPoint.isFinite(y));
        return near.or(equal(x, y)).or(args[4].node.ne(0).and(x.isNan()).and(y.isNan()));
    }

    private static Value apply(ElementFunction op, Value... args) {
        return op.lower(args);
    }

    @Override
    public Tensor applyToText(Object[] operands) {
        return TextFunctions.apply(this, operands);
    }

    @Override
    public boolean takesText() {
        return typing == Typing.COMPARISON || this == WHERE;
    }

    @Override
    public boolean isDifferentiable(int operand) {
        return typing == Typing.COMMON || (this == WHERE && operand > 0);
    }

    @Override
    public Tensor derivative(int operand, Tensor g, Tensor[] x, Tensor y) {
        Tensor a = x[operand];
        return switch (this) {
            case MAXIMUM -> Gradients.unless(a.less(x[1 - operand]), halvedAtTies(g, x));
            case MINIMUM -> Gradients.unless(a.greater(x[1 - operand]), halvedAtTies(g, x));
            case WHERE -> operand == 1 ? Gradients.onlyWhere(x[0], g) : Gradients.unless(x[0], g);
            case CLIP -> Gradients.onlyWhere(isClippedFrom(operand, x[0], x[1], x[2]), g);
            default -> ElementFunction.super.derivative(operand, g, x, y);
        };
    }

    private static Tensor halvedAtTies(Tensor g, Tensor[] x) {
        return Tensor.where(x[0].equal(x[1]), g.multiply(0.5), g);
    }

    /** The gradient of {@code clip} goes to whichever of the three operands the result was taken from. */
    private static Tensor isClippedFrom(int operand, Tensor x, Tensor min, Tensor max) {
        return switch (operand) {
            case 0 -> x.greaterEqual(min).logicalAnd(x.lessEqual(max));
            case 1 -> x.less(min).logicalAnd(min.lessEqual(max));
            default -> x.greater(max).logicalOr(min.greater(max));
        };
    }
}
