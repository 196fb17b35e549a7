package org.gatun.tensor.compile.x86;

import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;

/** Loads and stores of cells, either a whole vector of them or one. None touches a byte outside its elements. */
record LaneAccess(Lanes lanes) {
    private static final int HALF = CodeWriter.VECTOR_BYTES / 2;

    /** Reads the cell of the element at an address into every lane. */
    Operand loadOne(Cell cell, Address element) {
        BasicBlock block = lanes.block();
        Operand source = Operand.at(element.plus(cell.offset));
        if (cell.bytes >= Integer.BYTES) {
            return block.op(cell.bytes == Long.BYTES ? Avx.BROADCASTSD : Avx.BROADCASTSS, true, source);
        }
        return extend(cell, block.op(cell == Cell.I8 ? Avx.PBROADCASTB : Avx.PBROADCASTW, false, source));
    }

    private Operand extend(Cell cell, Operand narrow) {
        return lanes.block().op(cell == Cell.I8 ? Avx.PMOVSXBD : Avx.PMOVSXWD, lanes.isWide(Kind.I32), narrow);
    }

    void storeOne(Cell cell, Address element, Operand value) {
        Address to = element.plus(cell.offset);
        if (cell.bytes >= Integer.BYTES) {
            lanes.block().store(cell.bytes == Long.BYTES ? Avx.STORESD : Avx.STORESS, false, to, value);
        } else {
            lanes.block().store(cell == Cell.I8 ? Avx.PEXTRB : Avx.PEXTRW, false, to, value, 0);
        }
    }

    Operand load(Cell cell, Address first) {
        return cell.bytes < Integer.BYTES
                ? extend(cell, Operand.at(first))
                : lanes.block().op(Avx.MOVUPS, lanes.isWide(cell.kind), Operand.at(first));
    }

    /** Reads complex numbers, as their real and their imaginary parts. */
    Operand[] loadPairs(Kind kind, Address first) {
        BasicBlock block = lanes.block();
        boolean wide = lanes.isWide(kind);
        Operand a = everyOtherHalf(first, wide);
        Operand b = everyOtherHalf(first.plus(HALF), wide);
        return kind == Kind.F32
                ? new Operand[] {block.op(Avx.SHUFPS, wide, a, b, 0x88), block.op(Avx.SHUFPS, wide, a, b, 0xdd)}
                : new Operand[] {block.op(Avx.UNPCKLPD, wide, a, b), block.op(Avx.UNPCKHPD, wide, a, b)};
    }

    private Operand everyOtherHalf(Address first, boolean wide) {
        Operand low = lanes.block().op(Avx.MOVUPS, false, Operand.at(first));
        return wide ? lanes.block().op(Avx.INSERTF128, true, low, Operand.at(first.plus(2 * HALF)), 1) : low;
    }

    void storePairs(Kind kind, Address first, Operand real, Operand imaginary) {
        BasicBlock block = lanes.block();
        Operand a = lanes.op(Avx.UNPCKLPS, Avx.UNPCKLPD, kind, real, imaginary);
        Operand b = lanes.op(Avx.UNPCKHPS, Avx.UNPCKHPD, kind, real, imaginary);
        block.store(Avx.STOREUPS, false, first, a);
        block.store(Avx.STOREUPS, false, first.plus(HALF), b);
        if (lanes.isWide(kind)) {
            block.store(Avx.EXTRACTF128, true, first.plus(2 * HALF), a, 1);
            block.store(Avx.EXTRACTF128, true, first.plus(3 * HALF), b, 1);
        }
    }

    void store(Cell cell, Address first, Operand value) {
        BasicBlock block = lanes.block();
        boolean wide = lanes.isWide(cell.kind);
        if (cell.bytes >= Integer.BYTES) {
            block.store(Avx.STOREUPS, wide, first, value);
            return;
        }
        // Each half of the register gathers the low bytes of its lanes.
        long picks = cell == Cell.I8 ? 0x0c08_0400L : 0x0d0c_0908_0504_0100L;
        Operand packed =
                block.op(Avx.PSHUFB, wide, value, Operand.at(lanes.code().constant(picks, 0)));
        if (wide) {
            packed = block.op(cell == Cell.I8 ? Avx.UNPCKLPS : Avx.UNPCKLPD, false, packed, lanes.swapHalves(packed));
        }
        int bytes = cell.bytes * lanes.count();
        block.store(
                bytes == HALF ? Avx.STOREUPS : bytes == Long.BYTES ? Avx.STORESD : Avx.STORESS, false, first, packed);
    }
}
