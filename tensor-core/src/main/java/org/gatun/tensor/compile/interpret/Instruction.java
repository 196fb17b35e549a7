package org.gatun.tensor.compile.interpret;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One step of the interpreter, over a tile.
 *
 * @param at the register that is written, and then those that are read
 * @param number a constant's bits, or the slot of an argument
 * @param bytes the size of an element that is copied
 */
record Instruction(Action action, int[] at, @Nullable Primitive primitive, long number, int bytes) {
    enum Action {
        APPLY,
        CONSTANT,
        PARAMETER,
        POSITION,
        LOAD,
        STORE,
        COPY
    }

    static Instruction apply(Primitive primitive, int... at) {
        return new Instruction(Action.APPLY, at, primitive, 0, 0);
    }

    static Instruction of(Action action, long number, int bytes, int... at) {
        return new Instruction(action, at, null, number, bytes);
    }

    /** Runs instructions on {@code n} elements, the first of which has that index in the streams. */
    static void run(Instruction[] instructions, Object[] registers, long[] args, long first, int n) {
        for (Instruction instruction : instructions) {
            instruction.run(registers, args, first, n);
        }
    }

    private void run(Object[] registers, long[] args, long first, long n) {
        switch (action) {
            case APPLY -> Objects.requireNonNull(primitive).apply(registers, at, (int) n);
            case CONSTANT -> Registers.set(registers[at[0]], number);
            case PARAMETER -> Registers.set(registers[at[0]], args[(int) number]);
            case POSITION -> count((int[]) registers[at[0]], (int) first, (int) n);
            case LOAD -> Registers.read(args[(int) number] + first * bytes, registers, at[0], n * bytes);
            case STORE -> Registers.write(registers, at[0], args[(int) number] + first * bytes, n * bytes);
            case COPY -> Registers.copyBits(registers, at[1], at[0], n * bytes);
        }
    }

    private static void count(int[] positions, int first, int n) {
        for (int i = 0; i < n; i++) {
            positions[i] = first + i;
        }
    }
}
