package org.gatun.tensor.op.search;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/** Finds the first extreme of rows in machine code: one pass finds its value, and a second, in the cache, its place. */
final class MachineExtremes {
    /** The fewest bytes in a row. */
    static final int VECTOR = CodeWriter.YMM;

    // The arguments, in the registers that they arrive in.
    private static final int ROW = CodeWriter.RSI;
    private static final int ROWS = CodeWriter.RDX;
    private static final int ROW_BYTES = CodeWriter.RCX;
    private static final int OUT = CodeWriter.R8;

    /** The offset of a row's last vector, which may overlap the one before. */
    private static final int LAST = CodeWriter.R9;

    private static final int AT = CodeWriter.R10;
    private static final int FOUND = CodeWriter.RAX;
    private static final int STATES = 4;
    private static final int EQUAL = 0;
    private static final int UNORDERED = 3;
    private static final @Nullable MachineCode[] LOOPS = new MachineCode[2 * DType.values().length];

    private final CodeWriter code = new CodeWriter(VECTOR);
    private final DType dtype;
    private final boolean largest;
    private final Operand best = Operand.fixed(0);
    private final Operand nans = Operand.fixed(STATES);

    private MachineExtremes(DType dtype, boolean largest) {
        this.dtype = dtype;
        this.largest = largest;
    }

    /** Returns the loop for {@link #run}, or null if there is none. */
    static @Nullable MachineCode of(DType dtype, boolean largest) {
        boolean supported =
                dtype.isInteger() ? dtype != DType.UINT64 : dtype == DType.FLOAT32 || dtype == DType.FLOAT64;
        if (!supported || !MachineCode.isReadyFor(0)) return null;
        int number = 2 * dtype.ordinal() + (largest ? 1 : 0);
        if (LOOPS[number] == null) LOOPS[number] = MachineCode.of(new MachineExtremes(dtype, largest).write());
        return LOOPS[number];
    }

    /** Writes the position in each of one or more adjacent rows. */
    static void run(MachineCode loop, long elements, long rows, long rowBytes, long positions) {
        loop.call(elements, rows, rowBytes, positions, rowBytes - VECTOR);
    }

    private long[] write() {
        int row = code.here();
        BasicBlock start = block();
        Operand last = Operand.at(Address.indexed(ROW, LAST, 1));
        for (int state = 0; state < STATES; state++) start.assign(Operand.fixed(state), last);
        start.assign(nans, unordered(start, best, best));
        start.write();
        code.set(AT, 0);
        scan(STATES);
        scan(1);
        spreadBest();
        locate();
        code.op(CodeWriter.ADD, ROW, ROW_BYTES);
        code.add(OUT, Long.BYTES);
        code.add(ROWS, -1);
        code.jumpBack(CodeWriter.GREATER, row);
        return code.finish();
    }

    private BasicBlock block() {
        return new BasicBlock(code, STATES + 1);
    }

    /** Takes in so many vectors at a time, for as long as they fit. */
    private void scan(int vectors) {
        int test = code.jumpAhead(CodeWriter.ALWAYS);
        int top = code.alignedHere();
        BasicBlock turn = block();
        Operand[] values = new Operand[vectors];
        for (int i = 0; i < vectors; i++) {
            values[i] = turn.op(
                    Avx.MOVUPS, VECTOR, Operand.at(Address.indexed(ROW, AT, 1).plus(i * VECTOR)));
            turn.assign(Operand.fixed(i), extreme(turn, Operand.fixed(i), values[i]));
        }
        for (int i = 0; i < vectors && dtype.isFloating(); i += 2) {
            turn.assign(nans, turn.op(Avx.POR, VECTOR, nans, unordered(turn, values[i], values[(i + 1) % vectors])));
        }
        turn.write();
        code.add(AT, vectors * VECTOR);
        code.land(test);
        code.op(CodeWriter.LEA, FOUND, Address.of(AT, vectors * VECTOR));
        code.op(CodeWriter.CMP, FOUND, ROW_BYTES);
        code.jumpBack(CodeWriter.NOT_GREATER, top);
    }

