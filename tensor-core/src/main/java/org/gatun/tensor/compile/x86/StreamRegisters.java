package org.gatun.tensor.compile.x86;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.jspecify.annotations.Nullable;

/** Says where a loop finds its arguments and its streams' current elements. */
final class StreamRegisters {
    static final int ARGS = CodeWriter.RDI;
    static final int INDEX = CodeWriter.RAX;
    static final int SCRATCH = CodeWriter.R9;

    /** The mask register of the elements that are left in a turn of AVX-512. */
    static final int ELEMENTS = 2;

    /** The first of two such registers for the parts of complex numbers, one for each vector of them. */
    static final int PARTS = 3;

    /** How many bytes ahead memory is asked for. */
    private static final int AHEAD = 4096;

    private static final int CACHE_LINE = 64;

    /** Twice the index, since an address cannot scale one by 16. */
    private static final int DOUBLED = CodeWriter.R10;

    private static final int[] POINTERS = {
        CodeWriter.RSI, CodeWriter.R11, CodeWriter.RBX, CodeWriter.R12, CodeWriter.R13, CodeWriter.R14, CodeWriter.R15
    };

    /** The slots of the streams that have a register. Further ones load their address at each access. */
    private final List<Integer> slots = new ArrayList<>();

    private final Cell[] cells = new Cell[POINTERS.length];
    private boolean doubles;
    private boolean pairs;
    private @Nullable Address index;

    static Address argument(int slot) {
        return Address.of(ARGS, Long.BYTES * slot);
    }

    /** Returns the address that a slot holds. */
    static Address start(int slot) {
        return Address.of(SCRATCH, 0).withBaseAt(argument(slot));
    }

    /** Returns the address of the element that is so far ahead of the current one. */
    Address element(int slot, Cell cell, int ahead) {
        if (!slots.contains(slot) && slots.size() < POINTERS.length) {
            cells[slots.size()] = cell;
            slots.add(slot);
        }
        int at = slots.indexOf(slot);
        boolean large = cell.stride > Long.BYTES;
        doubles |= large;
        pairs |= !cell.isPacked();
        return new Address(
                at < 0 ? SCRATCH : POINTERS[at],
                large ? DOUBLED : INDEX,
                Math.min(cell.stride, Long.BYTES),
                ahead * cell.stride,
                at < 0 ? argument(slot) : null,
                0);
    }

    /** Returns a place that holds the index throughout each turn. */
    Address index(CodeWriter code) {
        if (index == null) {
            index = code.local();
        }
        return index;
    }

    void beginRow(CodeWriter code) {
        for (int i = 0; i < slots.size(); i++) {
            code.op(CodeWriter.MOV, POINTERS[i], argument(slots.get(i)));
        }
    }

    /** Sets the masks for as many elements as {@link #SCRATCH} says, of at most so many lanes. */
    void setMasks(CodeWriter code, int lanes) {
        code.setMask(ELEMENTS, SCRATCH, DOUBLED);
        if (pairs) {
            code.op(CodeWriter.ADD, SCRATCH, SCRATCH);
            code.setMask(PARTS, SCRATCH, DOUBLED);
            code.shiftMask(PARTS + 1, PARTS, lanes);
        }
    }

    /** Returns whether all streams are packed and move at one pace. */
    boolean areAlike() {
        boolean alike = !pairs;
        for (int i = 1; i < slots.size(); i++) {
            alike &= cells[i].stride == cells[0].stride;
        }
        return alike;
    }

    /** Asks for each stream's memory well ahead of a turn over so many elements, which has begun. */
    void prefetch(CodeWriter code, int elements) {
        for (int i = 0; i < slots.size(); i++) {
            int stride = cells[i].stride;
            for (int bytes = 0; bytes < elements * stride; bytes += CACHE_LINE) {
                code.op(CodeWriter.PREFETCH, 1, element(slots.get(i), cells[i], (AHEAD + bytes) / stride));
            }
        }
    }

    void beginTurn(CodeWriter code) {
        if (index != null) {
            code.store(index, INDEX, Long.BYTES);
        }
        if (doubles) {
            code.op(CodeWriter.LEA, DOUBLED, Address.indexed(INDEX, INDEX, 1));
        }
    }
}
