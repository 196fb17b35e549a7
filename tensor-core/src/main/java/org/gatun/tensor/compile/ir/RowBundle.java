package org.gatun.tensor.compile.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Rewrites a reduction's body to read several rows at once. A core draws more bandwidth from several streams than from
 * one. Row k finds its streams {@code k * frame} slots after the first row's.
 */
public final class RowBundle {
    public static final int ROWS = 4;

    private final NodeBuilder builder = new NodeBuilder();
    private final Body body;
    private final int frame;

    private RowBundle(Body body, int frame) {
        this.body = body;
        this.frame = frame;
    }

    /** Takes a body whose state has one part: either its fold's, or the stream that it updates. */
    public static Body of(Body body, int frame) {
        Body.Fold fold = body.fold();
        RowBundle bundle = new RowBundle(body, frame);
        return fold == null ? bundle.intoOneState(body.stores().getFirst()) : bundle.intoOwnStates(fold);
    }

    private Body intoOneState(Body.Store store) {
        Node stored = body.builder().load(store.slot(), store.cell());
        Node state = builder.load(store.slot(), store.cell());
        for (int row = 0; row < ROWS; row++) {
            state = copy(store.value(), row, new HashMap<>(Map.of(stored, state)));
        }
        return new Body(builder, List.of(new Body.Store(store.slot(), store.cell(), state)), null);
    }

    private Body intoOwnStates(Body.Fold fold) {
        Body.Fold all =
                new Body.Fold(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), fold.order());
        for (int row = 0; row < ROWS; row++) {
            Map<Node, Node> copies = new HashMap<>();
            all.slots().add(fold.slots().getFirst() + row * frame);
            all.identity().add(copy(fold.identity().getFirst(), row, copies));
            all.next().add(copy(fold.next().getFirst(), row, copies));
            all.merged().add(copy(fold.merged().getFirst(), row, copies));
        }
        return new Body(builder, List.of(), all);
    }

    private Node copy(Node root, int row, Map<Node, Node> copies) {
        for (Node node : body.needed(List.of(root))) {
            Node[] args = new Node[node.arity()];
            for (int i = 0; i < args.length; i++) {
                args[i] = Objects.requireNonNull(copies.get(node.arg(i)));
            }
            int shift =
                    node.prim == Prim.LOAD ? frame : node.prim == Prim.STATE || node.prim == Prim.OTHER_STATE ? 1 : 0;
            copies.putIfAbsent(
                    node, builder.node(node.prim, node.kind, node.number + (long) row * shift, node.name, args));
        }
        return Objects.requireNonNull(copies.get(root));
    }
}
