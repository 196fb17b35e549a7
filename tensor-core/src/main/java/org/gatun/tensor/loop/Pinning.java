package org.gatun.tensor.loop;

import java.util.Arrays;
import org.gatun.tensor.strided.StridedTensor;

/** Pins the operands of a loop, all or none. */
final class Pinning {
    private Pinning() {}

    static void pin(StridedTensor[] inputs, StridedTensor out) {
        out.storage().pin();
        int pinned = 0;
        try {
            for (; pinned < inputs.length; pinned++) {
                inputs[pinned].storage().pin();
            }
        } catch (IllegalStateException | WrongThreadException e) {
            unpin(Arrays.copyOf(inputs, pinned), out);
            throw e;
        }
    }

    static void unpin(StridedTensor[] inputs, StridedTensor out) {
        for (StridedTensor input : inputs) {
            input.storage().unpin();
        }
        out.storage().unpin();
    }
}
