package org.gatun.tensor.compile.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Divides a body into loops that hand values on through small buffers. Most bodies stay whole. One is cut where it
 * grows past what the JIT keeps in registers, and where vector work meets a call that has no vector form.
 */
public final class Stages {
    /** The JIT stops inlining, and starts boxing vectors, somewhat past this. */
    private static final int MAX_COST = 64;

    /** Less vector work than this does not repay a trip through a buffer. */
    private static final int WORTH_A_STAGE = 10;

    /** Invariant nodes are repeated in each stage that needs them, so only those made of so many count as such. */
    private static final int MAX_INVARIANT_CHAIN = 48;

    private final Body body;
    private final long broadcastSlots;
    private final boolean vectors;
    private final int firstSpillSlot;
    private final List<Node> nodes;

    /** For each invariant node, the ids of all that it is made of. */
    private final @Nullable BitSet[] chain;

    private final int[] groupOf;
    private final List<Group> groups = new ArrayList<>();

    /** For each node, the slot of the buffer that hands it on, or 0. */
    private final int[] spills;

    private int spillCount;
    private final List<Stage> stages = new ArrayList<>();

    private static final class Group {
        final List<Node> members = new ArrayList<>();
        boolean vector;
        boolean wide;
        boolean fallsBack;
        int cost;
    }

    /**
     * Plans the stages.
     *
     * @param broadcastSlots the bits of the streams that hold one element for the whole run
     * @param firstSpillSlot the first argument that is free to hold a buffer's address
     */
    public Stages(Body body, long broadcastSlots, int firstSpillSlot) {
        this.body = body;
        this.broadcastSlots = broadcastSlots;
        this.firstSpillSlot = firstSpillSlot;
        this.nodes = body.perElement();
        this.chain = new BitSet[body.builder().size()];
        this.groupOf = new int[chain.length];
        this.spills = new int[chain.length];
        for (Node node : nodes) {
            chain[node.id] = chainOf(node);
        }
        this.vectors = !hasInterleavedStream();
        group();
        if (groups.size() > 1) {
            findSpills();
        }
        for (int group = 0; group < groups.size(); group++) {
            stages.add(new Copier(group).stage());
        }
    }

    public List<Stage> list() {
        return stages;
    }

    /** Returns how many buffers the stages need, each with 8 bytes an element. */
    public int spillCount() {
        return spillCount;
    }

    private @Nullable BitSet chainOf(Node node) {
        if (node.prim == Prim.STATE
                || node.prim == Prim.POSITION
                || node.prim == Prim.FALLBACK
                || (node.prim == Prim.LOAD && !isBroadcast(node))) {
            return null;
        }
        for (Node arg : node.args) {
            if (chain[arg.id] == null) {
                return null;
            }
        }
        BitSet all = new BitSet();
        for (Node arg : node.args) {
            all.or(Objects.requireNonNull(chain[arg.id]));
        }
        all.set(node.id);
        return all.cardinality() <= MAX_INVARIANT_CHAIN ? all : null;
    }

    private boolean isBroadcast(Node load) {
        return load.number < Long.SIZE && (broadcastSlots >>> load.number & 1) != 0;
    }

    private boolean isInvariant(Node node) {
        return chain[node.id] != null;
    }

    /** Returns whether each stage makes the node anew rather than getting it from a buffer. */
    private boolean isLeaf(Node node) {
        return node.arity() == 0 || isInvariant(node);
    }

    private boolean hasInterleavedStream() {
        boolean found = false;
        for (Node node : nodes) {
            found |=
                    node.prim == Prim.LOAD && !isInvariant(node) && !node.cell().isPacked();
        }
        for (Body.Store store : body.stores()) {
            found |= !store.cell().isPacked();
        }
        return found;
    }

    private boolean hasVectorForm(Node node) {
        if (node.prim == Prim.CONVERT) {
            // Before AVX-512 there is no instruction between 64-bit integers and floats.
            Kind from = node.arg(0).kind;
            return vectors && !(from == Kind.I64 && node.kind.isFloat()) && !(node.kind == Kind.I64 && from.isFloat());
        }
        // The dummy data that warms a vector form is ordinary only as floats.
        return vectors && node.prim != Prim.CALL && (node.prim != Prim.FALLBACK || node.kind.isFloat());
    }

    private int cost(Node node) {
        int cost = node.prim == Prim.CONVERT || node.prim == Prim.SELECT ? 2 : 1;
        for (int i = 0; i < node.arity(); i++) {
            cost += node.arg(i).prim == Prim.LOAD && !isInvariant(node.arg(i)) ? 1 : 0;
        }
        return cost;
    }

