package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;

/** The element of one dtype that two longs hold: the bits of its real part, and of its imaginary one. */
final class Constant implements ElementFunction {
    private static final Constant[] ALL = new Constant[DType.values().length];

    static {
        for (DType dtype : DType.values()) {
            ALL[dtype.ordinal()] = new Constant(dtype);
        }
    }

    private final DType dtype;

    private Constant(DType dtype) {
        this.dtype = dtype;
    }

    static Constant of(DType dtype) {
        return ALL[dtype.ordinal()];
    }

    @Override
    public String name() {
        return "FILL";
    }

    @Override
    public Typing typing() {
        return Typing.UNCHANGED;
    }

    @Override
    public Value lower(Value[] args) {
        if (Value.isHalf(dtype)) {
            return Value.ofHalfBits(dtype, args[0].node.to(Kind.I32));
        }
        return dtype.isComplex() ? Value.complex(dtype, part(args[0]), part(args[1])) : Value.of(dtype, part(args[0]));
    }

    private Node part(Value bits) {
        Kind kind = Value.kindOf(dtype);
        return kind.isFloat()
                ? bits.node.to(kind.twin()).reinterpret()
                : bits.node.to(kind == Kind.MASK ? Kind.I32 : kind);
    }
}
