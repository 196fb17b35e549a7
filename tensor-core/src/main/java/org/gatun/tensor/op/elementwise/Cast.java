package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;

/** The conversion to one dtype. */
public final class Cast implements ElementFunction {
    private static final Cast[] ALL = new Cast[DType.values().length];

    static {
        for (DType target : DType.values()) {
            ALL[target.ordinal()] = new Cast(target);
        }
    }

    private final DType target;

    private Cast(DType target) {
        this.target = target;
    }

    public static Cast to(DType target) {
        return ALL[target.ordinal()];
    }

    @Override
    public String name() {
        return "ASTYPE";
    }

    @Override
    public Typing typing() {
        return Typing.UNCHANGED;
    }

    @Override
    public Value lower(Value[] args) {
        if (target == DType.STRING) {
            throw Typing.refuse(this, args[0].dtype, "numbers do not convert to STRING");
        }
        return args[0].to(target);
    }

    @Override
    public Tensor applyToText(Object[] operands) {
        return TextFunctions.apply(this, operands);
    }

    @Override
    public boolean takesText() {
        return target == DType.STRING;
    }

    @Override
    public boolean isIdentity() {
        return true;
    }

    @Override
    public boolean isDifferentiable(int operand) {
        return true;
    }

    @Override
    public Tensor derivative(int operand, Tensor g, Tensor[] x, Tensor y) {
        return g;
    }
}
