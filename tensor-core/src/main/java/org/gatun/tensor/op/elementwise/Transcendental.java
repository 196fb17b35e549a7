package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.math.Angles;
import org.gatun.tensor.op.elementwise.math.Circular;
import org.gatun.tensor.op.elementwise.math.ComplexFunctions;
import org.gatun.tensor.op.elementwise.math.ComplexNode;
import org.gatun.tensor.op.elementwise.math.ErrorFunction;
import org.gatun.tensor.op.elementwise.math.Exponential;
import org.gatun.tensor.op.elementwise.math.Logarithm;
import org.gatun.tensor.op.elementwise.math.Powers;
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
        return x.dtype.isComplex()
                ? ofComplex(ComplexNode.of(x)).as(x.dtype)
                : x.with(ofReal(x.node, args[args.length - 1].node));
    }

    private Node ofReal(Node x, Node y) {
        return switch (this) {
            case SQRT -> x.sqrt();
            case RSQRT -> x.constant(1).div(x.sqrt());
            case EXP -> Exponential.exp(x);
            case EXPM1 -> Exponential.expm1(x);
            case SINH -> Exponential.sinh(x);
            case COSH -> Exponential.cosh(x);
            case TANH -> Exponential.tanh(x);
            case SIGMOID -> Exponential.sigmoid(x);
            case LOG -> Logarithm.log(x);
            case LOG1P -> Logarithm.log1p(x);
            case LOG2 -> Logarithm.log2(x);
            case LOG10 -> Logarithm.log10(x);
            case ASINH -> Logarithm.asinh(x);
            case ACOSH -> Logarithm.acosh(x);
            case ATANH -> Logarithm.atanh(x);
            case SIN -> Circular.sin(x);
            case COS -> Circular.cos(x);
            case TAN -> Circular.tan(x);
            case ASIN -> Angles.asin(x);
            case ACOS -> Angles.acos(x);
            case CBRT -> Powers.cbrt(x);
            case ERF -> ErrorFunction.erf(x);
            case ERFC -> ErrorFunction.erfc(x);
            case ATAN -> Angles.atan2(x, x.constant(1));
            case ATAN2 -> Angles.atan2(x, y);
            case HYPOT -> Powers.hypot(x, y);
            case LOGADDEXP -> Logarithm.logaddexp(x, y);
        };
    }

    private ComplexNode ofComplex(ComplexNode z) {
        return switch (this) {
            case SQRT -> z.sqrt();
            case EXP -> ComplexFunctions.exp(z);
            case EXPM1 -> ComplexFunctions.expm1(z);
            case LOG -> ComplexFunctions.log(z);
            case LOG1P -> ComplexFunctions.log1p(z);
            case LOG2 -> ComplexFunctions.log2(z);
            case LOG10 -> ComplexFunctions.log10(z);
            case SIN -> ComplexFunctions.sin(z);
            case COS -> ComplexFunctions.cos(z);
            case TAN -> ComplexFunctions.tan(z);
            case ASIN -> ComplexFunctions.asin(z);
            case ACOS -> ComplexFunctions.acos(z);
            case ATAN -> ComplexFunctions.atan(z);
            case SINH -> ComplexFunctions.sinh(z);
            case COSH -> ComplexFunctions.cosh(z);
            case TANH -> ComplexFunctions.tanh(z);
            case ASINH -> ComplexFunctions.asinh(z);
            case ACOSH -> ComplexFunctions.acosh(z);
            case ATANH -> ComplexFunctions.atanh(z);
            default -> throw new IllegalStateException(this + " is real");
        };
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
