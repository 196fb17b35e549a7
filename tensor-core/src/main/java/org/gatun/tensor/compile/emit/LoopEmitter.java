package org.gatun.tensor.compile.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.FoldShape;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Vectors;

/** Writes the body of {@link Routine#run} for one form of a stage. */
final class LoopEmitter {
    static final int ARGS = 1;
    private static final int INDEX = 2;
    private static final int COUNT = 3;

    private final Stage stage;
    private final Body body;
    private final List<Node> nodes;
    private final CodeBuilder code;
    private final ScalarEmitter scalar;
    private final Map<Node, NodeEmitter.Local> invariants = new HashMap<>();

    LoopEmitter(Stage stage, CodeBuilder code) {
        this.stage = stage;
        this.body = stage.body();
        this.nodes = body.perElement();
        this.code = code;
        this.scalar = new ScalarEmitter(code, new HashMap<>(), INDEX);
    }

    /** Returns whether the JIT has instructions for the stage's vectors; it has none for two lanes of ints or narrower. */
    static boolean suitsTheProcessor(Stage stage) {
        boolean narrow = false;
        for (Node node : stage.body().perElement()) {
            narrow |= node.kind == Kind.I32 && !stage.invariant().get(node.id);
        }

        return !narrow || lanes(stage) > 2;
    }

    private static int lanes(Stage stage) {
        int lanes = Vectors.Width.BITS / (Byte.SIZE * stage.widestBytes());
        return FoldShape.ordersItsLanes(stage) ? Math.min(lanes, FoldShape.GROUPS) : lanes;
    }

    /** Leaves at once unless a turn of {@code step} elements fits, and lowers the count to where the last one starts. */
    private void limitToWholeTurns(int step) {
        // A vector of narrow integers may read past the lanes that are used.
        int margin = FoldShape.margin(stage);
        margin = FoldShape.ordersItsLanes(stage) ? margin : Math.max(0, margin - lanes(stage));
        Label fits = code.newLabel();
        code.iinc(COUNT, 1 - step - margin).iload(COUNT).ifgt(fits);
        code.iconst_0().ireturn().labelBinding(fits);
    }

    /** Reads the addresses and computes the invariant nodes. */
    private void prologue() {
        for (int slot : body.addressSlots()) {
            int local = code.allocateLocal(TypeKind.LONG);
            code.aload(ARGS).loadConstant(slot).laload();
            code.loadConstant(Raw.ADDRESS_MASK).land().lstore(local);
            scalar.addresses.put(slot, local);
        }
        List<Node> roots = new ArrayList<>(nodes);
        Body.Fold fold = body.fold();
        if (fold != null) {
            roots.addAll(fold.identity());
            roots.addAll(fold.merged());
        }
        for (Node node : body.needed(roots)) {
            if (stage.invariant().get(node.id)) {
                scalar.evaluate(List.of(node), invariants, 0);
            }
        }
    }

    void scalarLoop() {
        prologue();
        Body.Fold fold = body.fold();
        List<List<NodeEmitter.Local>> states = fold == null ? List.of(List.of()) : List.of(loadState(fold));
        // A start that is known not to be negative lets the JIT drop the bounds checks.
        code.iload(INDEX).loadConstant(Integer.MAX_VALUE).iand().istore(INDEX);
        loop(scalar, invariants, states, 1);
        if (fold != null) {
            storeState(fold, states.getFirst());
        }
        code.iload(COUNT).ireturn();
    }

    private void mergeInto(List<NodeEmitter.Local> target, Body.Fold fold, List<NodeEmitter.Local> other) {
        List<NodeEmitter.Local> merged = merge(scalar, invariants, fold, target, other);
        for (int part = 0; part < target.size(); part++) {
            scalar.push(merged.get(part));
            scalar.assign(target.get(part));
        }
    }

