package org.gatun.tensor.compile.x86;

import java.util.List;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/** Chooses the instructions of a {@link NarrowForm} at one place in its streams. */
final class NarrowSelector {
    private final NarrowForm form;
    private final Lanes lanes;
    private final StreamRegisters streams;
    private final int ahead;
    private final Selector prologue;
    private final @Nullable Operand[] values;
    private final boolean bytes;

    NarrowSelector(NarrowForm form, Lanes lanes, StreamRegisters streams, int ahead, Selector prologue) {
        this.form = form;
        this.lanes = lanes;
        this.streams = streams;
        this.ahead = ahead;
        this.prologue = prologue;
        this.values = new Operand[form.stage.body().builder().size()];
        this.bytes = form.bytes == 1;
    }

    void store(List<Body.Store> stores) {
        for (Body.Store store : stores) {
            var _ = value(store.value());
        }
        for (Body.Store store : stores) {
            Operand value = value(store.value());
            if (store.cell().bytes < form.bytes) {
                Operand low = op(Avx.PAND, value, constant(0xff));
                value = lanes.block().op(Avx.PERMQ, CodeWriter.YMM, op(Avx.PACKUSWB, low, low), 0x08);
            }
            lanes.block()
                    .store(
                            Avx.STOREUPS,
                            form.lanes() * store.cell().bytes,
                            streams.element(store.slot(), store.cell(), ahead),
                            value);
        }
    }

    Operand value(Node node) {
        Operand known = values[node.id];
        if (known == null) {
            known = node.prim == Prim.CONSTANT
                    ? constant(node.kind == Kind.MASK ? -node.number : node.number)
                    : form.stage.invariant().get(node.id)
                            ? op(bytes ? Avx.PBROADCASTB : Avx.PBROADCASTW, prologue.keep(node))
                            : compute(node);
            values[node.id] = known;
        }
        return known;
    }

    private Operand compute(Node node) {
        if (node.prim == Prim.LOAD) {
            return op(
                    node.cell().bytes < form.bytes ? Avx.PMOVSXBW : Avx.MOVUPS,
                    Operand.at(streams.element((int) node.number, node.cell(), ahead)));
        }
        if (node.prim == Prim.SHR) {
            Operand low = value(node.arg(0).arg(0));
            return NarrowForm.wrappedBits(node) == Byte.SIZE * form.bytes
                    ? low
                    : shift(Avx.PSRAW, shift(Avx.PSLLW, low));
        }
        Operand a = value(node.arg(0));
        Operand b = value(node.arg(node.arity() - 1));
        boolean signed = form.areSigned(node.arg(0), node.arg(node.arity() - 1));
        return switch (node.prim) {
            case ADD -> op(bytes ? Avx.PADDB : Avx.PADDW, a, b);
            case SUB -> op(bytes ? Avx.PSUBB : Avx.PSUBW, a, b);
            case MUL -> bytes ? multiplyBytes(a, b) : op(Avx.PMULLW, a, b);
            case AND -> NarrowForm.isConstant(node.arg(1), bytes ? 0xff : 0xffff) ? a : op(Avx.PAND, a, b);
            case OR -> op(Avx.POR, a, b);
            case XOR -> op(Avx.PXOR, a, b);
            case NOT -> not(a);
            case MIN, MAX -> op(extreme(node.prim, signed), a, b);
            case EQ -> equal(a, b);
            case NE -> not(equal(a, b));
            case LT -> signed ? op(bytes ? Avx.PCMPGTB : Avx.PCMPGTW, b, a) : not(notAbove(b, a, false));
            case LE -> notAbove(a, b, signed);
            case SELECT ->
                NarrowForm.isConstant(node.arg(2), 0)
                        ? op(Avx.PAND, a, value(node.arg(1)))
                        : lanes.block().op(Avx.PBLENDVB, CodeWriter.YMM, b, value(node.arg(1)), a);
            default -> throw new IllegalStateException(node.prim + " has no narrow form");
        };
    }

    private Avx extreme(Prim prim, boolean signed) {
        if (prim == Prim.MIN) {
            return signed ? (bytes ? Avx.PMINSB : Avx.PMINSW) : bytes ? Avx.PMINUB : Avx.PMINUW;
        }
        return signed ? (bytes ? Avx.PMAXSB : Avx.PMAXSW) : bytes ? Avx.PMAXUB : Avx.PMAXUW;
    }

    /** Returns eight integers of 32 bits that have the same extreme as two vectors. */
    Operand extremes(Prim prim, boolean signed, Operand a, Operand b) {
        Avx op = extreme(prim, signed);
        Operand all = op(op, a, b);
        Operand half = op(op, all, lanes.swapHalves(all));
        return bytes
                ? op(
                        signed ? Avx.PMOVSXBD : Avx.PMOVZXBD,
                        op(op, half, lanes.block().op(Avx.PSHUFD, CodeWriter.YMM, half, 0x4e)))
                : op(signed ? Avx.PMOVSXWD : Avx.PMOVZXWD, half);
    }

    /** Returns four integers of 64 bits that add up to the sum of bytes, or to the count of a mask. */
    Operand sums(Node term, boolean signed) {
        if (term.kind == Kind.MASK) {
            return op(Avx.PSADBW, op(Avx.PAND, value(term), constant(1)), constant(0));
        }
        if (!signed) {
            return op(Avx.PSADBW, value(term), constant(0));
        }
        Operand raised = op(Avx.PSADBW, op(Avx.PXOR, value(term), constant(0x80)), constant(0));
        return op(Avx.PSUBQ, raised, lanes.bits(Kind.I64, Long.BYTES * 0x80));
    }

    /** Multiplies the even and the odd bytes as words. */
    private Operand multiplyBytes(Operand a, Operand b) {
        Operand evens = lanes.bits(Kind.I32, 0x00ff_00ff);
        Operand odd = op(Avx.PMULLW, shift(Avx.PSRLW, a), op(Avx.PANDN, evens, b));
        return op(Avx.POR, op(Avx.PAND, op(Avx.PMULLW, a, b), evens), odd);
    }

    private Operand notAbove(Operand a, Operand b, boolean signed) {
        return equal(op(extreme(Prim.MIN, signed), a, b), a);
    }

    private Operand equal(Operand a, Operand b) {
        return op(bytes ? Avx.PCMPEQB : Avx.PCMPEQW, a, b);
    }

    private Operand not(Operand a) {
        return op(Avx.PXOR, a, constant(-1));
    }

    private Operand constant(long value) {
        return lanes.bits(Kind.I32, bytes ? (value & 0xff) * 0x0101_0101 : (value & 0xffff) * 0x1_0001);
    }

    private Operand shift(Avx op, Operand a) {
        return lanes.block().op(op, CodeWriter.YMM, a, Byte.SIZE);
    }

    private Operand op(Avx op, Operand a) {
        return lanes.block().op(op, CodeWriter.YMM, a);
    }

    private Operand op(Avx op, Operand a, Operand b) {
        return lanes.block().op(op, CodeWriter.YMM, a, b);
    }
}
