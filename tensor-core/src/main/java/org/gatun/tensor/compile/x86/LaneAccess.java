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
    private static final int HALF = CodeWriter.XMM;

    /** Reads the cell of the element at an address into every lane. */
    Operand loadOne(Cell cell, Address element) {
        BasicBlock block = lanes.block();
        Operand source = Operand.at(element.plus(cell.offset));
        if (cell.bytes >= Integer.BYTES) {
            return block.op(cell.bytes == Long.BYTES ? Avx.BROADCASTSD : Avx.BROADCASTSS, CodeWriter.YMM, source);
        }
        return extend(cell, block.op(cell == Cell.I8 ? Avx.PBROADCASTB : Avx.PBROADCASTW, CodeWriter.YMM, source));
    }

    private Operand extend(Cell cell, Operand narrow) {
        return lanes.block().op(cell == Cell.I8 ? Avx.PMOVSXBD : Avx.PMOVSXWD, lanes.width(Kind.I32), narrow);
    }

    void storeOne(Cell cell, Address element, Operand value) {
        Address to = element.plus(cell.offset);
        if (cell.bytes >= Integer.BYTES) {
            lanes.block().store(cell.bytes == Long.BYTES ? Avx.STORESD : Avx.STORESS, CodeWriter.XMM, to, value);
        } else {
            lanes.block().store(cell == Cell.I8 ? Avx.PEXTRB : Avx.PEXTRW, CodeWriter.XMM, to, value, 0);
        }
    }

    Operand load(Cell cell, Address first) {
        if (lanes.isMasked()) {
            return cell.bytes < Integer.BYTES
                    ? extend(cell, Operand.at(first.masked(StreamRegisters.ELEMENTS)))
                    : load(cell.kind, first, StreamRegisters.ELEMENTS);
        }
        return cell.bytes < Integer.BYTES
                ? extend(cell, Operand.at(first))
                : lanes.block().op(Avx.MOVUPS, lanes.width(cell.kind), Operand.at(first));
    }

    private Operand load(Kind kind, Address first, int mask) {
        return lanes.block()
                .op(
                        kind.bytes() == Long.BYTES ? Avx.MOVUPD : Avx.MOVUPS,
                        lanes.width(kind),
                        Operand.at(first.masked(mask)));
    }

    /** Reads complex numbers, as their real and their imaginary parts. */
    Operand[] loadPairs(Kind kind, Address first) {
        BasicBlock block = lanes.block();
        int width = lanes.width(kind);
        if (lanes.isMasked()) {
            int words = kind.bytes() / Integer.BYTES;
            Operand low = loadParts(kind, first, 0);
            Operand high = width == CodeWriter.ZMM ? loadParts(kind, first, 1) : low;
            return new Operand[] {
                block.op(Avx.PERMI2D, CodeWriter.ZMM, low, high, lanes.alternate(0, words)),
                block.op(Avx.PERMI2D, CodeWriter.ZMM, low, high, lanes.alternate(1, words))
            };
        }
        Operand a = everyOtherHalf(first, width);
        Operand b = everyOtherHalf(first.plus(HALF), width);
        return kind == Kind.F32
                ? new Operand[] {block.op(Avx.SHUFPS, width, a, b, 0x88), block.op(Avx.SHUFPS, width, a, b, 0xdd)}
                : new Operand[] {block.op(Avx.UNPCKLPD, width, a, b), block.op(Avx.UNPCKHPD, width, a, b)};
    }

    /** Reads one of the two vectors that hold the parts of complex numbers. Half as many floats fit the first. */
    private Operand loadParts(Kind kind, Address first, int vector) {
        return lanes.block()
                .op(kind == Kind.F64 ? Avx.MOVUPD : Avx.MOVUPS, CodeWriter.ZMM, Operand.at(parts(first, vector)));
    }

    private static Address parts(Address first, int vector) {
        return first.plus(vector * CodeWriter.ZMM).masked(StreamRegisters.PARTS + vector);
    }

    private void storeMaskedPairs(Kind kind, Address first, Operand real, Operand imaginary) {
        int words = kind.bytes() / Integer.BYTES;
        int[] indices = new int[CodeWriter.ZMM / Integer.BYTES];
        for (int vector = 0; vector * CodeWriter.ZMM < 2 * lanes.width(kind); vector++) {
            for (int i = 0; i < indices.length; i++) {
                int part = (vector * indices.length + i) / words;
                indices[i] = part % 2 * indices.length + part / 2 * words + i % words;
            }
            Operand mixed = lanes.block().op(Avx.PERMI2D, CodeWriter.ZMM, real, imaginary, lanes.constant(indices));
            lanes.block()
                    .store(kind == Kind.F64 ? Avx.STOREUPD : Avx.STOREUPS, CodeWriter.ZMM, parts(first, vector), mixed);
        }
    }

    private Operand everyOtherHalf(Address first, int width) {
        Operand low = lanes.block().op(Avx.MOVUPS, CodeWriter.XMM, Operand.at(first));
        return width > HALF
                ? lanes.block().op(Avx.INSERTF128, CodeWriter.YMM, low, Operand.at(first.plus(2 * HALF)), 1)
                : low;
    }

    void storePairs(Kind kind, Address first, Operand real, Operand imaginary) {
        if (lanes.isMasked()) {
            storeMaskedPairs(kind, first, real, imaginary);
            return;
        }
        BasicBlock block = lanes.block();
        Operand a = lanes.op(Avx.UNPCKLPS, Avx.UNPCKLPD, kind, real, imaginary);
        Operand b = lanes.op(Avx.UNPCKHPS, Avx.UNPCKHPD, kind, real, imaginary);
        block.store(Avx.STOREUPS, CodeWriter.XMM, first, a);
        block.store(Avx.STOREUPS, CodeWriter.XMM, first.plus(HALF), b);
        if (lanes.width(kind) > HALF) {
            block.store(Avx.EXTRACTF128, CodeWriter.YMM, first.plus(2 * HALF), a, 1);
            block.store(Avx.EXTRACTF128, CodeWriter.YMM, first.plus(3 * HALF), b, 1);
        }
    }

    void store(Cell cell, Address first, Operand value) {
        BasicBlock block = lanes.block();
        int width = lanes.width(cell.kind);
        if (lanes.isMasked()) {
            Avx op = cell == Cell.I8
                    ? Avx.PMOVDB
                    : cell == Cell.I16 ? Avx.PMOVDW : cell.bytes == Long.BYTES ? Avx.STOREUPD : Avx.STOREUPS;
            block.store(op, width, first.masked(StreamRegisters.ELEMENTS), value);
            return;
        }
        if (cell.bytes >= Integer.BYTES) {
            block.store(Avx.STOREUPS, width, first, value);
            return;
        }
        // Each half of the register gathers the low bytes of its lanes.
        long picks = cell == Cell.I8 ? 0x0c08_0400L : 0x0d0c_0908_0504_0100L;
        Operand packed =
                block.op(Avx.PSHUFB, width, value, Operand.at(lanes.code().constant(picks, 0)));
        if (width > HALF) {
            packed = block.op(
                    cell == Cell.I8 ? Avx.UNPCKLPS : Avx.UNPCKLPD, CodeWriter.XMM, packed, lanes.swapHalves(packed));
        }
        int bytes = cell.bytes * lanes.count();
        block.store(
                bytes == HALF ? Avx.STOREUPS : bytes == Long.BYTES ? Avx.STORESD : Avx.STORESS,
                CodeWriter.XMM,
                first,
                packed);
    }
}