    void vectorLoop() {
        int lanes = lanes(stage);
        Body.Fold fold = body.fold();
        int vectorsPerCopy = FoldShape.ordersItsLanes(stage) ? FoldShape.GROUPS / lanes : 1;
        int vectors = fold == null ? 1 : FoldShape.copies(stage) * vectorsPerCopy;
        limitToWholeTurns(vectors * lanes);
        prologue();
        VectorEmitter vector = new VectorEmitter(scalar, lanes);
        Map<Node, NodeEmitter.Local> broadcasts = broadcastInvariants(vector);
        List<List<NodeEmitter.Local>> states = new ArrayList<>();
        for (int i = 0; i < vectors; i++) {
            List<NodeEmitter.Local> state = new ArrayList<>();
            for (Node identity : fold == null ? List.<Node>of() : fold.identity()) {
                state.add(vector.broadcast(NodeEmitter.valueOf(identity, invariants)));
            }
            states.add(state);
        }
        code.iconst_0().istore(INDEX);
        loop(vector, broadcasts, states, lanes);
        if (fold != null) {
            List<NodeEmitter.Local> total = loadState(fold);
            for (int first = 0; first < vectorsPerCopy; first++) {
                List<NodeEmitter.Local> all = states.get(first);
                for (int i = first + vectorsPerCopy; i < vectors; i += vectorsPerCopy) {
                    all = merge(vector, broadcasts, fold, all, states.get(i));
                }
                for (int lane = 0; lane < lanes; lane++) {
                    List<NodeEmitter.Local> one = new ArrayList<>();
                    for (NodeEmitter.Local part : all) {
                        one.add(vector.lane(part, lane));
                    }
                    mergeInto(total, fold, one);
                }
            }
            storeState(fold, total);
        }
        code.iload(INDEX).ireturn();
    }

    /** Broadcasts the invariants that the loop uses. The others keep their scalar local, which marks them as done. */
    private Map<Node, NodeEmitter.Local> broadcastInvariants(VectorEmitter vector) {
        List<Node> roots = new ArrayList<>(nodes);
        Body.Fold fold = body.fold();
        if (fold != null) {
            roots.addAll(fold.merged());
        }
        List<Node> all = body.needed(roots);
        BitSet used = new BitSet();
        for (Node node : all) {
            for (int i = 0; i < node.arity() && !stage.invariant().get(node.id); i++) {
                used.set(node.arg(i).id);
            }
        }
        for (Body.Store store : body.stores()) {
            used.set(store.value().id);
        }
        Map<Node, NodeEmitter.Local> values = new HashMap<>(invariants);
        for (Node node : all) {
            if (used.get(node.id) && stage.invariant().get(node.id)) {
                values.put(node, vector.broadcast(NodeEmitter.valueOf(node, invariants)));
            }
        }
        return values;
    }

    private void loop(
            NodeEmitter dialect, Map<Node, NodeEmitter.Local> known, List<List<NodeEmitter.Local>> states, int lanes) {
        Body.Fold fold = body.fold();
        Label top = code.newBoundLabel();
        Label end = code.newLabel();
        code.iload(INDEX).iload(COUNT).if_icmpge(end);
        for (int copy = 0; copy < states.size(); copy++) {
            List<NodeEmitter.Local> state = states.get(copy);
            Map<Node, NodeEmitter.Local> values = new HashMap<>(known);
            bind(nodes, Prim.STATE, state, values);
            dialect.evaluate(nodes, values, copy * lanes);
            for (Body.Store store : body.stores()) {
                dialect.store(store, NodeEmitter.valueOf(store.value(), values));
            }
            for (int part = 0; fold != null && part < state.size(); part++) {
                dialect.push(NodeEmitter.valueOf(fold.next().get(part), values));
                dialect.assign(state.get(part));
            }
        }
        code.iinc(INDEX, states.size() * lanes).goto_(top).labelBinding(end);
    }

    private static void bind(
            List<Node> among, Prim leaf, List<NodeEmitter.Local> state, Map<Node, NodeEmitter.Local> values) {
        for (Node node : among) {
            if (node.prim == leaf) {
                values.put(node, state.get((int) node.number));
            }
        }
    }

    private List<NodeEmitter.Local> merge(
            NodeEmitter dialect,
            Map<Node, NodeEmitter.Local> known,
            Body.Fold fold,
            List<NodeEmitter.Local> a,
            List<NodeEmitter.Local> b) {
        List<Node> steps = body.needed(fold.merged());
        Map<Node, NodeEmitter.Local> values = new HashMap<>(known);
        bind(steps, Prim.STATE, a, values);
        bind(steps, Prim.OTHER_STATE, b, values);
        dialect.evaluate(steps, values, 0);
        List<NodeEmitter.Local> merged = new ArrayList<>();
        for (Node part : fold.merged()) {
            merged.add(NodeEmitter.valueOf(part, values));
        }
        return merged;
    }

    private List<NodeEmitter.Local> loadState(Body.Fold fold) {
        List<NodeEmitter.Local> state = new ArrayList<>();
        for (Node part : fold.identity()) {
            scalar.loadOnce(fold.slots().get(state.size()), Cell.of(part.kind));
            state.add(scalar.save(part.kind, part.kind));
        }
        return state;
    }

    private void storeState(Body.Fold fold, List<NodeEmitter.Local> state) {
        for (int part = 0; part < state.size(); part++) {
            scalar.storeOnce(fold.slots().get(part), state.get(part));
        }
    }
}
