package org.gatun.tensor.function;

import org.gatun.tensor.ir.Kind;
import org.gatun.tensor.ir.Node;
import org.gatun.tensor.scalar.RealMath;

/** Roots, exponentials, logarithms and trigonometry. Integers become the narrowest float that holds them. */
public enum Transcendental implements Op {
    SQRT,
    EXP,
    EXPM1,
    LOG,
    LOG1P,
    LOG2,
    LOG10,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    RSQRT,
    CBRT,
    ERF,
    SIGMOID,
    ATAN2,
    HYPOT,
    LOGADDEXP;

    @Override
    public Typing typing() {
        return switch (this) {
            case RSQRT, CBRT, ERF, SIGMOID, ATAN2, HYPOT, LOGADDEXP -> Typing.REAL_INEXACT;
            default -> Typing.INEXACT;
        };
    }

    @Override
    public Value lower(Value[] args) {
        Value x = args[0];
        if (x.dtype.isComplex()) {
            return Calls.complex(label(), x);
        }
        return switch (this) {
            case SQRT -> x.with(x.node.sqrt());
            case RSQRT -> x.with(x.node.constant(1).div(x.node.sqrt()));
            case EXP -> x.with(Elementary.exp(x.node));
            case EXPM1 -> x.with(Elementary.expm1(x.node));
            case LOG -> x.with(Elementary.log(x.node));
            case LOG1P -> x.with(Elementary.log1p(x.node));
            case TANH -> x.with(Elementary.tanh(x.node));
            case SIGMOID -> x.with(Elementary.sigmoid(x.node));
            case SIN, COS ->
                x.node.kind == Kind.F32 ? x.with(Sines.of(x.node, this == COS)) : Calls.real(Math.class, label(), x);
            case HYPOT -> hypot(x, args[1]);
            case LOG10, TAN, ASIN, ACOS, ATAN, SINH, COSH, CBRT, ATAN2 -> Calls.real(Math.class, label(), args);
            case LOG2, ASINH, ACOSH, ATANH, ERF, LOGADDEXP -> Calls.real(RealMath.class, label(), args);
        };
    }

    static Value hypot(Value x, Value y) {
        if (x.node.kind == Kind.F64) {
            return Calls.real(Math.class, "hypot", x, y);
        }
        Node a = x.node.to(Kind.F64);
        Node b = y.node.to(Kind.F64);
        Node infinity = x.node.constant(Double.POSITIVE_INFINITY);
        Node infinite = x.node.abs().eq(infinity).or(y.node.abs().eq(infinity));
        return x.with(infinite.select(infinity, a.fma(a, b.mul(b)).sqrt().to(Kind.F32)));
    }
}
