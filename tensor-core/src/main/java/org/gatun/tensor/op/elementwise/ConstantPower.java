package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.math.ComplexNode;
import org.gatun.tensor.op.elementwise.math.Powers;

/** The powers whose exponent is a common Java scalar. They have the special values of {@link Arithmetic#POW}. */
enum ConstantPower implements ElementFunction {
    CUBE(3),
    ROOT(0.5),
    INVERSE_ROOT(-0.5),
    INVERSE(-1),
    CUBED_ROOT(1.5),
    INVERSE_CUBED_ROOT(-1.5);

    private static final ConstantPower[] ALL = values();

    private final double exponent;

    ConstantPower(double exponent) {
        this.exponent = exponent;
    }

    /** Returns the cheapest function that raises to this power. */
    static ElementFunction of(double exponent) {
        for (ConstantPower power : ALL) {
            if (power.exponent == exponent) {
                return power;
            }
        }
        return exponent == 2 ? Arithmetic.SQUARE : Arithmetic.POW;
    }

    @Override
    public Typing typing() {
        return Typing.COUNTING;
    }

    @Override
    public Value lower(Value[] args) {
        Value x = args[0];
        Node a = x.node;
        if (x.dtype.isComplex() && this == CUBE) {
            return Arithmetic.MULTIPLY.lower(new Value[] {Arithmetic.SQUARE.lower(args), x});
        }
        if (x.dtype.isComplex() && (this == ROOT || this == INVERSE)) {
            ComplexNode z = ComplexNode.of(x);
            return (this == ROOT ? z.sqrt() : new ComplexNode(z.re().constant(1), z.re().constant(0)).divide(z))
                    .as(x.dtype);
        }
        if (!x.dtype.isFloating() && this != CUBE) {
            return Arithmetic.POW.lower(new Value[] {
                x,
                Value.of(DType.FLOAT64, a.builder().constant(Kind.F64, exponent))
                        .to(x.dtype)
            });
        }
        return x.with(
                switch (this) {
                    case CUBE -> a.mul(a).mul(a);
                    case ROOT -> Powers.half(a);
                    case INVERSE_ROOT -> a.constant(1).div(Powers.half(a));
                    case INVERSE -> a.constant(1).div(a);
                    case CUBED_ROOT, INVERSE_CUBED_ROOT -> Powers.threeHalves(a, exponent < 0);
                });
    }
}
