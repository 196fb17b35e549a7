package org.gatun.tensor.compile.loop;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Value;

/** The loops of one reduction of one expression. Each part of the state is a stream, with one element per result. */
final class FoldLoops {
    final int stateSlot;
    final int countSlot;
    final List<Cell> parts = new ArrayList<>();
    final DType resultType;
    final boolean ordered;
    final int finalState;

    /** Empties a run of states. */
    final Loops start;

    /** Folds a run of elements into one state. */
    final Loops along;

    /** Folds a run of elements into a run of states, one each. */
    final Loops across;

    /** Merges one run of states into another. */
    final Loops merge;

    /** Turns a run of states into results. */
    final Loops finish;

    FoldLoops(Reduction reduction, Value element, int outSlot, int freeSlot) {
        NodeBuilder builder = element.node.builder();
        DType dtype = element.dtype;
        List<Node> identity = reduction.identity(builder, dtype);
        this.finalState = reduction.finalState();
        this.stateSlot = freeSlot;
        int otherStateSlot = stateSlot + identity.size();
        this.countSlot = otherStateSlot + identity.size();
        this.ordered = reduction.order(dtype) == Body.Order.SEQUENTIAL;
        List<Integer> slots = new ArrayList<>();
        List<Node> held = new ArrayList<>();
        List<Node> otherHeld = new ArrayList<>();
        List<Node> stored = new ArrayList<>();
        List<Node> otherStored = new ArrayList<>();
        for (int part = 0; part < identity.size(); part++) {
            Cell cell = Cell.of(identity.get(part).kind);
            parts.add(cell);
            slots.add(stateSlot + part);
            held.add(builder.state(part, cell.kind));
            otherHeld.add(builder.otherState(part, cell.kind));
            stored.add(builder.load(stateSlot + part, cell));
            otherStored.add(builder.load(otherStateSlot + part, cell));
        }
        Body.Fold fold = new Body.Fold(
                slots,
                identity,
                reduction.step(held, element),
                reduction.merge(held, otherHeld, dtype),
                reduction.order(dtype));
        this.along = loops(new Body(builder, List.of(), fold));
        this.start = storing(identity);
        this.across = storing(reduction.step(stored, element));
        this.merge = storing(reduction.merge(stored, otherStored, dtype));
        if (parts.size() == 1) {
            along.allowBundles();
            across.allowBundles();
        }
        Value result = reduction.finish(stored, dtype, builder.parameter(countSlot));
        this.resultType = result.dtype;
        this.finish = loops(new Body(builder, result.storeTo(outSlot), null));
    }

    private Loops storing(List<Node> state) {
        List<Body.Store> stores = new ArrayList<>();
        for (int part = 0; part < state.size(); part++) {
            stores.add(new Body.Store(stateSlot + part, parts.get(part), state.get(part)));
        }
        return loops(new Body(state.getFirst().builder(), stores, null));
    }

    private Loops loops(Body body) {
        return new Loops(body, countSlot + 1, false);
    }
}
