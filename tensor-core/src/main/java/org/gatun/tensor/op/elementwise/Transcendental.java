package org.gatun.tensor.op.elementwise;

import java.util.function.BinaryOperator;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.scalar.RealMath;

/** Roots, exponentials, logarithms and trigonometry. Integers become the narrowest float that holds them. */
public enum Transcendental implements ElementFunction {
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
            return ScalarCalls.complex(label(), x);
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
            case LOG2 -> x.with(Elementary.log2(x.node));
            case HYPOT -> hypot(x, args[1]);
            case ERF -> ScalarCalls.real(RealMath.class, label(), args);
            case SIN -> byWidth(Math.class, args, (a, _) -> Sines.of(a, false));
            case COS -> byWidth(Math.class, args, (a, _) -> Sines.of(a, true));
            case TAN -> byWidth(Math.class, args, (a, _) -> Sines.of(a, false).div(Sines.of(a, true)));
            case ASIN -> byWidth(Math.class, args, (a, _) -> FloatMath.asin(a));
            case ACOS -> byWidth(Math.class, args, (a, _) -> FloatMath.acos(a));
            case ATAN -> byWidth(Math.class, args, (a, _) -> FloatMath.atan2(a, a.constant(1)));
            case ATAN2 -> byWidth(Math.class, args, FloatMath::atan2);
            case SINH -> byWidth(Math.class, args, (a, _) -> FloatMath.sinh(a));
            case COSH -> byWidth(Math.class, args, (a, _) -> FloatMath.cosh(a));
            case LOG10 -> byWidth(Math.class, args, (a, _) -> FloatMath.log10(a));
            case CBRT -> byWidth(Math.class, args, (a, _) -> FloatMath.cbrt(a));
            case ASINH -> byWidth(RealMath.class, args, (a, _) -> FloatMath.asinh(a));
            case ACOSH -> byWidth(RealMath.class, args, (a, _) -> FloatMath.acosh(a));
            case ATANH -> byWidth(RealMath.class, args, (a, _) -> FloatMath.atanh(a));
            case LOGADDEXP -> byWidth(RealMath.class, args, FloatMath::logaddexp);
        };
    }

    private Value byWidth(Class<?> owner, Value[] args, BinaryOperator<Node> ofSingles) {
        return ScalarCalls.unlessSingle(owner, label(), args, ofSingles);
    }

    static Value hypot(Value x, Value y) {
        if (x.node.kind == Kind.F64) {
            return ScalarCalls.real(Math.class, "hypot", x, y);
        }
        Node a = x.node.to(Kind.F64);
        Node b = y.node.to(Kind.F64);
        Node infinity = x.node.constant(Double.POSITIVE_INFINITY);
        Node infinite = x.node.abs().eq(infinity).or(y.node.abs().eq(infinity));
        return x.with(infinite.select(infinity, a.fma(a, b.mul(b)).sqrt().to(Kind.F32)));
    }
}
