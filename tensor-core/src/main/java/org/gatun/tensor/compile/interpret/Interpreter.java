package org.gatun.tensor.compile.interpret;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.compile.emit.Routine;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;

/**
 * Runs a stage a tile at a time: streams are copied into Java arrays, and each node is one call of a shared loop. It
 * gives the bits that the emitted loops give, and is fast from the first call because it needs no code of its own. The
 * exception is a stage with a node that no shared loop does, such as a call: one loop over the tiles is emitted for it.
 */
public class Interpreter implements Routine {
    /** A call of a tile loop takes about this many nanoseconds, and as long again for so many elements. */
    private static final int NANOS_PER_CALL = 16;

    private static final int ELEMENTS_PER_CALL = 64;

    final int tile;
    private final int[] used;
    private final int[] spread;
    private final Instruction[] invariants;
    private final Instruction[] steps;
    private final int weight;

    Interpreter(Stage stage, Assembler assembler, Instruction[] steps) {
        boolean interleaved = false;
        for (Node node : stage.body().perElement()) {
            interleaved |= node.prim == Prim.LOAD && !node.cell().isPacked();
        }
        for (Body.Store store : stage.body().stores()) {
            interleaved |= !store.cell().isPacked();
        }
        this.tile = interleaved ? Registers.TILE / 2 : Registers.TILE;
        this.steps = steps;
        this.invariants = assembler.invariants();
        this.spread = assembler.spreadRegisters();
        this.used = assembler.usedRegisters();
        this.weight = Math.max(steps.length, stage.cost());
    }

    public static Interpreter of(Stage stage) {
        Assembler assembler = new Assembler(stage);
        Body.Fold fold = stage.body().fold();
        if (fold != null) {
            boolean sums = fold.order() == Body.Order.SUM || fold.order() == Body.Order.COMPENSATED_SUM;
            return sums ? SumInterpreter.of(stage, fold, assembler) : FoldInterpreter.of(stage, fold, assembler);
        }
        List<Node> values = new ArrayList<>();
        for (Body.Store store : stage.body().stores()) {
            values.add(store.value());
        }
        assembler.store(stage.body().stores(), compute(stage, assembler, values));
        return new Interpreter(stage, assembler, assembler.takeSteps());
    }

    static int[] compute(Stage stage, Assembler assembler, List<Node> roots) {
        return Assembler.hasPrimitives(stage) ? assembler.compute(roots) : assembler.computeFused(roots, null);
    }

    /** Returns roughly how long a run of so many elements takes. */
    public final long nanos(int count) {
        return NANOS_PER_CALL
                * ((long) weight * (count + ELEMENTS_PER_CALL) / ELEMENTS_PER_CALL + invariants.length + 2);
    }

    /** Returns whether some of its loops are probably not optimised yet. */
    public boolean isCold() {
        for (Instruction step : steps) {
            if (step.primitive() != null && step.primitive().isCold()) {
                return true;
            }
        }
        return false;
    }

    /** Returns this thread's registers, with the invariants in place for a run of so many elements. */
    final Object[] begin(long[] args, int count) {
        Object[] registers = Registers.with(used);
        Instruction.run(invariants, registers, args, 0, 1);
        for (int register : spread) {
            Registers.spread(registers[register], Math.min(count, tile));
        }
        return registers;
    }

    final void step(Object[] registers, long[] args, int first, int n) {
        Instruction.run(steps, registers, args, first, n);
    }

    @Override
    public int run(long[] args, int from, int count) {
        Object[] registers = begin(args, count - from);
        for (int first = from; first < count; first += tile) {
            step(registers, args, first, Math.min(tile, count - first));
        }
        return count;
    }
}
