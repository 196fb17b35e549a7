package org.gatun.tensor.op.reduce;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.Arithmetic;
import org.gatun.tensor.op.elementwise.math.Exponential;

/** The steps that statistics and softmax fuse into their passes. None is a public function. */
public enum StatisticTerm implements ElementFunction {
    SAME,
    NAN_AS_ZERO,
    IS_NUMBER,
    /** Whether x is the extreme y, or the NaN that made y one. */
    IS_EXTREME,
    /** |x - mean|² in double precision, for a mean that has it. */
    SQUARED_DEVIATION,
    /** |x - mean|, for a mean in double precision. */
    DISTANCE,
    /** (|x - mean| / scale)². */
    SCALED_SQUARE,
    /** Whether a variance is finite and so far from zero that no square in it lost digits. */
    IS_MODERATE,
    /** e^(x - shift), in the dtype of the shift. */
    SHIFTED_EXP,
    /** x - shift - logarithm, in the dtype of the shift. */
    TWICE_SHIFTED;

    @Override
    public Typing typing() {
        return Typing.UNCHANGED;
    }

    @Override
    public Value lower(Value[] args) {
        Value x = args[0];
        return switch (this) {
            case SAME -> x;
            case NAN_AS_ZERO ->
                Typing.isExact(x.dtype)
                        ? x
                        : Value.truth(x.node.builder().constant(Kind.MASK, 0))
                                .to(x.dtype)
                                .orElse(x.isNan(), x);
            case IS_EXTREME -> Value.truth(x.node.eq(args[1].node).or(x.isNan()));
            case IS_NUMBER -> Value.truth(x.isNan().not());
            case SQUARED_DEVIATION -> {
                Value wide = x.to(args[1].dtype);
                Node real = wide.node.sub(args[1].node);
                Node imaginary = wide.imag().sub(args[1].imag());
                Node square = real.mul(real);
                yield Value.of(DType.FLOAT64, x.dtype.isComplex() ? imaginary.fma(imaginary, square) : square);
            }
            case DISTANCE ->
                Arithmetic.ABS.lower(new Value[] {Arithmetic.SUBTRACT.lower(new Value[] {x.to(args[1].dtype), args[1]})
                });
            case SCALED_SQUARE ->
                Arithmetic.SQUARE.lower(
                        new Value[] {args[2].with(DISTANCE.lower(args).node.div(args[2].node))});
            case IS_MODERATE -> Value.truth(x.node.gt(0x1p-900).and(x.node.lt(Double.POSITIVE_INFINITY)));
            case SHIFTED_EXP -> args[1].with(Exponential.exp(shifted(x, args[1])));
            case TWICE_SHIFTED -> args[1].with(shifted(x, args[1]).sub(args[2].node));
        };
    }

    private static Node shifted(Value x, Value shift) {
        return x.to(shift.dtype).node.sub(shift.node);
    }

    @Override
    public boolean isIdentity() {
        return this == SAME;
    }
}
