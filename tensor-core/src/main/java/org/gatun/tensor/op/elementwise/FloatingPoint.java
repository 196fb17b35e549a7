package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.gradient.Gradients;

/** Rounding, and functions of a float's representation. */
public enum FloatingPoint implements ElementFunction {
    FLOOR(Typing.REAL),
    CEIL(Typing.REAL),
    TRUNC(Typing.REAL),
    ROUND(Typing.COMMON),
    COPYSIGN(Typing.REAL_INEXACT),
    NEXTAFTER(Typing.REAL_INEXACT),
    SIGNBIT(Typing.REAL_INEXACT),
    ISNAN(Typing.COMMON),
    ISINF(Typing.COMMON),
    ISFINITE(Typing.COMMON),
    /** Takes the three replacements as doubles, which are limited to the dtype's finite range if they are finite. */
    NAN_TO_NUM(Typing.UNCHANGED);

    private final Typing typing;

    FloatingPoint(Typing typing) {
        this.typing = typing;
    }

    @Override
    public Typing typing() {
        return typing;
    }

    @Override
    public Value lower(Value[] args) {
        Value x = args[0];
        Node a = x.node;
        if (Typing.isExact(x.dtype)) {
            return switch (this) {
                case ISNAN, ISINF -> Value.truth(x.isNan());
                case ISFINITE -> Value.truth(x.isNan().not());
                case ROUND -> x.dtype == DType.BOOL ? x.to(DType.FLOAT16) : x;
                default -> x;
            };
        }
        return switch (this) {
            case FLOOR -> x.with(floor(a));
            case CEIL -> x.with(floor(a.neg()).neg());
            case TRUNC -> x.with(floor(a.abs()).copySign(a));
            case ROUND -> x.dtype.isComplex() ? x.with(rint(a), rint(x.imag())) : x.with(rint(a));
            case COPYSIGN -> x.with(a.copySign(args[1].node));
            case NEXTAFTER -> nextAfter(x, args[1]);
            case SIGNBIT -> Value.truth(a.reinterpret().lt(0));
            case ISNAN -> Value.truth(x.isNan());
            case ISINF -> Value.truth(isInfinite(x));
            case ISFINITE -> Value.truth(isFinite(x));
            case NAN_TO_NUM ->
                x.dtype.isComplex() ? x.with(replace(a, args), replace(x.imag(), args)) : x.with(replace(a, args));
        };
    }

    private static Node isInfinite(Value x) {
        Node real = x.node.abs().eq(Double.POSITIVE_INFINITY);
        return x.dtype.isComplex() ? real.or(x.imag().abs().eq(Double.POSITIVE_INFINITY)) : real;
    }

    static Node isFinite(Value x) {
        Node real = x.node.abs().lt(Double.POSITIVE_INFINITY);
        return x.dtype.isComplex() ? real.and(x.imag().abs().lt(Double.POSITIVE_INFINITY)) : real;
    }

    /** Adding a number whose last place is 1 makes the floating-point unit round to even. */
    private static Node rint(Node x) {
        double unit = x.kind == Kind.F32 ? 0x1p23 : 0x1p52;
        return x.abs().lt(unit).select(x.abs().add(unit).add(-unit).copySign(x), x);
    }

    private static Node floor(Node x) {
        Node nearest = rint(x);
        return x.lt(nearest).select(nearest.add(-1), nearest);
    }

    private static Value nextAfter(Value x, Value toward) {
        Node bits = x.bits();
        Node outward = x.node.lt(toward.node).eq(x.node.gt(0));
        Node smallest = toward.bits().and(1L << (8 * x.dtype.byteSize() - 1)).or(bits.constant(1));
        Node next = x.node.eq(0).select(smallest, bits.add(outward.select(bits.constant(1), bits.constant(-1))));
        Value moved = Value.isHalf(x.dtype) ? Value.ofHalfBits(x.dtype, next) : x.with(next.reinterpret());
        return x.orElse(x.isNan(), toward.orElse(toward.isNan().or(x.node.eq(toward.node)), moved));
    }

    private static Node replace(Node x, Value[] args) {
        DType dtype = args[0].dtype.realType();
        Node[] with = new Node[3];
        for (int i = 0; i < with.length; i++) {
            Node given = args[i + 1].node;
            Node max = given.constant(dtype.finfo().max());
            Node limited = given.abs()
                    .lt(Double.POSITIVE_INFINITY)
                    .select(given.min(max).max(max.neg()), given);
            with[i] = Value.of(dtype, limited).node;
        }
        Node capped = x.eq(Double.NEGATIVE_INFINITY).select(with[2], x);
        return x.isNan().select(with[0], x.eq(Double.POSITIVE_INFINITY).select(with[1], capped));
    }

    @Override
    public boolean isDifferentiable(int operand) {
        return typing == Typing.REAL || this == ROUND || this == COPYSIGN;
    }

    @Override
    public Tensor derivative(int operand, Tensor g, Tensor[] x, Tensor y) {
        if (this != COPYSIGN) {
            return Gradients.zero(g);
        }
        return operand == 0
                ? g.multiply(x[0].sign()).multiply(x[0].copysign(x[1]).sign())
                : x[1].sign().multiply(0);
    }
}
