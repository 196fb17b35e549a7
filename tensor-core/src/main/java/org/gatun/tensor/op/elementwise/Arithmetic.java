package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.math.ComplexFunctions;
import org.gatun.tensor.op.elementwise.math.ComplexNode;
import org.gatun.tensor.op.elementwise.math.Division;
import org.gatun.tensor.op.elementwise.math.Powers;
import org.gatun.tensor.op.gradient.Gradients;

/** Arithmetic, signs and the parts of complex numbers. */
public enum Arithmetic implements ElementFunction {
    ADD(Typing.COMMON),
    SUBTRACT(Typing.NUMBER),
    MULTIPLY(Typing.COMMON),
    DIVIDE(Typing.QUOTIENT),
    FLOOR_DIVIDE(Typing.REAL_COUNTING),
    REMAINDER(Typing.REAL_COUNTING),
    POW(Typing.COUNTING),
    SQUARE(Typing.COUNTING),
    RECIPROCAL(Typing.COUNTING),
    NEGATIVE(Typing.NUMBER),
    POSITIVE(Typing.NUMBER),
    ABS(Typing.COMMON),
    SIGN(Typing.NUMBER),
    CONJ(Typing.COUNTING),
    REAL(Typing.COMMON),
    IMAG(Typing.COMMON),
    COMPLEX(Typing.REAL_INEXACT);

    private final Typing typing;

    Arithmetic(Typing typing) {
        this.typing = typing;
    }

    @Override
    public Typing typing() {
        return typing;
    }

    @Override
    public ElementFunction withScalar(double value) {
        return this == POW ? ConstantPower.of(value) : this;
    }

    @Override
    public Value lower(Value[] args) {
        Value x = args[0];
        Value y = args[args.length - 1];
        return x.dtype.isComplex() ? ofComplex(x, y) : ofReal(x, y);
    }

    private Value ofReal(Value x, Value y) {
        Node a = x.node;
        Node b = y.node;
        boolean truth = x.dtype == DType.BOOL;
        boolean exact = Typing.isExact(x.dtype);
        return switch (this) {
            case ADD -> x.with(truth ? a.or(b) : a.add(b));
            case SUBTRACT -> x.with(a.sub(b));
            case MULTIPLY, SQUARE -> x.with(truth ? a.and(b) : a.mul(b));
            case DIVIDE -> x.with(a.div(b));
            case FLOOR_DIVIDE, REMAINDER -> Division.floored(x, y, this == REMAINDER);
            case POW -> exact ? Powers.pow(x, y) : x.with(Powers.pow(a, b));
            case RECIPROCAL ->
                exact ? Division.reciprocal(x) : x.with(a.constant(1).div(a));
            case NEGATIVE -> x.with(a.neg());
            case POSITIVE, CONJ, REAL -> x;
            case ABS -> truth || x.dtype.isUnsigned() ? x : x.with(a.abs());
            case SIGN ->
                x.with(
                        x.dtype.isUnsigned()
                                ? a.ne(0)
                                : a.gt(0).select(a.constant(1), a.lt(0).select(a.constant(-1), a.abs())));
            case IMAG -> x.with(x.imag());
            case COMPLEX -> Value.complex(DType.resultType(x.dtype, DType.COMPLEX64), a, b);
        };
    }

    private Value ofComplex(Value x, Value y) {
        Node a = x.node;
        Node b = x.imag();
        Node c = y.node;
        Node d = y.imag();
        DType part = x.dtype.realType();
        return switch (this) {
            case ADD -> x.with(a.add(c), b.add(d));
            case SUBTRACT -> x.with(a.sub(c), b.sub(d));
            case MULTIPLY, SQUARE -> x.with(a.fma(c, b.mul(d).neg()), a.fma(d, b.mul(c)));
            case DIVIDE -> ComplexNode.of(x).divide(ComplexNode.of(y)).as(x.dtype);
            case POW ->
                ComplexFunctions.pow(ComplexNode.of(x), ComplexNode.of(y)).as(x.dtype);
            case RECIPROCAL -> ComplexNode.of(x).reciprocal().as(x.dtype);
            case SIGN -> ComplexNode.of(x).sign().as(x.dtype);
            case NEGATIVE -> x.with(a.neg(), b.neg());
            case POSITIVE -> x;
            case CONJ -> x.with(a, b.neg());
            case ABS -> Value.of(part, Powers.hypot(a, b));
            case REAL -> Value.of(part, a);
            case IMAG -> Value.of(part, b);
            case FLOOR_DIVIDE, REMAINDER, COMPLEX -> throw new IllegalStateException(this + " is real");
        };
    }

    @Override
    public boolean isDifferentiable(int operand) {
        return this != COMPLEX;
    }

    @Override
    public Tensor derivative(int operand, Tensor g, Tensor[] x, Tensor y) {
        Tensor a = x[0];
        Tensor b = x[x.length - 1];
        boolean first = operand == 0;
        return switch (this) {
            case ADD, POSITIVE, CONJ, REAL -> g;
            case SUBTRACT -> first ? g : g.negative();
            case MULTIPLY -> g.multiply(first ? b : a);
            case DIVIDE ->
                first ? g.divide(b) : g.multiply(a.divide(b).divide(b)).negative();
            case REMAINDER -> first ? g : g.multiply(a.floorDivide(b)).negative();
            case POW ->
                first
                        ? Gradients.unless(b.equal(0), g.multiply(b).multiply(a.pow(b.subtract(1))))
                        : Gradients.unless(
                                a.equal(0).logicalAnd(b.greaterEqual(0)),
                                g.multiply(a.pow(b)).multiply(a.log()));
            case SQUARE -> g.multiply(a).multiply(2);
            case RECIPROCAL -> g.multiply(y.square()).negative();
            case NEGATIVE -> g.negative();
            case ABS -> g.multiply(a.sign());
            case FLOOR_DIVIDE, SIGN, IMAG -> Gradients.zero(g);
            case COMPLEX -> ElementFunction.super.derivative(operand, g, x, y);
        };
    }
}