    /** Leaves the extreme in every lane, or a NaN if there was one. */
    private void spreadBest() {
        BasicBlock block = block();
        Operand all = extreme(
                block, extreme(block, best, Operand.fixed(1)), extreme(block, Operand.fixed(2), Operand.fixed(3)));
        Operand anyNan = nans;
        for (int apart = VECTOR / 2; apart >= dtype.byteSize(); apart /= 2) {
            all = extreme(block, all, swapped(block, all, apart));
            anyNan = dtype.isFloating() ? block.op(Avx.POR, VECTOR, anyNan, swapped(block, anyNan, apart)) : anyNan;
        }
        block.assign(best, dtype.isFloating() ? block.op(Avx.POR, VECTOR, all, anyNan) : all);
        block.write();
    }

    private Operand swapped(BasicBlock block, Operand value, int apart) {
        if (apart == CodeWriter.XMM) return block.op(Avx.PERM2F128, VECTOR, value, value, 1);
        long flip = apart * 0x0101_0101_0101_0101L;
        return block.op(
                Avx.PSHUFB,
                VECTOR,
                value,
                Operand.at(code.constant(0x0706_0504_0302_0100L ^ flip, 0x0f0e_0d0c_0b0a_0908L ^ flip)));
    }

    /** Ends within the row even if another thread has changed it. */
    private void locate() {
        code.set(AT, -VECTOR);
        int top = code.alignedHere();
        code.add(AT, VECTOR);
        code.op(CodeWriter.CMP, AT, LAST);
        int end = code.jumpAhead(CodeWriter.NOT_LESS);
        match(AT);
        code.jumpBack(CodeWriter.EQUAL, top);
        int found = code.jumpAhead(CodeWriter.ALWAYS);
        code.land(end);
        code.op(CodeWriter.MOV, AT, LAST);
        match(LAST);
        code.set(CodeWriter.R11, 1);
        code.op(CodeWriter.CMOV + CodeWriter.EQUAL, FOUND, CodeWriter.R11);
        code.land(found);
        code.op(CodeWriter.BSF, FOUND, FOUND);
        code.op(CodeWriter.ADD, FOUND, AT);
        code.shift(FOUND, -Integer.numberOfTrailingZeros(dtype.byteSize()));
        code.store(Address.of(OUT, 0), FOUND, Long.BYTES);
    }

    /** Sets a bit of {@link #FOUND} for each byte of an element that is the extreme, and the flags by that. */
    private void match(int offset) {
        BasicBlock block = block();
        Operand value = block.op(Avx.MOVUPS, VECTOR, Operand.at(Address.indexed(ROW, offset, 1)));
        Avx[] equal = {Avx.PCMPEQB, Avx.PCMPEQW, Avx.PCMPEQD, Avx.PCMPEQQ};
        Operand same = dtype.isFloating()
                ? block.op(Avx.POR, VECTOR, compare(block, value, best, EQUAL), unordered(block, value, value))
                : block.op(equal[Integer.numberOfTrailingZeros(dtype.byteSize())], VECTOR, value, best);
        block.gatherSigns(FOUND, same);
        block.write();
        code.op(CodeWriter.TEST, FOUND, FOUND);
    }

    private Operand compare(BasicBlock block, Operand a, Operand b, int predicate) {
        return block.op(dtype == DType.FLOAT64 ? Avx.CMPPD : Avx.CMPPS, VECTOR, a, b, predicate);
    }

    private Operand unordered(BasicBlock block, Operand a, Operand b) {
        return compare(block, a, b, UNORDERED);
    }

    private Operand extreme(BasicBlock block, Operand a, Operand b) {
        if (dtype == DType.INT64) {
            return block.select(VECTOR, block.op(Avx.PCMPGTQ, VECTOR, a, b), largest ? a : b, largest ? b : a);
        }
        Avx op = switch (dtype) {
            case INT8 -> largest ? Avx.PMAXSB : Avx.PMINSB;
            case UINT8 -> largest ? Avx.PMAXUB : Avx.PMINUB;
            case INT16 -> largest ? Avx.PMAXSW : Avx.PMINSW;
            case UINT16 -> largest ? Avx.PMAXUW : Avx.PMINUW;
            case INT32 -> largest ? Avx.PMAXSD : Avx.PMINSD;
            case UINT32 -> largest ? Avx.PMAXUD : Avx.PMINUD;
            case FLOAT32 -> largest ? Avx.MAXPS : Avx.MINPS;
            default -> largest ? Avx.MAXPD : Avx.MINPD;
        };
        return block.op(op, VECTOR, a, b);
    }
}
