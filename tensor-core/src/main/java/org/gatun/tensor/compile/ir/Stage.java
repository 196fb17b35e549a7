package org.gatun.tensor.compile.ir;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One loop that is small enough to compile well. Stages are the same on every machine, and so are their results.
 *
 * @param body what it computes
 * @param invariant the ids of the nodes that are the same for every element, computed once before the loop
 * @param vectorizable whether every other node has a vector form
 * @param cost a rough count of its instructions per element or vector
 */
public record Stage(Body body, BitSet invariant, boolean vectorizable, int cost) {
    /** Returns the size of the widest value that the loop itself handles, which decides how many lanes a vector has. */
    public int widestBytes() {
        int widest = Integer.BYTES;
        for (Node node : body.perElement()) {
            for (int i = 0; i <= node.arity() && !invariant.get(node.id); i++) {
                widest = Math.max(widest, (i < node.arity() ? node.arg(i) : node).kind.bytes());
            }
        }
        for (Body.Store store : body.stores()) {
            widest = Math.max(widest, store.value().kind.bytes());
        }
        return widest;
    }

    /** Returns a text that is equal for stages that compile to the same code. */
    public String key() {
        return vectorizable + " " + cost + Arrays.toString(invariant.toLongArray()) + body.key();
    }
}
