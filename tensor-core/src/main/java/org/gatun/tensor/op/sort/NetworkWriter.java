package org.gatun.tensor.op.sort;

import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;

/** Writes {@link SortLoops#sortLeaves} as a bitonic network in registers. The lanes past a row's end hold the largest word. */
final class NetworkWriter {
    // The arguments, in the registers that they arrive in.
    private static final int WORDS = CodeWriter.RSI;
    private static final int RESULT = CodeWriter.RCX;
    private static final int ROWS = CodeWriter.R8;
    private static final int ROW_BYTES = CodeWriter.R9;

    private final CodeWriter code;
    private final BasicBlock block;
    private final boolean wide;
    private final int width;
    private final int lanes;
    private final Operand rowBytes = Operand.fixed(0);

    NetworkWriter(int size, int width) {
        this.code = new CodeWriter(width);
        this.block = new BasicBlock(code, 1);
        this.wide = size == Long.BYTES;
        this.width = width;
        this.lanes = width / size;
    }

    /** Returns the function for rows that reach into the second half of so many vectors. */
    long[] write(int count) {
        Address length = code.local();
        code.store(length, ROW_BYTES, Integer.BYTES);
        BasicBlock start = new BasicBlock(code, 1);
        start.assign(rowBytes, start.op(Avx.BROADCASTSS, width, Operand.at(length)));
        start.write();
        Operand[] vectors = new Operand[count];
        for (int i = 0; i < count; i++) vectors[i] = load(i * width, i < count / 2);
        for (int run = 2; run <= count * lanes; run *= 2) {
            exchange(vectors, run - 1);
            for (int distance = run / 4; distance > 0; distance /= 2) exchange(vectors, distance);
        }
        for (int i = 0; i < count; i++) store(vectors[i], i * width, i < count / 2);
        int row = code.here();
        block.write();
        code.op(CodeWriter.ADD, WORDS, ROW_BYTES);
        code.op(CodeWriter.ADD, RESULT, ROW_BYTES);
        code.add(ROWS, -1);
        code.jumpBack(CodeWriter.GREATER, row);
        return code.finish();
    }

    /** Marks the part of a vector that lies in the row. AVX-512 leaves the same marks in {@link CodeWriter#COMPARED}. */
    private Operand inRow(int offset) {
        int[] offsets = new int[width / Integer.BYTES];
        for (int i = 0; i < offsets.length; i++) offsets[i] = offset + i * Integer.BYTES;
        return block.op(Avx.PCMPGTD, width, rowBytes, Operand.at(code.constant(offsets)));
    }

    private Operand load(int offset, boolean whole) {
        Address place = Address.of(WORDS, offset);
        if (whole) return block.op(Avx.MOVUPS, width, Operand.at(place));
        Operand present = inRow(offset);
        Operand words = width == CodeWriter.ZMM
                ? block.op(Avx.MOVUPS, width, Operand.at(place.masked(CodeWriter.COMPARED)))
                : block.op(Avx.MASKMOVPS, width, present, Operand.at(place));
        return block.select(
                width, present, words, Operand.at(code.constant(wide ? Long.MAX_VALUE : 0x7fff_ffff_7fff_ffffL)));
    }

    private void store(Operand words, int offset, boolean whole) {
        Address place = Address.of(RESULT, offset);
        if (whole) {
            block.store(Avx.STOREUPS, width, place, words);
        } else if (width == CodeWriter.ZMM) {
            var _ = inRow(offset);
            block.store(Avx.STOREUPS, width, place.masked(CodeWriter.COMPARED), words);
        } else {
            block.storeSome(place, words, inRow(offset));
        }
    }

    /** Orders each word with the one whose number differs in the given bits. */
    private void exchange(Operand[] vectors, int bits) {
        int[] partners = new int[width / Integer.BYTES];
        int[] upper = new int[partners.length];
        int inLanes = bits % lanes * (wide ? 2 : 1);
        for (int i = 0; i < partners.length; i++) {
            partners[i] = i ^ inLanes;
            upper[i] = partners[i] < i ? -1 : 0;
        }
        Operand order = Operand.at(code.constant(partners));
        Operand isUpper = Operand.at(code.constant(upper));
        for (int low = 0; low < vectors.length; low++) {
            int high = low ^ (bits / lanes);
            if (high < low) continue;
            Operand[] pair = ordered(
                    vectors[low], inLanes == 0 ? vectors[high] : block.op(Avx.PERMD, width, order, vectors[high]));
            if (high == low) {
                vectors[low] = block.select(width, isUpper, pair[1], pair[0]);
            } else {
                vectors[low] = pair[0];
                vectors[high] = inLanes == 0 ? pair[1] : block.op(Avx.PERMD, width, order, pair[1]);
            }
        }
    }

    private Operand[] ordered(Operand a, Operand b) {
        if (wide && width == CodeWriter.YMM) {
            Operand descends = block.op(Avx.PCMPGTQ, width, a, b);
            return new Operand[] {block.select(width, descends, b, a), block.select(width, descends, a, b)};
        }
        return new Operand[] {
            block.op(wide ? Avx.PMINSQ : Avx.PMINSD, width, a, b), block.op(wide ? Avx.PMAXSQ : Avx.PMAXSD, width, a, b)
        };
    }
}
