package org.gatun.tensor.compile.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a loop does for each element: it stores values, or it folds them into a state.
 *
 * @param builder the maker of every node here
 * @param stores the values written to streams
 * @param fold the running state, for a loop that reduces its whole run
 * @param perElement the nodes that are computed for each element, arguments first
 */
public record Body(
        NodeBuilder builder, List<Store> stores, @Nullable Fold fold, List<Node> perElement) {
    public Body(NodeBuilder builder, List<Store> stores, @Nullable Fold fold) {
        this(builder, stores, fold, needed(builder, roots(stores, fold)));
    }

    /**
     * A write to the current element of a stream.
     *
     * @param slot the argument that holds the stream's address
     * @param cell how the value is laid down
     * @param value what is written
     */
    public record Store(int slot, Cell cell, Node value) {}

    /**
     * A state that is read from memory before the loop and written back after it.
     *
     * @param slots the arguments that hold the addresses of the state's parts
     * @param identity the constants that an empty state has
     * @param next the state after one more element
     * @param merged the state that two states add up to
     * @param order how far the order of the elements matters
     */
    public record Fold(List<Integer> slots, List<Node> identity, List<Node> next, List<Node> merged, Order order) {}

    /** How the result of a fold depends on the order of its elements. */
    public enum Order {
        /** Not at all. */
        ANY,
        /** Each part of the state is a sum of doubles, added in the order that {@link FoldShape} gives. */
        SUM,
        /** Likewise, but each sum is followed by a part that holds its rounding error. */
        COMPENSATED_SUM,
        /** Elements must be folded one by one, in order. */
        SEQUENTIAL
    }

    private static List<Node> roots(List<Store> stores, @Nullable Fold fold) {
        List<Node> roots = new ArrayList<>();
        for (Store store : stores) {
            roots.add(store.value);
        }
        if (fold != null) {
            roots.addAll(fold.next);
        }
        return roots;
    }

    /** Returns whether an operation is among those for each element. */
    public boolean uses(Prim prim) {
        for (Node node : perElement()) {
            if (node.prim == prim) {
                return true;
            }
        }
        return false;
    }

    /** Returns the slots that hold addresses. */
    public Set<Integer> addressSlots() {
        Set<Integer> slots = new HashSet<>();
        for (Node node : perElement()) {
            if (node.prim == Prim.LOAD || node.prim == Prim.LOAD_ONCE) {
                slots.add((int) node.number);
            }
        }
        for (Store store : stores) {
            slots.add(store.slot);
        }
        if (fold != null) {
            slots.addAll(fold.slots);
        }
        return slots;
    }

    /** Returns the roots and all that they are made from, arguments first. */
    public List<Node> needed(List<Node> roots) {
        return needed(builder, roots);
    }

    private static List<Node> needed(NodeBuilder builder, List<Node> roots) {
        Node[] all = builder.nodes();
        boolean[] live = new boolean[all.length];
        for (Node root : roots) {
            live[root.id] = true;
        }
        int first = all.length;
        for (int id = all.length - 1; id >= 0; id--) {
            if (live[id]) {
                all[--first] = all[id];
                for (Node arg : all[id].args) {
                    live[arg.id] = true;
                }
            }
        }
        return Arrays.asList(Arrays.copyOfRange(all, first, all.length));
    }

    /** Returns a text that is equal for bodies that compile to the same code. */
    public String key() {
        StringBuilder text = new StringBuilder();
        for (Node node : builder.nodes()) {
            text.append(node.key());
        }
        for (Store store : stores) {
            text.append(store.slot)
                    .append(store.cell)
                    .append('=')
                    .append(store.value.id)
                    .append(';');
        }
        if (fold != null) {
            text.append(fold.order).append(fold.slots);
            for (int part = 0; part < fold.next.size(); part++) {
                text.append(' ').append(fold.identity.get(part).id);
                text.append(' ').append(fold.next.get(part).id);
                text.append(' ').append(fold.merged.get(part).id);
            }
        }
        return text.toString();
    }
}
