package org.gatun.tensor.kernel;

import static org.gatun.tensor.machine.x86.CodeWriter.ADD;
import static org.gatun.tensor.machine.x86.CodeWriter.CMP;
import static org.gatun.tensor.machine.x86.CodeWriter.GREATER;
import static org.gatun.tensor.machine.x86.CodeWriter.LEA;
import static org.gatun.tensor.machine.x86.CodeWriter.LESS;
import static org.gatun.tensor.machine.x86.CodeWriter.MOV;
import static org.gatun.tensor.machine.x86.CodeWriter.XOR;

import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/** The loops of {@link StridedCopy} as machine code. Each copies so many lines of so many pieces. */
final class MachineCopy {
    /** A piece of a transposition is half a vector from each of several lines. */
    static final int HALF = CodeWriter.VECTOR_BYTES / 2;

    // The arguments, in the registers that they arrive in. The distances between lines come on the stack.
    private static final int FROM_LINE = CodeWriter.RSI;
    private static final int TO_LINE = CodeWriter.RDX;
    private static final int FROM_STEP = CodeWriter.RCX;
    private static final int TO_STEP = CodeWriter.R8;
    private static final int COUNTS = CodeWriter.R9;

    private static final int FROM = CodeWriter.R10;
    private static final int TO = CodeWriter.R11;
    private static final int LEFT = CodeWriter.RAX;
    private static final int LINES = CodeWriter.RBX;
    private static final int WORD = CodeWriter.RDI;
    private static final int THREE_STEPS = CodeWriter.R12;
    private static final int FURTHER = CodeWriter.R13;

    private static final long[] NO_ARRAY = {};

    /** What a piece is. The first five are elements of 1, 2, 4, 8 and 16 bytes. */
    private static final int RUN = 5;

    private static final int TRANSPOSED_INTS = 6;
    private static final int TRANSPOSED_LONGS = 7;

    private static final @Nullable MachineCode[] LOOPS = new MachineCode[TRANSPOSED_LONGS + 1];

    private MachineCopy() {}

    /** Copies elements of a size, and returns false if there is no code for it. */
    static boolean elements(
            long from,
            long fromStep,
            long fromLine,
            long to,
            long toStep,
            long toLine,
            int count,
            int lines,
            int size) {
        long bytes = (long) count * size;
        boolean runs = fromStep == size && toStep == size && bytes >= CodeWriter.VECTOR_BYTES;
        return runs
                ? call(RUN, from, bytes - CodeWriter.VECTOR_BYTES, fromLine, to, 0, toLine, 1, lines)
                : call(Integer.numberOfTrailingZeros(size), from, fromStep, fromLine, to, toStep, toLine, count, lines);
    }

    /**
     * Turns lines of adjacent elements of 4 or 8 bytes into columns. The lines are a multiple of those in a vector, and
     * their length of those in half a vector.
     */
    static boolean transpose(long from, long fromLine, long to, long toRow, int length, int lines, int size) {
        int together = CodeWriter.VECTOR_BYTES / size;
        int piece = size == Long.BYTES ? TRANSPOSED_LONGS : TRANSPOSED_INTS;
        return call(
                piece,
                from,
                fromLine,
                together * fromLine,
                to,
                toRow,
                CodeWriter.VECTOR_BYTES,
                length * size / HALF,
                lines / together);
    }

    private static boolean call(
            int piece,
            long from,
            long fromStep,
            long fromLine,
            long to,
            long toStep,
            long toLine,
            int count,
            int lines) {
        MachineCode loop = LOOPS[piece];
        if (loop == null) {
            loop = MachineCode.of(write(piece));
            LOOPS[piece] = loop;
        }
        if (loop != null && count > 0 && lines > 0) {
            loop.call(NO_ARRAY, from, to, fromStep, toStep, (long) lines << 32 | count, fromLine, toLine);
        }
        return loop != null;
    }

