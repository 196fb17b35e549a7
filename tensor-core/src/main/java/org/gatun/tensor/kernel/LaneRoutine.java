package org.gatun.tensor.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/**
 * Machine code for three nested loops over vectors of {@link #LANES} doubles, for a module that has a loop of its own.
 * A subclass gives the body once. Values are numbers that the methods here return. Memory is reached through cursors,
 * which move at each level, plus offsets, which stay the same throughout a call.
 */
public abstract class LaneRoutine {
    public static final int LANES = 8;

    /** Stands for the number of an offset where there is none. */
    protected static final int HERE = -1;

    private static final int LEVELS = 3;

    /** The words of a cursor: its address, and its step at each level from the innermost. */
    private static final int CURSOR = 1 + LEVELS;

    /** The number of the word that holds the first offset. */
    private static final int OFFSETS = 3 * CURSOR;

    private static final int[] CURSORS = {CodeWriter.R8, CodeWriter.R9, CodeWriter.R10};
    private static final int[] COUNTS = {CodeWriter.RSI, CodeWriter.RDX, CodeWriter.RCX};
    private static final int[] LEFT = {CodeWriter.R12, CodeWriter.R13, CodeWriter.R14};

    private final int cursors;
    private final int width = MachineCode.vectorBytes();
    private final CodeWriter code = new CodeWriter(width);
    private final BasicBlock block = new BasicBlock(code, 0);
    private final List<Operand> values = new ArrayList<>();

    /** The first lane of the pass that is being written: narrower registers take two. */
    private int lane;

    private @Nullable MachineCode machine;
    private boolean written;

    /** Takes the number of cursors, at most three. Machine code must be {@linkplain MachineCode#isReady ready}. */
    protected LaneRoutine(int cursors) {
        this.cursors = cursors;
    }

    protected abstract void body();

    /** Writes the code unless that has been tried, and returns whether there was room for it. */
    public final synchronized boolean prepare() {
        if (!written) {
            written = true;
            for (lane = 0; lane < LANES; lane += width / Double.BYTES) {
                body();
            }
            for (int cursor = 0; cursor < cursors; cursor++) {
                code.op(CodeWriter.MOV, CURSORS[cursor], word(CURSOR * cursor));
            }
            writeLoop(LEVELS - 1);
            machine = MachineCode.of(code.finish());
        }
        return machine != null;
    }

    private void writeLoop(int level) {
        code.op(CodeWriter.MOV, LEFT[level], COUNTS[level]);
        int top = level == 0 ? code.alignedHere() : code.here();
        if (level == 0) {
            block.write();
        } else {
            writeLoop(level - 1);
        }
        for (int cursor = 0; cursor < cursors; cursor++) {
            code.op(CodeWriter.ADD, CURSORS[cursor], word(CURSOR * cursor + 1 + level));
        }
        code.add(LEFT[level], -1);
        code.jumpBack(CodeWriter.GREATER, top);
    }

    /** The arguments of one thread's calls, in bytes. Each call needs its cursors set anew. */
    public static final class Arguments {
        private final long[] words;

        /** Makes room for so many offsets. */
        public Arguments(int offsets) {
            this.words = new long[OFFSETS + offsets];
        }

        /** Sets where a cursor starts, and its step in the inner, the middle and the outer loop. */
        public Arguments cursor(int number, long address, long inner, long middle, long outer) {
            words[CURSOR * number] = address;
            words[CURSOR * number + 1] = inner;
            words[CURSOR * number + 2] = middle;
            words[CURSOR * number + 3] = outer;
            return this;
        }

        public Arguments offset(int number, long bytes) {
            words[OFFSETS + number] = bytes;
            return this;
        }

        public Arguments parameter(int number, double value) {
            return offset(number, Double.doubleToRawLongBits(value));
        }
    }

