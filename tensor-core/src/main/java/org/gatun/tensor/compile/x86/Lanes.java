package org.gatun.tensor.compile.x86;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;

/**
 * Writes vector instructions on four or eight lanes. With four, values of 32 bits fill half a register.
 *
 * @param count the number of lanes
 */
record Lanes(CodeWriter code, BasicBlock block, int count) {
    // The predicates of comparisons of floats.
    static final int EQUAL = 0;
    static final int LESS = 1;
    static final int LESS_OR_EQUAL = 2;
    static final int UNORDERED = 3;
    static final int NOT_EQUAL = 4;
    static final int ORDERED = 7;

    boolean isWide(Kind kind) {
        return count * kind.bytes() == CodeWriter.VECTOR_BYTES;
    }

    Operand bits(Kind kind, long bits) {
        long word = kind.bytes() == Long.BYTES ? bits : bits << 32 | (bits & 0xffff_ffffL);
        return Operand.at(code.constant(word, word));
    }

    Operand number(Kind kind, double value) {
        return bits(
                kind, kind == Kind.F32 ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value));
    }

    Operand op(Avx op, Kind kind, Operand a, Operand b) {
        return block.op(op, isWide(kind), a, b);
    }

    /** Applies the one of two instructions that suits the kind's width. */
    Operand op(Avx on32, Avx on64, Kind kind, Operand a, Operand b) {
        return op(kind.bytes() == Long.BYTES ? on64 : on32, kind, a, b);
    }

    Operand shift(Avx op, Kind kind, Operand a, int by) {
        return block.op(op, isWide(kind), a, by);
    }

    Operand compare(Kind kind, Operand a, Operand b, int predicate) {
        return block.op(kind == Kind.F32 ? Avx.CMPPS : Avx.CMPPD, isWide(kind), a, b, predicate);
    }

    Operand not(Kind kind, Operand a) {
        return op(Avx.PXOR, kind, a, bits(kind, -1));
    }

    Operand select(Kind kind, Operand mask, Operand ifSet, Operand otherwise) {
        return block.op(Avx.BLENDVPS, isWide(kind), otherwise, ifSet, mask);
    }

    Operand swapHalves(Operand a) {
        return block.op(Avx.PERM2F128, true, a, a, 1);
    }

    /** Keeps the low 32 bits of four lanes of 64. */
    Operand narrow(Operand a) {
        return block.op(Avx.SHUFPS, false, a, swapHalves(a), 0x88);
    }

    /** Extends four lanes of 32 bits to 64 by their signs. */
    Operand widen(Operand a) {
        return block.op(Avx.PMOVSXDQ, true, a);
    }
}
