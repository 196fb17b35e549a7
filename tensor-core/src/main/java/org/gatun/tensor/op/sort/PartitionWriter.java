package org.gatun.tensor.op.sort;

import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.CodeWriter;

/** Writes {@link SortLoops#partition} and the choice of its pivot. */
final class PartitionWriter {
    // The arguments, in the registers that they arrive in.
    private static final int WORDS = CodeWriter.RSI;
    private static final int END = CodeWriter.RDX;
    private static final int PIVOT = CodeWriter.RCX;
    private static final int BELOW = CodeWriter.R8;
    private static final int REST = CodeWriter.R9;

    private static final int MARKS = CodeWriter.RAX;
    private static final int WORD = CodeWriter.R10;
    private static final int FIRST_BELOW = CodeWriter.R11;
    private static final int TABLE = CodeWriter.RDI;

    // Vector registers, after those of the loaded words.
    private static final int AHEAD = 4;
    private static final int PIVOTS = AHEAD;
    private static final int PICKED = AHEAD + 1;
    private static final int NONE = CodeWriter.NO_IMMEDIATE;

    private final CodeWriter code;
    private final int size;
    private final int width;

    PartitionWriter(int size, int width) {
        this.code = new CodeWriter(width);
        this.size = size;
        this.width = width;
    }

    long[] write() {
        Address pivot = code.local();
        code.store(pivot, PIVOT, Long.BYTES);
        code.vector(size == Long.BYTES ? Avx.BROADCASTSD : Avx.BROADCASTSS, width, PIVOTS, 0, pivot, NONE);
        if (width == CodeWriter.YMM) code.op(CodeWriter.LEA, TABLE, code.table(markedLanes()));
        code.op(CodeWriter.LEA, END, Address.indexed(WORDS, END, size));
        code.op(CodeWriter.MOV, FIRST_BELOW, BELOW);
        // Several loads go first: where loads may not overtake stores, each vector would wait for the one before it.
        for (int vectors : new int[] {AHEAD, 1, 0}) {
            int step = Math.max(size, vectors * width);
            int test = code.jumpAhead(CodeWriter.ALWAYS);
            int top = code.alignedHere();
            for (int i = 0; i < vectors; i++) code.vector(Avx.MOVUPS, width, i, 0, Address.of(WORDS, i * width), NONE);
            for (int i = 0; i < vectors; i++) divideVector(i);
            if (vectors == 0) divideWord();
            code.add(WORDS, step);
            code.land(test);
            code.op(CodeWriter.LEA, WORD, Address.of(WORDS, step));
            code.op(CodeWriter.CMP, WORD, END);
            code.jumpBack(CodeWriter.NOT_GREATER, top);
        }
        code.op(CodeWriter.MOV, CodeWriter.RAX, BELOW);
        code.op(CodeWriter.SUB, CodeWriter.RAX, FIRST_BELOW);
        code.shift(CodeWriter.RAX, -Integer.numberOfTrailingZeros(size));
        return code.finish();
    }

    /** For each set of eight lanes, a word whose first bytes list them. */
    private static long[] markedLanes() {
        long[] lists = new long[1 << Byte.SIZE];
        for (int marks = 1; marks < lists.length; marks++) {
            lists[marks] = lists[marks & (marks - 1)] << Byte.SIZE | Integer.numberOfTrailingZeros(marks);
        }
        return lists;
    }

    private void divideVector(int words) {
        Avx greater = size == Long.BYTES ? Avx.PCMPGTQ : Avx.PCMPGTD;
        int mask = CodeWriter.COMPARED;
        if (width == CodeWriter.ZMM) {
            code.masked(greater, mask, PIVOTS, words, 0);
            code.vector(Avx.KMOVW, CodeWriter.XMM, MARKS, 0, mask, NONE);
        } else {
            code.vector(greater, width, PICKED, PIVOTS, words, NONE);
            code.vector(Avx.MOVMSKPS, width, MARKS, 0, PICKED, NONE);
        }
        storeMarked(words, BELOW);
        code.op(CodeWriter.POPCNT, WORD, MARKS);
        if (width == CodeWriter.ZMM) {
            code.vector(Avx.KNOTW, CodeWriter.XMM, mask, 0, mask, NONE);
        } else {
            code.negate(MARKS);
            code.add(MARKS, 0xff);
        }
        storeMarked(words, REST);
        advance(width == CodeWriter.ZMM ? size : Integer.BYTES, width);
    }

    private void storeMarked(int words, int target) {
        if (width == CodeWriter.ZMM) {
            code.masked(size == Long.BYTES ? Avx.PCOMPRESSQ : Avx.PCOMPRESSD, words, 0, PICKED, CodeWriter.COMPARED);
        } else {
            code.vector(Avx.PMOVZXBD, width, PICKED, 0, Address.indexed(TABLE, MARKS, Long.BYTES), NONE);
            code.vector(Avx.PERMD, width, PICKED, PICKED, words, NONE);
        }
        code.vector(Avx.STOREUPS, width, PICKED, 0, Address.of(target, 0), NONE);
    }

    private void divideWord() {
        load(code, MARKS, Address.of(WORDS, 0), size);
        code.store(Address.of(BELOW, 0), MARKS, size);
        code.store(Address.of(REST, 0), MARKS, size);
        code.op(CodeWriter.CMP, MARKS, PIVOT);
        code.set(WORD, 0);
        code.set(MARKS, 1);
        code.op(CodeWriter.CMOV + CodeWriter.LESS, WORD, MARKS);
        advance(size, size);
    }

    /** Moves both ends on by so many bytes in all, the lower one by {@link #WORD} units. */
    private void advance(int unit, int bytes) {
        code.op(CodeWriter.LEA, BELOW, Address.indexed(BELOW, WORD, unit));
        code.negate(WORD);
        code.op(CodeWriter.LEA, REST, Address.indexed(REST, WORD, unit).plus(bytes));
    }

    private static void load(CodeWriter code, int register, Address word, int size) {
        code.op(size == Long.BYTES ? CodeWriter.MOV : CodeWriter.MOVSXD, register, word);
    }

    /** Returns {@link SortLoops#ninther} as a function of the first word's address and the distance to the next. */
    static long[] ninther(int size) {
        CodeWriter code = new CodeWriter(CodeWriter.YMM);
        int[] medians = {CodeWriter.RAX, CodeWriter.R8, CodeWriter.R9};
        for (int median : medians) {
            for (int register : new int[] {median, CodeWriter.R10, CodeWriter.R11}) {
                load(code, register, Address.of(WORDS, 0), size);
                code.op(CodeWriter.ADD, WORDS, CodeWriter.RDX);
            }
            median(code, median, CodeWriter.R10, CodeWriter.R11);
        }
        median(code, medians[0], medians[1], medians[2]);
        return code.finish();
    }

    /** Leaves the median of three registers in the first. */
    private static void median(CodeWriter code, int a, int b, int c) {
        code.op(CodeWriter.MOV, CodeWriter.RCX, a);
        code.op(CodeWriter.CMP, a, b);
        code.op(CodeWriter.CMOV + CodeWriter.GREATER, a, b);
        code.op(CodeWriter.CMOV + CodeWriter.GREATER, b, CodeWriter.RCX);
        code.op(CodeWriter.CMP, b, c);
        code.op(CodeWriter.CMOV + CodeWriter.GREATER, b, c);
        code.op(CodeWriter.CMP, a, b);
        code.op(CodeWriter.CMOV + CodeWriter.LESS, a, b);
    }
}
