package org.gatun.tensor.compile.x86;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;

/** Java's numeric conversions on lanes. No instruction saturates, and AVX2 has none between floats and longs. */
record LaneCasts(Lanes lanes) {
    Operand convert(Operand x, Kind from, Kind to) {
        BasicBlock block = lanes.block();
        if (from == to) {
            return x;
        }
        if (from == Kind.I64 && to.isFloat() && lanes.isMasked()) {
            return block.op(to == Kind.F64 ? Avx.CVTQQ2PD : Avx.CVTQQ2PS, CodeWriter.ZMM, x);
        }
        if (to == Kind.F64) {
            return from == Kind.I64
                    ? longToDouble(x)
                    : block.op(from == Kind.I32 ? Avx.CVTDQ2PD : Avx.CVTPS2PD, lanes.width(Kind.F64), x);
        }
        if (to == Kind.I64) {
            return from == Kind.I32 ? lanes.widen(x) : doubleToLong(convert(x, from, Kind.F64));
        }
        if (to == Kind.I32) {
            return from == Kind.I64
                    ? lanes.narrow(x)
                    : from == Kind.F32 ? truncate(Avx.CVTTPS2DQ, from, x) : doubleToInt(x);
        }
        if (from == Kind.I32) {
            return block.op(Avx.CVTDQ2PS, lanes.width(from), x);
        }
        return block.op(Avx.CVTPD2PS, lanes.width(Kind.F64), from == Kind.I64 ? longToDouble(roundToOdd(x)) : x);
    }

    private Operand zeroIfNan(Kind kind, Operand x, Operand result) {
        return lanes.op(Avx.ANDPS, kind, lanes.compare(kind, x, x, Lanes.ORDERED), result);
    }

    /** The instruction gives the least integer for whatever is out of range. */
    private Operand truncate(Avx op, Kind kind, Operand x) {
        Operand truncated = lanes.block().op(op, lanes.width(kind), x);
        Operand above =
                lanes.compare(kind, lanes.number(kind, Math.scalb(1.0, kind.bits() - 1)), x, Lanes.LESS_OR_EQUAL);
        return zeroIfNan(kind, x, lanes.op(Avx.PXOR, kind, truncated, above));
    }

    private Operand doubleToInt(Operand x) {
        Operand capped = on(Avx.MINPD, zeroIfNan(Kind.F64, x, x), Integer.MAX_VALUE);
        return lanes.block().op(Avx.CVTTPD2DQ, lanes.width(Kind.F64), capped);
    }

    /** Each half of the integer becomes the fraction of a double, and their sum is rounded once. */
    private Operand longToDouble(Operand x) {
        Operand low = lanes.block().op(Avx.PBLENDD, lanes.width(Kind.F64), x, lanes.number(Kind.F64, 0x1p52), 0xaa);
        Operand high = on(Avx.PXOR, lanes.shift(Avx.PSRLQ, Kind.I64, x, 32), 0x1p84 + 0x1p63);
        return on(Avx.ADDPD, on(Avx.SUBPD, high, 0x1p84 + 0x1p63 + 0x1p52), low);
    }

    /** Makes an integer exact as a double, in such a way that it still rounds to the same float. */
    private Operand roundToOdd(Operand x) {
        Operand low = lanes.bits(Kind.I64, 0x7ff);
        Operand sticky = on(Avx.POR, on(Avx.PADDQ, on(Avx.PAND, x, low), low), x);
        Operand excess = lanes.shift(Avx.PSRLQ, Kind.I64, on(Avx.PADDQ, x, lanes.bits(Kind.I64, 1L << 53)), 54);
        Operand exact = on(Avx.PCMPEQQ, excess, lanes.bits(Kind.I64, 0));
        return lanes.select(Kind.I64, exact, x, on(Avx.PAND, sticky, lanes.bits(Kind.I64, ~0x7ff)));
    }

    /** Splits the integral part into halves, which adding a large constant moves to the low bits of a double. */
    private Operand doubleToLong(Operand x) {
        if (lanes.isMasked()) {
            return truncate(Avx.CVTTPD2QQ, Kind.F64, x);
        }
        Operand limited = on(Avx.MINPD, on(Avx.MAXPD, zeroIfNan(Kind.F64, x, x), -0x1p63), 0x1p63);
        Operand whole = lanes.block().op(Avx.ROUNDPD, lanes.width(Kind.F64), limited, 0xb);
        Operand high = lanes.block().op(Avx.ROUNDPD, lanes.width(Kind.F64), on(Avx.MULPD, whole, 0x1p-32), 0x9);
        Operand low = on(Avx.ADDPD, on(Avx.SUBPD, whole, on(Avx.MULPD, high, 0x1p32)), 0x1p52);
        Operand upper = lanes.shift(Avx.PSLLQ, Kind.I64, on(Avx.ADDPD, high, 0x1.8p52), 32);
        Operand joined = lanes.block().op(Avx.PBLENDD, lanes.width(Kind.F64), low, upper, 0xaa);
        return on(Avx.PXOR, joined, lanes.compare(Kind.F64, whole, lanes.number(Kind.F64, 0x1p63), Lanes.EQUAL));
    }

    private Operand on(Avx op, Operand a, double b) {
        return on(op, a, lanes.number(Kind.F64, b));
    }

    private Operand on(Avx op, Operand a, Operand b) {
        return lanes.op(op, Kind.F64, a, b);
    }
}
