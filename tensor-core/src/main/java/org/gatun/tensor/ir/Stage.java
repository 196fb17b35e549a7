package org.gatun.tensor.ir;

import java.util.BitSet;

/**
 * One loop that is small enough to compile well.
 *
 * @param body what it computes
 * @param invariant the ids of the nodes that are the same for every element, computed once before the loop
 * @param vectorBits the width of its vectors, or 0 for a scalar loop
 * @param cost a rough count of its instructions per element or vector
 */
public record Stage(Body body, BitSet invariant, int vectorBits, int cost) {
    /** Returns a text that is equal for stages that compile to the same code. */
    public String key() {
        return vectorBits + " " + invariant + body.key();
    }
}
