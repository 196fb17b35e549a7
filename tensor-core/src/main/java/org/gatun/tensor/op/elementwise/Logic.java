package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;

/** Logical and bitwise functions. A shift by a negative count, or by the width or more, shifts every bit out. */
public enum Logic implements ElementFunction {
    LOGICAL_AND(Typing.TRUTH),
    LOGICAL_OR(Typing.TRUTH),
    LOGICAL_XOR(Typing.TRUTH),
    LOGICAL_NOT(Typing.TRUTH),
    BITWISE_AND(Typing.BITS),
    BITWISE_OR(Typing.BITS),
    BITWISE_XOR(Typing.BITS),
    BITWISE_INVERT(Typing.BITS),
    BITWISE_LEFT_SHIFT(Typing.SHIFT),
    BITWISE_RIGHT_SHIFT(Typing.SHIFT);

    private final Typing typing;

    Logic(Typing typing) {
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
        Node b = args[args.length - 1].node;
        return x.with(
                switch (this) {
                    case LOGICAL_AND, BITWISE_AND -> a.and(b);
                    case LOGICAL_OR, BITWISE_OR -> a.or(b);
                    case LOGICAL_XOR, BITWISE_XOR -> a.xor(b);
                    case LOGICAL_NOT, BITWISE_INVERT -> a.not();
                    case BITWISE_LEFT_SHIFT -> isWithinWidth(b).select(a.shl(b), a.constant(0));
                    case BITWISE_RIGHT_SHIFT ->
                        x.dtype.isUnsigned()
                                ? isWithinWidth(b).select(a.ushr(b), a.constant(0))
                                : a.shr(isWithinWidth(b).select(b, b.constant(b.kind.bits() - 1)));
                });
    }

    private static Node isWithinWidth(Node count) {
        return count.and(-count.kind.bits()).eq(0);
    }
}
