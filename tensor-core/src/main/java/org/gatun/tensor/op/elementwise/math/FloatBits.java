package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;

/** What differs between floats and doubles. */
final class FloatBits {
    private FloatBits() {}

    static double byKind(Node x, double ofFloats, double ofDoubles) {
        return x.kind == Kind.F32 ? ofFloats : ofDoubles;
    }

    static int fractionBits(Node x) {
        return x.kind == Kind.F32 ? 23 : 52;
    }

    static int bias(Node x) {
        return x.kind == Kind.F32 ? 127 : 1023;
    }

    /** Adding this rounds a small number to an integer, which the low bits of the sum then hold. */
    static double shifter(Node x) {
        return Math.scalb(1.5, fractionBits(x));
    }

    /** Returns 1 / x within 6%, which is enough to scale a rounding error. It is finite for zero. */
    static Node roughInverse(Node x) {
        Node bits = x.reinterpret();
        return bits.bitsConstant(x.kind == Kind.F32 ? 0x7ef3_11c7 : 0x7fde_6238_e000_0000L)
                .sub(bits)
                .reinterpret();
    }

    /** Returns where a magnitude is above a limit or below its inverse, but neither zero nor NaN. */
    static Node isExtreme(Node size, double limit) {
        return size.gt(limit).or(size.lt(1 / limit).and(size.gt(0)));
    }

    /** Returns x for a tiny x, and otherwise an odd function's value at |x| with the sign of x. */
    static Node odd(Node x, Node ofSize) {
        return x.abs().lt(byKind(x, 0x1p-13, 0x1p-28)).select(x, ofSize.copySign(x));
    }
}
