package org.gatun.tensor.op.elementwise;

import java.util.function.BinaryOperator;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic;
import org.gatun.tensor.op.elementwise.scalar.ComplexExponentials;
import org.gatun.tensor.op.elementwise.scalar.ComplexInverses;
import org.gatun.tensor.op.elementwise.scalar.ComplexLogarithms;
import org.gatun.tensor.op.elementwise.scalar.ErrorFunction;
import org.gatun.tensor.op.elementwise.scalar.RealMath;
import org.gatun.tensor.op.gradient.Gradients;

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
    ERFC,
    SIGMOID,
    ATAN2,
    HYPOT,
    LOGADDEXP;

    @Override
    public Typing typing() {
        return switch (this) {
            case RSQRT, CBRT, ERF, ERFC, SIGMOID, ATAN2, HYPOT, LOGADDEXP -> Typing.REAL_INEXACT;
            default -> Typing.INEXACT;
        };
    }

    @Override
    public Value lower(Value[] args) {
        Value x = args[0];
        if (x.dtype.isComplex()) {
            Class<?> owner = switch (this) {
                case SQRT -> ComplexArithmetic.class;
                case LOG, LOG1P, LOG2, LOG10 -> ComplexLogarithms.class;
                case ASIN, ACOS, ATAN, ASINH, ACOSH, ATANH -> ComplexInverses.class;
                default -> ComplexExponentials.class;
            };
            return ScalarCalls.complex(owner, label(), x);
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
            case ERF, ERFC -> ScalarCalls.real(ErrorFunction.class, label(), args);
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

    @Override
    public boolean isDifferentiable(int operand) {
        return true;
    }

    @Override
    public Tensor derivative(int operand, Tensor g, Tensor[] x, Tensor y) {
        Tensor a = x[operand];
        return switch (this) {
            case SQRT -> g.divide(y.multiply(2));
            case RSQRT -> g.multiply(y.square().multiply(y)).multiply(-0.5);
            case CBRT -> g.divide(y.square().multiply(3));
            case EXP -> g.multiply(y);
            case EXPM1 -> g.multiply(a.exp());
            case LOG -> g.divide(a);
            case LOG1P -> g.divide(a.add(1));
            case LOG2 -> g.divide(a.multiply(Math.log(2)));
            case LOG10 -> g.divide(a.multiply(Math.log(10)));
            case SIN -> g.multiply(a.cos());
            case COS -> g.multiply(a.sin()).negative();
            case TAN -> g.multiply(y.square().add(1));
            case ASIN -> g.multiply(oneMinusSquare(a).rsqrt());
            case ACOS -> g.multiply(oneMinusSquare(a).rsqrt()).negative();
            case ATAN -> g.divide(a.square().add(1));
            case SINH -> g.multiply(a.cosh());
            case COSH -> g.multiply(a.sinh());
            case TANH -> g.multiply(oneMinusSquare(y));
            case ASINH -> g.divide(a.hypot(1));
            case ACOSH -> g.divide(a.subtract(1).sqrt().multiply(a.add(1).sqrt()));
            case ATANH -> g.divide(oneMinusSquare(a));
            case ERF -> g.multiply(a.square().negative().exp()).multiply(2 / Math.sqrt(Math.PI));
            case ERFC -> g.multiply(a.square().negative().exp()).multiply(-2 / Math.sqrt(Math.PI));
            case SIGMOID -> g.multiply(y).multiply(y.negative().add(1));
            case ATAN2 ->
                overRadius(
                        overRadius(
                                operand == 0
                                        ? g.multiply(x[1])
                                        : g.multiply(x[0]).negative(),
                                x),
                        x);
            case HYPOT -> g.multiply(overRadius(a, x));
            case LOGADDEXP -> g.multiply(Gradients.difference(a, x[1 - operand]).sigmoid());
        };
    }

    /** As (1 - x)(1 + x), which keeps its digits near 1. */
    private static Tensor oneMinusSquare(Tensor x) {
        return x.negative().add(1).multiply(x.add(1));
    }

    private static Tensor overRadius(Tensor value, Tensor[] legs) {
        Tensor radius = legs[0].hypot(legs[1]);
        return Gradients.unless(radius.equal(0), value.divide(radius));
    }
}