    private static byte[] write(int piece) {
        CodeWriter code = new CodeWriter();
        Address counts = code.local();
        code.store(counts, COUNTS, Long.BYTES);
        code.load(LINES, counts.plus(Integer.BYTES), Integer.BYTES);
        int line = code.here();
        code.op(MOV, FROM, FROM_LINE);
        code.op(MOV, TO, TO_LINE);
        if (piece == RUN) {
            run(code);
        } else {
            code.load(LEFT, counts, Integer.BYTES);
            int top = piece < RUN ? code.here() : code.alignedHere();
            if (piece < RUN) {
                element(code, 1 << piece);
            } else {
                transposed(code, piece == TRANSPOSED_LONGS ? Long.BYTES : Integer.BYTES);
            }
            code.add(LEFT, -1);
            code.jumpBack(GREATER, top);
        }
        code.op(ADD, FROM_LINE, CodeWriter.stackArgument(0));
        code.op(ADD, TO_LINE, CodeWriter.stackArgument(1));
        code.add(LINES, -1);
        code.jumpBack(GREATER, line);
        return code.finish();
    }

    private static void element(CodeWriter code, int size) {
        for (int at = 0; at < size; at += Long.BYTES) {
            code.load(WORD, Address.of(FROM, at), Math.min(size, Long.BYTES));
            code.store(Address.of(TO, at), WORD, Math.min(size, Long.BYTES));
        }
        code.op(ADD, FROM, FROM_STEP);
        code.op(ADD, TO, TO_STEP);
    }

    /** Copies whole vectors. The step is the offset of the last, which may overlap the one before. */
    private static void run(CodeWriter code) {
        code.op(XOR, LEFT, LEFT);
        int top = code.alignedHere();
        vector(code, LEFT);
        code.add(LEFT, CodeWriter.VECTOR_BYTES);
        code.op(CMP, LEFT, FROM_STEP);
        code.jumpBack(LESS, top);
        vector(code, FROM_STEP);
    }

    private static void vector(CodeWriter code, int offset) {
        BasicBlock block = new BasicBlock(code, 0);
        block.store(Avx.STOREUPS, true, Address.indexed(TO, offset, 1), Operand.at(Address.indexed(FROM, offset, 1)));
        block.write();
    }

    /** The steps lead from line to line and from row to row. Each half of a register is transposed by itself. */
    private static void transposed(CodeWriter code, int size) {
        int side = HALF / size;
        code.op(LEA, THREE_STEPS, Address.indexed(FROM_STEP, FROM_STEP, 2));
        code.op(LEA, FURTHER, Address.indexed(FROM, FROM_STEP, side));
        code.op(LEA, WORD, Address.indexed(TO_STEP, TO_STEP, 2));
        BasicBlock block = new BasicBlock(code, 0);
        Operand[] lines = new Operand[side];
        for (int i = 0; i < side; i++) {
            Operand low = block.op(Avx.MOVUPS, false, Operand.at(stepped(FROM, i, FROM_STEP, THREE_STEPS)));
            lines[i] = block.op(Avx.INSERTF128, true, low, Operand.at(stepped(FURTHER, i, FROM_STEP, THREE_STEPS)), 1);
        }
        for (int row = 0; row < side; row += 2) {
            Avx unpack = row == 0 ? Avx.UNPCKLPS : Avx.UNPCKHPS;
            Operand a = side == 2 ? lines[0] : block.op(unpack, true, lines[0], lines[1]);
            Operand b = side == 2 ? lines[1] : block.op(unpack, true, lines[2], lines[3]);
            block.store(Avx.STOREUPS, true, stepped(TO, row, TO_STEP, WORD), block.op(Avx.UNPCKLPD, true, a, b));
            block.store(Avx.STOREUPS, true, stepped(TO, row + 1, TO_STEP, WORD), block.op(Avx.UNPCKHPD, true, a, b));
        }
        block.write();
        code.add(FROM, HALF);
        code.op(LEA, TO, Address.indexed(TO, TO_STEP, side));
    }

    private static Address stepped(int base, int steps, int step, int threeSteps) {
        return steps == 0
                ? Address.of(base, 0)
                : steps == 3 ? Address.indexed(base, threeSteps, 1) : Address.indexed(base, step, steps);
    }
}