    /** Runs a prepared routine, with so many turns of each loop. */
    public final void run(int inner, int middle, int outer, Arguments arguments) {
        long[] args = arguments.words;
        for (int at = 0; at < CURSOR * cursors; at += CURSOR) {
            args[at + 3] -= middle * args[at + 2];
            args[at + 2] -= inner * args[at + 1];
        }
        if (inner > 0 && middle > 0 && outer > 0) {
            Objects.requireNonNull(machine).call(args, inner, middle, outer, 0, 0, 0, 0);
        }
    }

    private static Address word(int number) {
        return Address.of(CodeWriter.RDI, Long.BYTES * number);
    }

    private Address place(int cursor, int offset, int bytes) {
        return (offset == HERE
                        ? Address.of(CURSORS[cursor], 0)
                        : Address.indexed(CodeWriter.RAX, CURSORS[cursor], 1).withBaseAt(word(OFFSETS + offset)))
                .plus(bytes);
    }

    private int value(Operand operand) {
        values.add(operand);
        return values.size() - 1;
    }

    protected final int load(int cursor, int offset) {
        return value(block.op(Avx.MOVUPS, width, Operand.at(place(cursor, offset, lane * Double.BYTES))));
    }

    protected final void store(int cursor, int offset, int value) {
        block.store(Avx.STOREUPS, width, place(cursor, offset, lane * Double.BYTES), values.get(value));
    }

    protected final int loadFloats(int cursor) {
        return value(block.op(Avx.CVTPS2PD, width, Operand.at(place(cursor, HERE, lane * Float.BYTES))));
    }

    protected final void storeFloats(int cursor, int value) {
        block.store(
                Avx.STOREUPS,
                width / 2,
                place(cursor, HERE, lane * Float.BYTES),
                block.op(Avx.CVTPD2PS, width, values.get(value)));
    }

    /** Reads part 0 or 1 of adjacent pairs. */
    protected final int loadPart(int cursor, int part) {
        Address pairs = place(cursor, HERE, 2 * lane * Double.BYTES);
        Operand mixed = block.op(
                part == 0 ? Avx.UNPCKLPD : Avx.UNPCKHPD, width, Operand.at(pairs), Operand.at(pairs.plus(width)));
        return value(block.op(Avx.PERMD, width, order(false), mixed));
    }

    protected final void storePairs(int cursor, int first, int second) {
        Address pairs = place(cursor, HERE, 2 * lane * Double.BYTES);
        Operand a = block.op(Avx.PERMD, width, order(true), values.get(first));
        Operand b = block.op(Avx.PERMD, width, order(true), values.get(second));
        block.store(Avx.STOREUPS, width, pairs, block.op(Avx.UNPCKLPD, width, a, b));
        block.store(Avx.STOREUPS, width, pairs.plus(width), block.op(Avx.UNPCKHPD, width, a, b));
    }

    /** Returns the permutation that riffles the two halves of a vector, or its inverse. */
    private Operand order(boolean riffles) {
        int half = width / Double.BYTES / 2;
        int[] words = new int[4 * half];
        for (int i = 0; i < words.length; i++) {
            int at = i / 2;
            words[i] = 2 * (riffles ? at % 2 * half + at / 2 : at % half * 2 + at / half) + i % 2;
        }
        return Operand.at(code.constant(words));
    }

    /** Reads one of the doubles that follow a cursor into every lane. */
    protected final int broadcast(int cursor, int number) {
        return value(block.op(Avx.BROADCASTSD, width, Operand.at(place(cursor, HERE, number * Double.BYTES))));
    }

    /** Returns the double whose bits stand in the place of an offset. */
    protected final int parameter(int offset) {
        return value(block.op(Avx.BROADCASTSD, width, Operand.at(word(OFFSETS + offset))));
    }

    protected final int constant(double value) {
        return value(Operand.at(code.constant(Double.doubleToRawLongBits(value))));
    }

    protected final int add(int a, int b) {
        return value(block.op(Avx.ADDPD, width, values.get(a), values.get(b)));
    }

    protected final int subtract(int a, int b) {
        return value(block.op(Avx.SUBPD, width, values.get(a), values.get(b)));
    }

    protected final int multiply(int a, int b) {
        return value(block.op(Avx.MULPD, width, values.get(a), values.get(b)));
    }
}
