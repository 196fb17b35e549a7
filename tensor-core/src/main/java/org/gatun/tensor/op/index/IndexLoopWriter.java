package org.gatun.tensor.op.index;

import org.gatun.tensor.DType;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/**
 * Writes a loop over lines of elements that each have an index. It takes the array that {@link MachineIndexer} describes,
 * and returns the first index that is outside its axis, or else 0.
 */
final class IndexLoopWriter {
    /** Three words describe each of the table, the partner and the indices: the address, a step, and a line's step. */
    static final int WORDS = 3;

    // The other arguments, in the registers that they arrive in.
    private static final int COUNT = CodeWriter.RSI;
    private static final int LINES = CodeWriter.RDX;
    private static final int LENGTH = CodeWriter.RCX;
    private static final int STRIDE = CodeWriter.R8;

    private static final int[] POINTERS = {CodeWriter.R9, CodeWriter.R10, CodeWriter.R11};
    private static final int[] STEPS = {CodeWriter.R12, CodeWriter.R13, CodeWriter.R14};
    private static final int INDEX = CodeWriter.RAX;
    private static final int LEFT = CodeWriter.RBX;
    private static final int WORD = CodeWriter.R15;

    private final CodeWriter code = new CodeWriter(CodeWriter.YMM);

    private static Address word(int operand, int number) {
        return Address.of(CodeWriter.RDI, Long.BYTES * (WORDS * operand + number));
    }

    /** Returns the function, which without an {@code access} only checks the indices. */
    long[] write(Indexing.@Nullable Access access, DType dtype, boolean wideIndices) {
        for (int operand = 0; operand < POINTERS.length; operand++) {
            code.op(CodeWriter.MOV, STEPS[operand], word(operand, 1));
        }
        int line = code.here();
        for (int operand = 0; operand < POINTERS.length; operand++) {
            code.op(CodeWriter.MOV, POINTERS[operand], word(operand, 0));
            code.op(CodeWriter.MOV, WORD, word(operand, 2));
            code.op(CodeWriter.ADD_TO, WORD, word(operand, 0));
        }
        code.op(CodeWriter.MOV, LEFT, COUNT);
        int top = code.alignedHere();
        code.op(wideIndices ? CodeWriter.MOV : CodeWriter.MOVSXD, INDEX, Address.of(POINTERS[2], 0));
        code.op(CodeWriter.CMP, INDEX, LENGTH);
        int unusual = code.jumpAhead(CodeWriter.NOT_BELOW);
        int inside = code.here();
        if (access != null) {
            code.op(CodeWriter.IMUL, INDEX, STRIDE);
            access(access, dtype, Address.indexed(POINTERS[0], INDEX, 1), Address.of(POINTERS[1], 0));
        }
        for (int operand = access == null ? 2 : 0; operand < POINTERS.length; operand++) {
            code.op(CodeWriter.ADD, POINTERS[operand], STEPS[operand]);
        }
        code.add(LEFT, -1);
        code.jumpBack(CodeWriter.GREATER, top);
        code.add(LINES, -1);
        code.jumpBack(CodeWriter.GREATER, line);
        code.set(INDEX, 0);
        int done = code.jumpAhead(CodeWriter.ALWAYS);
        // A negative index counts from the end.
        code.land(unusual);
        code.op(CodeWriter.ADD, INDEX, LENGTH);
        code.op(CodeWriter.CMP, INDEX, LENGTH);
        code.jumpBack(CodeWriter.BELOW, inside);
        code.op(CodeWriter.SUB, INDEX, LENGTH);
        code.land(done);
        return code.finish();
    }

    private void access(Indexing.Access access, DType dtype, Address element, Address partner) {
        int size = dtype.byteSize();
        boolean reads = access == Indexing.Access.READ;
        if (access != Indexing.Access.ADD) {
            for (int at = 0; at < size; at += Long.BYTES) {
                code.load(WORD, (reads ? element : partner).plus(at), Math.min(size, Long.BYTES));
                code.store((reads ? partner : element).plus(at), WORD, Math.min(size, Long.BYTES));
            }
        } else if (dtype.isInteger()) {
            code.load(WORD, partner, size);
            code.addTo(element, WORD, size);
        } else {
            BasicBlock block = new BasicBlock(code, 0);
            Avx load = size == Float.BYTES ? Avx.LOADSS : size == Double.BYTES ? Avx.LOADSD : Avx.MOVUPS;
            Operand sum = block.op(
                    dtype.realType() == DType.FLOAT32 ? Avx.ADDPS : Avx.ADDPD,
                    CodeWriter.XMM,
                    block.op(load, CodeWriter.XMM, Operand.at(element)),
                    block.op(load, CodeWriter.XMM, Operand.at(partner)));
            block.store(
                    size == Float.BYTES ? Avx.STORESS : size == Double.BYTES ? Avx.STORESD : Avx.STOREUPS,
                    CodeWriter.XMM,
                    element,
                    sum);
            block.write();
        }
    }
}
