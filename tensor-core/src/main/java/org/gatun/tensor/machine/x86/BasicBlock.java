package org.gatun.tensor.machine.x86;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Straight-line vector code on as many values as it likes. Writing it assigns the registers: when they run out, the
 * value that is needed last goes to the stack. The {@code width} of an instruction is 16, 32 or 64 bytes.
 */
public final class BasicBlock {
    static final int REGISTERS = 16;

    /** So many registers may be fixed, which leaves enough for any one instruction. */
    public static final int MOST_FIXED = REGISTERS - 4;

    /** The {@code second} source may be in memory. The {@code third} is a blend's mask, or what an FMA overwrites. */
    private record Step(
            Avx op,
            int width,
            @Nullable Operand result,
            @Nullable Operand first,
            Operand second,
            @Nullable Operand third,
            int immediate) {
        @SuppressWarnings("ReferenceEquality")
        boolean reads(Operand operand) {
            return operand == first || operand == second || operand == third;
        }
    }

    private final CodeWriter code;
    private final List<Step> steps = new ArrayList<>();
    private final @Nullable Operand[] held;

    /** Starts a block that leaves so many {@linkplain Operand#fixed fixed} registers alone. */
    public BasicBlock(CodeWriter code, int fixed) {
        this.code = code;
        this.held = new Operand[REGISTERS - fixed];
    }

    public Operand op(Avx op, int width, Operand source) {
        return add(op, width, null, source, null, CodeWriter.NO_IMMEDIATE);
    }

    public Operand op(Avx op, int width, Operand source, int immediate) {
        return add(op, width, null, source, null, immediate);
    }

    public Operand op(Avx op, int width, Operand first, Operand second) {
        return add(op, width, first, second, null, CodeWriter.NO_IMMEDIATE);
    }

    public Operand op(Avx op, int width, Operand first, Operand second, int immediate) {
        return add(op, width, first, second, null, immediate);
    }

    /** Adds a blend of two sources by a third, or {@code third * first + second}, or a permutation by the third. */
    public Operand op(Avx op, int width, Operand first, Operand second, Operand third) {
        return add(op, width, first, second, third, CodeWriter.NO_IMMEDIATE);
    }

    /** Adds the choice, bit by bit, of one of two sources by a mask. */
    public Operand select(int width, Operand mask, Operand ifSet, Operand otherwise) {
        return width == CodeWriter.ZMM
                ? add(Avx.PTERNLOGD, width, ifSet, otherwise, mask, 0xca)
                : op(Avx.BLENDVPS, width, otherwise, ifSet, mask);
    }

    /** Ends the function if a {@code test} finds a bit set. One of AVX-512 looks at the lanes of a mask register. */
    public void leaveIfAny(Avx test, int width, Operand value, int mask) {
        steps.add(new Step(test, width, null, value, value, null, mask));
    }

    private Operand add(
            Avx op, int width, @Nullable Operand first, Operand second, @Nullable Operand third, int immediate) {
        Operand result = new Operand(Operand.NONE, null);
        steps.add(new Step(op, width, result, first, second, third, immediate));
        return result;
    }

    public void store(Avx op, int width, Address to, Operand value) {
        store(op, width, to, value, CodeWriter.NO_IMMEDIATE);
    }

    public void store(Avx op, int width, Address to, Operand value, int immediate) {
        steps.add(new Step(op, width, null, value, Operand.at(to), null, immediate));
    }

    /** Stores the lanes of 32 bits that a vector of AVX2 marks. */
    public void storeSome(Address to, Operand value, Operand mask) {
        steps.add(
                new Step(Avx.MASKSTOREPS, CodeWriter.YMM, null, value, Operand.at(to), mask, CodeWriter.NO_IMMEDIATE));
    }

    /** Sets a general register to the top bits of the bytes of a vector of AVX2. */
    public void gatherSigns(int register, Operand value) {
        steps.add(new Step(Avx.PMOVMSKB, CodeWriter.YMM, null, value, value, null, register));
    }

    /** Overwrites a variable, which is a fixed register or has a place in memory. */
    public void assign(Operand variable, Operand value) {
        if (variable.fixed) {
            steps.add(new Step(Avx.MOVUPS, code.vectorBytes, variable, null, value, null, CodeWriter.NO_IMMEDIATE));
        } else {
            store(Avx.STOREUPS, code.vectorBytes, Objects.requireNonNull(variable.home), value);
        }
    }

