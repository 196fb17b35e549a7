package org.gatun.tensor.kernel;

import static org.gatun.tensor.machine.x86.CodeWriter.ADD;
import static org.gatun.tensor.machine.x86.CodeWriter.CMP;
import static org.gatun.tensor.machine.x86.CodeWriter.GREATER;
import static org.gatun.tensor.machine.x86.CodeWriter.LESS;
import static org.gatun.tensor.machine.x86.CodeWriter.MOV;
import static org.gatun.tensor.machine.x86.CodeWriter.XOR;

import java.util.Objects;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/** The loops of {@link StridedCopy} as machine code. Each copies so many lines of so many pieces. */
final class MachineCopy {
    /** A piece of a transposition is half a vector from each of several lines. */
    static final int HALF = CodeWriter.XMM;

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
    private static final long[] NO_ARRAY = {};

    /** What a piece is. The first five are elements of 1, 2, 4, 8 and 16 bytes. */
    private static final int RUN = 5;

    /** This and the next three transpose elements of 1, 2, 4 and 8 bytes. */
    private static final int TRANSPOSED = 6;

    private static final Avx[] INTERLEAVE_LOW = {Avx.PUNPCKLBW, Avx.PUNPCKLWD, Avx.UNPCKLPS, Avx.UNPCKLPD};
    private static final Avx[] INTERLEAVE_HIGH = {Avx.PUNPCKHBW, Avx.PUNPCKHWD, Avx.UNPCKHPS, Avx.UNPCKHPD};
    private static final @Nullable MachineCode[] LOOPS = new MachineCode[TRANSPOSED + INTERLEAVE_LOW.length];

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
        boolean runs = fromStep == size && toStep == size && bytes >= CodeWriter.YMM;
        return runs
                ? call(RUN, from, bytes - CodeWriter.YMM, fromLine, to, 0, toLine, 1, lines)
                : call(Integer.numberOfTrailingZeros(size), from, fromStep, fromLine, to, toStep, toLine, count, lines);
    }

    /**
     * Turns lines of adjacent elements of up to 8 bytes into columns. The lines are a multiple of those in a vector, and
     * their length of those in half a vector.
     */
    static boolean transpose(long from, long fromLine, long to, long toRow, int length, int lines, int size) {
        int together = CodeWriter.YMM / size;
        int piece = TRANSPOSED + Integer.numberOfTrailingZeros(size);
        return call(
                piece,
                from,
                fromLine,
                together * fromLine,
                to,
                toRow,
                CodeWriter.YMM,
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

    private static long[] write(int piece) {
        CodeWriter code = new CodeWriter(CodeWriter.YMM);
        Address counts = code.local();
        code.store(counts, COUNTS, Long.BYTES);
        code.load(LINES, counts.plus(Integer.BYTES), Integer.BYTES);
        int side = piece < TRANSPOSED ? 0 : HALF >> (piece - TRANSPOSED);
        Address[] sources = multiples(code, FROM_STEP, 2 * side, FROM);
        Address[] targets = multiples(code, TO_STEP, side + 1, TO);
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
                transposed(code, piece - TRANSPOSED, sources, targets);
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
        code.add(LEFT, CodeWriter.YMM);
        code.op(CMP, LEFT, FROM_STEP);
        code.jumpBack(LESS, top);
        vector(code, FROM_STEP);
    }

    private static void vector(CodeWriter code, int offset) {
        BasicBlock block = new BasicBlock(code, 0);
        block.store(
                Avx.STOREUPS,
                CodeWriter.YMM,
                Address.indexed(TO, offset, 1),
                Operand.at(Address.indexed(FROM, offset, 1)));
        block.write();
    }

    /** Transposes each half of the registers by itself: every round interleaves the first lines with the last. */
    private static void transposed(CodeWriter code, int log, Address[] sources, Address[] targets) {
        int side = HALF >> log;
        BasicBlock block = new BasicBlock(code, 0);
        Operand[] lines = new Operand[side];
        for (int i = 0; i < side; i++) {
            Operand low = block.op(Avx.MOVUPS, HALF, Operand.at(sources[i]));
            lines[i] = block.op(Avx.INSERTF128, CodeWriter.YMM, low, Operand.at(sources[side + i]), 1);
        }
        for (int round = 1; round < side; round *= 2) {
            Operand[] mixed = new Operand[side];
            for (int i = 0; i < side; i++) {
                mixed[i] = block.op(
                        (i % 2 == 0 ? INTERLEAVE_LOW : INTERLEAVE_HIGH)[log],
                        CodeWriter.YMM,
                        lines[i / 2],
                        lines[(side + i) / 2]);
            }
            lines = mixed;
        }
        for (int i = 0; i < side; i++) {
            block.store(Avx.STOREUPS, CodeWriter.YMM, targets[i], lines[i]);
        }
        block.write();
        code.add(FROM, HALF);
        code.op(ADD, TO, Objects.requireNonNull(targets[side].baseAt()));
    }

    /** Returns the addresses that lie 0, 1, 2 and more steps after a pointer. Their distances are kept on the stack. */
    private static Address[] multiples(CodeWriter code, int step, int count, int pointer) {
        Address[] addresses = new Address[count];
        code.op(XOR, WORD, WORD);
        for (int i = 0; i < count; i++) {
            Address distance = code.local();
            code.store(distance, WORD, Long.BYTES);
            code.op(ADD, WORD, step);
            addresses[i] = i == 0
                    ? Address.of(pointer, 0)
                    : Address.indexed(WORD, pointer, 1).withBaseAt(distance);
        }
        return addresses;
    }
}
