package org.gatun.tensor.machine.x86;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Straight-line vector code on as many values as it likes. Writing it assigns the registers: when they run out, the
 * value that is needed last goes to the stack. An instruction is {@code wide} if it works on 256 bits rather than 128.
 */
public final class BasicBlock {
    static final int REGISTERS = 16;

    /** So many registers may be fixed, which leaves enough for any one instruction. */
    public static final int MOST_FIXED = REGISTERS - 4;

    /** The {@code second} source may be in memory. The {@code third} is a blend's mask, or what an FMA overwrites. */
    private record Step(
            Avx op,
            boolean wide,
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

    public Operand op(Avx op, boolean wide, Operand source) {
        return add(op, wide, null, source, null, CodeWriter.NO_IMMEDIATE);
    }

    public Operand op(Avx op, boolean wide, Operand source, int immediate) {
        return add(op, wide, null, source, null, immediate);
    }

    public Operand op(Avx op, boolean wide, Operand first, Operand second) {
        return add(op, wide, first, second, null, CodeWriter.NO_IMMEDIATE);
    }

    public Operand op(Avx op, boolean wide, Operand first, Operand second, int immediate) {
        return add(op, wide, first, second, null, immediate);
    }

    /** Adds a blend of two sources by a third, or {@code third * first + second}. */
    public Operand op(Avx op, boolean wide, Operand first, Operand second, Operand third) {
        return add(op, wide, first, second, third, CodeWriter.NO_IMMEDIATE);
    }

    private Operand add(
            Avx op, boolean wide, @Nullable Operand first, Operand second, @Nullable Operand third, int immediate) {
        Operand result = new Operand(Operand.NONE, null);
        steps.add(new Step(op, wide, result, first, second, third, immediate));
        return result;
    }

    public void store(Avx op, boolean wide, Address to, Operand value) {
        store(op, wide, to, value, CodeWriter.NO_IMMEDIATE);
    }

    public void store(Avx op, boolean wide, Address to, Operand value, int immediate) {
        steps.add(new Step(op, wide, null, value, Operand.at(to), null, immediate));
    }

    /** Overwrites a variable, which is a fixed register or has a place in memory. */
    public void assign(Operand variable, Operand value) {
        if (variable.fixed) {
            steps.add(new Step(Avx.MOVUPS, true, variable, null, value, null, CodeWriter.NO_IMMEDIATE));
        } else {
            store(Avx.STOREUPS, true, Objects.requireNonNull(variable.home), value);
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
        dropUnreadAfter(steps.size());
    }

    private void write(Step step, int at) {
        int first = step.first == null ? 0 : fetch(step.first, at);
        int third = step.third == null ? 0 : fetch(step.third, at);
        int second = step.op.digit < 0 ? step.second.register : fetch(step.second, at);
        Operand result = step.result;
        if (result == null) {
            code.vector(step.op, step.wide, first, 0, Objects.requireNonNull(step.second.home), step.immediate);
            dropUnreadAfter(at);
            return;
        }
        boolean overwrites = step.third != null && step.op != Avx.BLENDVPS;
        int target = result.register;
        if (overwrites && step.third != null && !step.third.fixed && step.third.lastUse == at) {
            target = third;
        } else if (overwrites) {
            target = free(at);
            code.vector(Avx.MOVUPS, true, target, 0, third, CodeWriter.NO_IMMEDIATE);
        }
        dropUnreadAfter(at);
        target = target == Operand.NONE ? free(at) : target;
        int immediate = step.op == Avx.BLENDVPS ? third << 4 : step.immediate;
        if (step.op.digit >= 0) {
            code.vector(step.op, step.wide, step.op.digit, target, second, immediate);
        } else if (second != Operand.NONE) {
            code.vector(step.op, step.wide, target, first, second, immediate);
        } else {
            code.vector(step.op, step.wide, target, first, Objects.requireNonNull(step.second.home), immediate);
        }
        if (!result.fixed) {
            result.register = target;
            held[target] = result;
        }
    }

    private int fetch(Operand operand, int at) {
        if (operand.register == Operand.NONE) {
            operand.register = free(at);
            held[operand.register] = operand;
            code.vector(
                    Avx.MOVUPS,
                    true,
                    operand.register,
                    0,
                    Objects.requireNonNull(operand.home),
                    CodeWriter.NO_IMMEDIATE);
        }
        return operand.register;
    }

    private void dropUnreadAfter(int at) {
        for (int register = 0; register < held.length; register++) {
            Operand operand = held[register];
            if (operand != null && operand.lastUse <= at) {
                operand.register = Operand.NONE;
                held[register] = null;
            }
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
            code.vector(Avx.STOREUPS, true, chosen, 0, evicted.home, CodeWriter.NO_IMMEDIATE);
        }
        evicted.register = Operand.NONE;
        held[chosen] = null;
        return chosen;
    }
}
