package org.gatun.tensor.strided;

import java.util.Arrays;

/** Pins the operands of a loop, all or none. It is cheaper than {@link Pins}, and no user code may run meanwhile. */
public final class Pinning {
    private Pinning() {}

    public static void pin(StridedTensor[] inputs, StridedTensor out) {
        out.storage().hold();
        int pinned = 0;
        try {
            for (; pinned < inputs.length; pinned++) {
                inputs[pinned].storage().hold();
            }
        } catch (IllegalStateException | WrongThreadException e) {
            unpin(Arrays.copyOf(inputs, pinned), out);
            throw e;
        }
    }

    public static void unpin(StridedTensor[] inputs, StridedTensor out) {
        for (StridedTensor input : inputs) {
            input.storage().letGo();
        }
        out.storage().letGo();
    }
}
