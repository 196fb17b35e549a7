package org.gatun.tensor.compile.x86;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;

/**
 * Writes vector instructions on 4, 8 or 16 lanes. Beside values of 64 bits, those of 32 fill half a register.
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

    int width(Kind kind) {
        return count * kind.bytes();
    }

    /** Returns whether the instructions are those of AVX-512. */
    boolean isMasked() {
        return count > 4 && code.vectorBytes == CodeWriter.ZMM;
    }

    /** Returns the indices that pick every other value from {@code first} on, each of so many words of 32 bits. */
    Operand alternate(int first, int wordsEach) {
        int[] indices = new int[CodeWriter.ZMM / Integer.BYTES];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = (first + i / wordsEach * 2) * wordsEach + i % wordsEach;
        }
        return constant(indices);
    }

    Operand constant(int[] values) {
        return Operand.at(code.constant(values));
    }

    Operand bits(Kind kind, long bits) {
        long word = kind.bytes() == Long.BYTES ? bits : bits << 32 | (bits & 0xffff_ffffL);
        return Operand.at(code.constant(word));
    }

    Operand number(Kind kind, double value) {
        return bits(
                kind, kind == Kind.F32 ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value));
    }

    Operand op(Avx op, Kind kind, Operand a, Operand b) {
        return block.op(op, width(kind), a, b);
    }

    /** Applies the one of two instructions that suits the kind's width. */
    Operand op(Avx on32, Avx on64, Kind kind, Operand a, Operand b) {
        return op(kind.bytes() == Long.BYTES ? on64 : on32, kind, a, b);
    }

    Operand shift(Avx op, Kind kind, Operand a, int by) {
        return block.op(op, width(kind), a, by);
    }

    Operand compare(Kind kind, Operand a, Operand b, int predicate) {
        return block.op(kind == Kind.F32 ? Avx.CMPPS : Avx.CMPPD, width(kind), a, b, predicate);
    }

    Operand not(Kind kind, Operand a) {
        return op(Avx.PXOR, kind, a, bits(kind, -1));
    }

    Operand select(Kind kind, Operand mask, Operand ifSet, Operand otherwise) {
        return block.select(width(kind), mask, ifSet, otherwise);
    }

    Operand swapHalves(Operand a) {
        return block.op(Avx.PERM2F128, CodeWriter.YMM, a, a, 1);
    }

    /** Keeps the low 32 bits of lanes of 64. */
    Operand narrow(Operand a) {
        return isMasked()
                ? block.op(Avx.PERMD, CodeWriter.ZMM, alternate(0, 1), a)
                : block.op(Avx.SHUFPS, CodeWriter.XMM, a, swapHalves(a), 0x88);
    }

    /** Extends lanes of 32 bits to 64 by their signs. */
    Operand widen(Operand a) {
        return block.op(Avx.PMOVSXDQ, width(Kind.I64), a);
    }
}