    /** Encodes the steps. Afterwards only what has a place in memory or a fixed register is left. */
    public void write() {
        for (int at = 0; at < steps.size(); at++) {
            Step step = steps.get(at);
            for (Operand source : new @Nullable Operand[] {step.first, step.second, step.third}) {
                if (source != null) {
                    source.lastUse = at;
                }
            }
        }
        for (int at = 0; at < steps.size(); at++) {
            write(steps.get(at), at);
        }
    }

    private void write(Step step, int at) {
        int first = step.first == null ? 0 : fetch(step.first, at);
        int third = step.third == null ? 0 : fetch(step.third, at);
        int second = step.op.digit < 0 ? step.second.register : fetch(step.second, at);
        Operand result = step.result;
        if (result == null) {
            if (step.op == Avx.PTEST || step.op == Avx.PTESTMD || step.op == Avx.PTESTMQ) {
                code.leaveIfAny(step.op, step.width, first, step.immediate);
            } else if (step.op == Avx.PMOVMSKB) {
                code.vector(step.op, step.width, step.immediate, 0, first, CodeWriter.NO_IMMEDIATE);
            } else {
                code.vector(
                        step.op, step.width, first, third, Objects.requireNonNull(step.second.home), step.immediate);
            }
            dropSources(step, at);
            return;
        }
        boolean overwrites = step.third != null && !step.op.blends();
        int target = result.register;
        if (overwrites && step.third != null && !step.third.fixed && step.third.lastUse == at) {
            target = third;
        } else if (overwrites) {
            target = free(at);
            code.vector(Avx.MOVUPS, code.vectorBytes, target, 0, third, CodeWriter.NO_IMMEDIATE);
        }
        dropSources(step, at);
        target = target == Operand.NONE ? free(at) : target;
        int immediate = step.op.blends() ? third << 4 : step.immediate;
        if (step.op.digit >= 0) {
            code.vector(step.op, step.width, step.op.digit, target, second, immediate);
        } else if (second != Operand.NONE) {
            code.vector(step.op, step.width, target, first, second, immediate);
        } else {
            code.vector(step.op, step.width, target, first, Objects.requireNonNull(step.second.home), immediate);
        }
        if (!result.fixed) {
            result.register = target;
            held[target] = result;
            drop(result, at);
        }
    }

    private int fetch(Operand operand, int at) {
        if (operand.register == Operand.NONE) {
            operand.register = free(at);
            held[operand.register] = operand;
            code.vector(
                    Avx.MOVUPS,
                    code.vectorBytes,
                    operand.register,
                    0,
                    Objects.requireNonNull(operand.home),
                    CodeWriter.NO_IMMEDIATE);
        }
        return operand.register;
    }

    private void dropSources(Step step, int at) {
        drop(step.first, at);
        drop(step.second, at);
        drop(step.third, at);
    }

    /** Frees the register of an operand that no later step reads. */
    private void drop(@Nullable Operand operand, int at) {
        if (operand != null && operand.lastUse <= at && !operand.fixed && operand.register != Operand.NONE) {
            held[operand.register] = null;
            operand.register = Operand.NONE;
        }
    }

    /** Returns an empty register, emptying one that this step does not read if need be. */
    private int free(int at) {
        for (int register = 0; register < held.length; register++) {
            if (held[register] == null) {
                return register;
            }
        }
        int chosen = 0;
        for (int register = 0, furthest = -1; register < held.length; register++) {
            int next = at;
            while (next < steps.size() && !steps.get(next).reads(Objects.requireNonNull(held[register]))) {
                next++;
            }
            chosen = next > furthest ? register : chosen;
            furthest = Math.max(next, furthest);
        }
        Operand evicted = Objects.requireNonNull(held[chosen]);
        if (evicted.home == null) {
            evicted.home = code.local();
            code.vector(Avx.STOREUPS, code.vectorBytes, chosen, 0, evicted.home, CodeWriter.NO_IMMEDIATE);
        }
        evicted.register = Operand.NONE;
        held[chosen] = null;
        return chosen;
    }
}
