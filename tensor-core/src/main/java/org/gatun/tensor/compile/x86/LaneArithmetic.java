package org.gatun.tensor.compile.x86;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.Operand;

/** The IR's arithmetic on lanes, with Java's results where the instructions have others. */
record LaneArithmetic(Lanes lanes) {
    /** Applies a node of one or two arguments that have its own kind. */
    Operand apply(Node node, Operand a, Operand b) {
        return node.kind.isFloat() ? onFloats(node, node.kind, a, b) : onIntegers(node, node.kind, a, b);
    }

    private Operand onFloats(Node node, Kind kind, Operand a, Operand b) {
        return switch (node.prim) {
            case ADD -> lanes.op(Avx.ADDPS, Avx.ADDPD, kind, a, b);
            case SUB -> lanes.op(Avx.SUBPS, Avx.SUBPD, kind, a, b);
            case MUL -> lanes.op(Avx.MULPS, Avx.MULPD, kind, a, b);
            case DIV -> lanes.op(Avx.DIVPS, Avx.DIVPD, kind, a, b);
            case NEG -> lanes.op(Avx.XORPS, kind, a, lanes.number(kind, -0.0));
            case ABS -> lanes.op(Avx.ANDPS, kind, a, lanes.bits(kind, -1L >>> (65 - kind.bits())));
            case SQRT -> lanes.block().op(kind == Kind.F32 ? Avx.SQRTPS : Avx.SQRTPD, lanes.width(kind), a);
            case MIN, MAX -> extreme(node, kind, a, b);
            default -> throw new IllegalStateException(node.prim + " of " + kind);
        };
    }

    /** The instructions give their second operand if the two are equal, as the zeros are, or either is NaN. */
    private Operand extreme(Node node, Kind kind, Operand a, Operand b) {
        boolean least = node.prim == Prim.MIN;
        Avx op = kind == Kind.F32 ? (least ? Avx.MINPS : Avx.MAXPS) : least ? Avx.MINPD : Avx.MAXPD;
        if (isOrdinaryConstant(node.arg(1))) {
            return lanes.op(op, kind, b, a);
        }
        Operand rough = lanes.op(op, kind, a, b);
        Operand signed = least
                ? lanes.op(Avx.ORPS, kind, rough, lanes.op(Avx.ANDPS, kind, lanes.compare(kind, a, b, Lanes.EQUAL), a))
                : lanes.op(
                        Avx.ANDPS,
                        kind,
                        rough,
                        lanes.op(Avx.ORPS, kind, lanes.compare(kind, a, b, Lanes.NOT_EQUAL), a));
        return lanes.select(kind, lanes.compare(kind, a, a, Lanes.UNORDERED), a, signed);
    }

    private static boolean isOrdinaryConstant(Node node) {
        double value =
                node.kind == Kind.F32 ? Float.intBitsToFloat((int) node.number) : Double.longBitsToDouble(node.number);
        return node.prim == Prim.CONSTANT && Math.abs(value) > 0;
    }

    private Operand onIntegers(Node node, Kind kind, Operand a, Operand b) {
        boolean small = kind == Kind.I32;
        return switch (node.prim) {
            case ADD -> lanes.op(Avx.PADDD, Avx.PADDQ, kind, a, b);
            case SUB -> lanes.op(Avx.PSUBD, Avx.PSUBQ, kind, a, b);
            case MUL -> small || lanes.isMasked() ? lanes.op(Avx.PMULLD, Avx.PMULLQ, kind, a, b) : multiplyLongs(a, b);
            case MIN ->
                small || lanes.isMasked()
                        ? lanes.op(Avx.PMINSD, Avx.PMINSQ, kind, a, b)
                        : lanes.select(kind, greater(kind, a, b), b, a);
            case MAX ->
                small || lanes.isMasked()
                        ? lanes.op(Avx.PMAXSD, Avx.PMAXSQ, kind, a, b)
                        : lanes.select(kind, greater(kind, a, b), a, b);
            case AND -> lanes.op(Avx.PAND, kind, a, b);
            case OR -> lanes.op(Avx.POR, kind, a, b);
            case XOR -> lanes.op(Avx.PXOR, kind, a, b);
            case SHL -> shift(small ? Avx.PSLLD : Avx.PSLLQ, small ? Avx.PSLLVD : Avx.PSLLVQ, node, a, b);
            case USHR -> shift(small ? Avx.PSRLD : Avx.PSRLQ, small ? Avx.PSRLVD : Avx.PSRLVQ, node, a, b);
            case SHR -> small ? shift(Avx.PSRAD, Avx.PSRAVD, node, a, b) : shiftLongsBySign(node, a, b);
            default -> throw new IllegalStateException(node.prim + " of " + kind);
        };
    }

    private Operand multiplyLongs(Operand a, Operand b) {
        Kind kind = Kind.I64;
        Operand crossed = lanes.op(
                Avx.PADDQ,
                kind,
                lanes.op(Avx.PMULUDQ, kind, lanes.shift(Avx.PSRLQ, kind, a, 32), b),
                lanes.op(Avx.PMULUDQ, kind, lanes.shift(Avx.PSRLQ, kind, b, 32), a));
        return lanes.op(Avx.PADDQ, kind, lanes.op(Avx.PMULUDQ, kind, a, b), lanes.shift(Avx.PSLLQ, kind, crossed, 32));
    }

    private Operand shift(Avx byConstant, Avx byLanes, Node node, Operand a, Operand count) {
        Kind kind = node.kind;
        return node.arg(1).prim == Prim.CONSTANT
                ? lanes.shift(byConstant, kind, a, (int) node.arg(1).number & (kind.bits() - 1))
                : lanes.op(byLanes, kind, a, lanes.op(Avx.PAND, kind, count, lanes.bits(kind, kind.bits() - 1)));
    }

    private Operand shiftLongsBySign(Node node, Operand a, Operand count) {
        Operand sign = greater(Kind.I64, lanes.bits(Kind.I64, 0), a);
        Operand shifted = shift(Avx.PSRLQ, Avx.PSRLVQ, node, lanes.op(Avx.PXOR, Kind.I64, a, sign), count);
        return lanes.op(Avx.PXOR, Kind.I64, shifted, sign);
    }

    private Operand greater(Kind kind, Operand a, Operand b) {
        return lanes.op(Avx.PCMPGTD, Avx.PCMPGTQ, kind, a, b);
    }

    /** Returns a mask as wide as the values that are compared. */
    Operand compare(Prim prim, Kind kind, Operand a, Operand b) {
        if (kind.isFloat()) {
            int predicate = prim == Prim.EQ
                    ? Lanes.EQUAL
                    : prim == Prim.NE ? Lanes.NOT_EQUAL : prim == Prim.LT ? Lanes.LESS : Lanes.LESS_OR_EQUAL;
            return lanes.compare(kind, a, b, predicate);
        }
        if (prim == Prim.LT || prim == Prim.LE) {
            return prim == Prim.LT ? greater(kind, b, a) : lanes.not(kind, greater(kind, a, b));
        }
        Operand equal = lanes.op(Avx.PCMPEQD, Avx.PCMPEQQ, kind, a, b);
        return prim == Prim.EQ ? equal : lanes.not(kind, equal);
    }
}
