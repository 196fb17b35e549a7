package org.gatun.tensor.compile.interpret;

import java.util.List;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;

/**
 * Interprets a fold that is no sum of floats. Where the order is free, each element of a tile has a state of its own,
 * and those are merged in halves at the end. A sequential fold hands its state from each element to the next.
 */
final class FoldInterpreter extends Interpreter {
    private final Body.Fold fold;
    private final Parts parts;
    private final Instruction[] merge;

    /** The registers of each part of the state, for the roles that it has. */
    private record Parts(int[] state, int[] other, int[] identity, int[] next, int[] merged) {}

    private FoldInterpreter(
            Stage stage, Body.Fold fold, Assembler assembler, Instruction[] steps, Instruction[] merge, Parts parts) {
        super(stage, assembler, steps);
        this.fold = fold;
        this.merge = merge;
        this.parts = parts;
    }

    static Interpreter of(Stage stage, Body.Fold fold, Assembler assembler) {
        int[] state = reserve(assembler, fold.identity());
        assembler.bind(Prim.STATE, fold.next(), state);
        if (fold.order() == Body.Order.SEQUENTIAL) {
            assembler.computeFused(fold.next(), state);
            Parts parts = new Parts(state, state, state, state, state);
            return new FoldInterpreter(stage, fold, assembler, assembler.takeSteps(), new Instruction[0], parts);
        }
        int[] other = reserve(assembler, fold.identity());
        int[] identity = assembler.compute(fold.identity());
        int[] next = compute(stage, assembler, fold.next());
        Instruction[] steps = assembler.takeSteps();
        assembler.bind(Prim.STATE, fold.merged(), state);
        assembler.bind(Prim.OTHER_STATE, fold.merged(), other);
        Parts parts = new Parts(state, other, identity, next, assembler.compute(fold.merged()));
        return new FoldInterpreter(stage, fold, assembler, steps, assembler.takeSteps(), parts);
    }

    private static int[] reserve(Assembler assembler, List<Node> parts) {
        int[] registers = new int[parts.size()];
        for (int part = 0; part < registers.length; part++) {
            registers[part] = assembler.reserve(Cell.of(parts.get(part).kind));
        }
        return registers;
    }

    @Override
    public int run(long[] args, int from, int count) {
        Object[] registers = begin(args, count - from);
        boolean sequential = fold.order() == Body.Order.SEQUENTIAL;
        int width = sequential ? 1 : Math.min(tile, count - from);
        copy(registers, parts.identity, 0, parts.state, width);
        for (int part = 0; part < parts.state.length; part++) {
            Registers.read(args[fold.slots().get(part)], registers, parts.state[part], bytesOf(part));
        }
        for (int first = from; first < count; first += tile) {
            int n = Math.min(tile, count - first);
            step(registers, args, first, n);
            copy(registers, parts.next, sequential ? n : 0, parts.state, sequential ? 1 : n);
        }
        for (; width > 1; width -= width / 2) {
            copy(registers, parts.state, width - width / 2, parts.other, width / 2);
            Instruction.run(merge, registers, args, 0, width / 2);
            copy(registers, parts.merged, 0, parts.state, width / 2);
        }
        for (int part = 0; part < parts.state.length; part++) {
            Registers.write(registers, parts.state[part], args[fold.slots().get(part)], bytesOf(part));
        }
        return count;
    }

    private int bytesOf(int part) {
        return fold.identity().get(part).kind.bytes();
    }

    private static void copy(Object[] registers, int[] from, int first, int[] to, int n) {
        for (int part = 0; part < to.length; part++) {
            System.arraycopy(registers[from[part]], first, registers[to[part]], 0, n);
        }
    }
}