    private void group() {
        Group current = startGroup();
        boolean[] usesState = new boolean[chain.length];
        List<Node> stateful = new ArrayList<>();
        for (Node node : nodes) {
            usesState[node.id] = node.prim == Prim.STATE;
            for (Node arg : node.args) {
                usesState[node.id] |= usesState[arg.id];
            }
            if (usesState[node.id] && !isLeaf(node)) {
                stateful.add(node);
            } else if (!isLeaf(node)) {
                current = needsNewGroup(current, node) ? startGroup() : current;
                add(current, node);
            }
        }
        Body.Fold fold = body.fold();
        if (fold != null) {
            // A short body can be unrolled over several states, which hides the latency of the fold.
            int rows = fold.slots().size() < RowBundle.ROWS ? 1 : RowBundle.ROWS;
            current = current.fallsBack || current.cost > WORTH_A_STAGE * rows ? startGroup() : current;
            current.vector &= fold.order() != Body.Order.SEQUENTIAL;
            for (Node node : stateful) {
                add(current, node);
            }
        }
    }

    private boolean needsNewGroup(Group group, Node node) {
        if (group.cost >= MAX_COST) {
            return true;
        }
        if (!group.vector) {
            return hasVectorForm(node) && vectorCostFrom(node) > WORTH_A_STAGE;
        }
        // A 64-bit value halves the lanes of all that shares its loop.
        return group.cost > WORTH_A_STAGE && (!hasVectorForm(node) || (node.kind.bytes() == 8 && !group.wide));
    }

    private int vectorCostFrom(Node first) {
        int cost = 0;
        for (Node node : nodes.subList(nodes.indexOf(first), nodes.size())) {
            if (!isLeaf(node)) {
                if (!hasVectorForm(node) || cost > WORTH_A_STAGE) {
                    break;
                }
                cost += cost(node);
            }
        }
        return cost;
    }

    private Group startGroup() {
        Group group = new Group();
        group.vector = vectors;
        groups.add(group);
        return group;
    }

    private void add(Group group, Node node) {
        group.members.add(node);
        group.vector &= hasVectorForm(node);
        group.wide |= node.kind.bytes() == 8 || node.arg(0).kind.bytes() == 8;
        group.fallsBack |= node.prim == Prim.FALLBACK;
        group.cost += cost(node);
        groupOf[node.id] = groups.size() - 1;
    }

    private void findSpills() {
        for (Node node : nodes) {
            for (int i = 0; i < node.arity(); i++) {
                spillIfElsewhere(node.arg(i), groupOf[node.id]);
            }
        }
        // Only the last stage writes results, so a destination may also be an operand of any stage.
        for (Body.Store store : body.stores()) {
            spillIfElsewhere(store.value(), groups.size() - 1);
        }
    }

    private void spillIfElsewhere(Node node, int user) {
        if (!isLeaf(node) && groupOf[node.id] != user && spills[node.id] == 0) {
            spills[node.id] = firstSpillSlot + spillCount++;
        }
    }

    /** Rebuilds one group as a body of its own, numbered from zero so that equal stages share a class. */
    private final class Copier {
        private final int index;
        private final NodeBuilder builder = new NodeBuilder();
        private final @Nullable Node[] copies = new Node[chain.length];
        private final BitSet invariant = new BitSet();

        Copier(int index) {
            this.index = index;
        }

        Stage stage() {
            Group group = groups.get(index);
            List<Body.Store> stores = new ArrayList<>();
            int cost = group.cost;
            for (Node member : group.members) {
                Node copy = copy(member);
                int slot = spills[member.id];
                if (slot != 0) {
                    Cell cell = Cell.of(copy.kind);
                    stores.add(new Body.Store(slot, cell, copy.to(cell.kind)));
                }
                cost += member.prim == Prim.CALL ? 8 : 0;
            }
            Body.Fold fold = null;
            if (index == groups.size() - 1) {
                for (Body.Store store : body.stores()) {
                    stores.add(new Body.Store(store.slot(), store.cell(), copy(store.value())));
                }
                fold = copy(body.fold());
            }
            for (Node node : builder.nodes()) {
                if (node.prim == Prim.CONSTANT) {
                    invariant.set(node.id);
                }
            }
            return new Stage(new Body(builder, stores, fold), invariant, group.vector, cost);
        }

        private Body.@Nullable Fold copy(Body.@Nullable Fold fold) {
            return fold == null
                    ? null
                    : new Body.Fold(
                            fold.slots(), copy(fold.identity()), copy(fold.next()), copy(fold.merged()), fold.order());
        }

        private List<Node> copy(List<Node> originals) {
            List<Node> result = new ArrayList<>();
            for (Node original : originals) {
                result.add(copy(original));
            }
            return result;
        }

        private Node copy(Node node) {
            Node copy = copies[node.id];
            if (copy != null) {
                return copy;
            }
            int slot = spills[node.id];
            if (slot != 0 && groupOf[node.id] != index) {
                copy = builder.load(slot, Cell.of(node.kind)).to(node.kind);
            } else {
                Node[] args = new Node[node.arity()];
                for (int i = 0; i < args.length; i++) {
                    args[i] = copy(node.arg(i));
                }
                Prim prim = node.prim == Prim.LOAD && isBroadcast(node) ? Prim.LOAD_ONCE : node.prim;
                copy = builder.node(prim, node.kind, node.number, node.name, args);
                // Nodes that only the merge of two states uses have no chain, and are not invariant.
                if (isInvariant(node)) {
                    invariant.set(copy.id);
                }
            }
            copies[node.id] = copy;
            return copy;
        }
    }
}
