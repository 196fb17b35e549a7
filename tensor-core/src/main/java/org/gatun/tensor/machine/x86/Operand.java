package org.gatun.tensor.machine.x86;

import org.jspecify.annotations.Nullable;

/** A vector in a {@link BasicBlock}: in a register, in memory or both. */
public final class Operand {
    static final int NONE = -1;

    /** Whether it keeps its register from one block to the next. */
    final boolean fixed;

    int register;

    @Nullable
    Address home;

    /** The last step that reads it, in the block that is being written. */
    int lastUse = NONE;

    Operand(int register, @Nullable Address home) {
        this.fixed = register != NONE;
        this.register = register;
        this.home = home;
    }

    public static Operand at(Address home) {
        return new Operand(NONE, home);
    }

    /** Returns one of the registers that blocks have been told to leave alone. */
    public static Operand fixed(int number) {
        return new Operand(BasicBlock.REGISTERS - 1 - number, null);
    }
}
