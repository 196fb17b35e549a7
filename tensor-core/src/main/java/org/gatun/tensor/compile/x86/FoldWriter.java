package org.gatun.tensor.compile.x86;

import java.util.List;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.FoldShape;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/** Lays out a fold: states in lanes, their merge into the state in memory, and then the last elements one by one. */
final class FoldWriter {
    private final Stage stage;
    private final Body.Fold fold;
    private final LoopWriter loops;
    private final int parts;
    private final boolean anyOrder;
    private final Operand[][] states;
    private final @Nullable NarrowForm narrow;

    // The blocks, in the order in which they run.
    private final Lanes start;
    private final Lanes narrowTurn;
    private final Lanes turn;
    private final Lanes shortTurn;
    private final Lanes merge;
    private final Lanes resume;
    private final Lanes single;
    private final Lanes end;

    FoldWriter(Stage stage, Body.Fold fold, LoopWriter loops) {
        this.stage = stage;
        this.fold = fold;
        this.loops = loops;
        this.parts = fold.slots().size();
        this.anyOrder = fold.order() == Body.Order.ANY;
        int vectors = anyOrder
                ? Math.max(1, (stage.cost() > 16 ? 2 : 4) / parts)
                : FoldShape.sumsInLanes(stage) ? FoldShape.states(stage) / 4 : 0;
        int fixed = Math.min(vectors * parts, BasicBlock.MOST_FIXED);
        this.start = loops.begin(fixed);
        this.narrowTurn = loops.begin(fixed);
        this.turn = loops.begin(fixed);
        this.shortTurn = loops.begin(fixed);
        this.merge = loops.begin(fixed);
        this.states = new Operand[vectors][];
        for (int vector = 0; vector < vectors; vector++) {
            states[vector] = variables(vector * parts);
            assign(start, states[vector], evaluate(start, 0, fold.identity(), states[vector]));
            step(turn, vector * turn.count(), states[vector]);
        }
        this.narrow = anyOrder ? loops.narrowForm() : null;
        if (narrow != null) {
            assign(
                    narrowTurn,
                    states[0],
                    loops.selector(narrowTurn, 0).fold(fold.merged(), states[0], narrow.folding(loops, narrowTurn)));
        }
        if (anyOrder) {
            step(shortTurn, 0, states[0]);
        }
        if (vectors > 0) {
            store(merge, anyOrder ? mergeInHalves() : mergeInOrder());
        }
        this.resume = loops.begin(Math.min(parts, BasicBlock.MOST_FIXED));
        this.single = loops.begin(Math.min(parts, BasicBlock.MOST_FIXED));
        this.end = loops.begin(Math.min(parts, BasicBlock.MOST_FIXED));
        Operand[] total = variables(0);
        assign(resume, total, load(resume));
        step(single, Selector.SINGLE, total);
        store(end, total);
    }

    void write() {
        if (states.length > 0) {
            int step = states.length * turn.count();
            int margin = anyOrder ? 0 : FoldShape.margin(stage);
            int skip = loops.unlessLeft(anyOrder ? turn.count() : step + margin);
            start.block().write();
            if (narrow != null) {
                loops.loop(narrowTurn.block(), NarrowForm.FOLDED * narrow.lanes(), 0);
            }
            loops.loop(turn.block(), step, margin);
            if (anyOrder) {
                loops.loop(shortTurn.block(), turn.count(), 0);
            }
            merge.block().write();
            turn.code().land(skip);
        }
        int skip = loops.unlessLeft(1);
        resume.block().write();
        loops.loop(single.block(), 1, 0);
        end.block().write();
        turn.code().land(skip);
    }

    private Operand[] variables(int first) {
        Operand[] state = new Operand[parts];
        for (int part = 0; part < parts; part++) {
            state[part] = first + part < BasicBlock.MOST_FIXED
                    ? Operand.fixed(first + part)
                    : Operand.at(start.code().local());
        }
        return state;
    }

    private Operand[] evaluate(Lanes in, int ahead, List<Node> roots, Operand[] state) {
        return loops.selector(in, ahead).fold(roots, state, state);
    }

    private void step(Lanes in, int ahead, Operand[] state) {
        assign(in, state, evaluate(in, ahead, fold.next(), state));
    }

    private void assign(Lanes in, Operand[] variables, Operand[] values) {
        for (int part = 0; part < parts; part++) {
            in.block().assign(variables[part], values[part]);
        }
    }

    private Operand[] merged(Operand[] a, Operand[] b) {
        return loops.selector(merge, 0).fold(fold.merged(), a, b);
    }

    private Cell cell(int part) {
        return Cell.of(fold.identity().get(part).kind);
    }

    private Operand[] load(Lanes in) {
        Operand[] state = new Operand[parts];
        for (int part = 0; part < parts; part++) {
            state[part] = new LaneAccess(in)
                    .loadOne(cell(part), StreamRegisters.start(fold.slots().get(part)));
        }
        return state;
    }

    private void store(Lanes in, Operand[] state) {
        for (int part = 0; part < parts; part++) {
            new LaneAccess(in)
                    .storeOne(cell(part), StreamRegisters.start(fold.slots().get(part)), state[part]);
        }
    }

    private Operand[] mergeInHalves() {
        Operand[] all = states[0];
        for (int vector = 1; vector < states.length; vector++) {
            all = merged(all, states[vector]);
        }
        for (int apart = merge.count() / 2; apart > 0; apart /= 2) {
            Operand[] other = new Operand[parts];
            for (int part = 0; part < parts; part++) {
                int bytes = apart * cell(part).bytes;
                other[part] = bytes > Long.BYTES
                        ? merge.swapHalves(all[part])
                        : merge.block().op(Avx.PSHUFD, CodeWriter.YMM, all[part], bytes == Long.BYTES ? 0x4e : 0xb1);
            }
            all = merged(all, other);
        }
        return merged(load(merge), all);
    }

    /** Adds the lanes of doubles in the order of {@link FoldShape}. */
    private Operand[] mergeInOrder() {
        Operand[] total = load(merge);
        int vectorsPerCopy = FoldShape.GROUPS / merge.count();
        for (int first = 0; first < vectorsPerCopy; first++) {
            Operand[] all = states[first];
            for (int vector = first + vectorsPerCopy; vector < states.length; vector += vectorsPerCopy) {
                all = merged(all, states[vector]);
            }
            for (int lane = 0; lane < merge.count(); lane++) {
                Operand[] one = new Operand[parts];
                for (int part = 0; part < parts; part++) {
                    one[part] = merge.block().op(Avx.PERMQ, CodeWriter.YMM, all[part], 0x55 * lane);
                }
                total = merged(total, one);
            }
        }
        return total;
    }
}
