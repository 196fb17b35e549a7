package org.gatun.learn.autograd;

import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A tensor that a gradient rule will read, with evidence of its content: the count of writes to its storage or, where
 * writes cannot be counted (wrapped arrays, exported memory), a copy.
 */
record SavedTensor(Tensor tensor, long version, @Nullable Tensor snapshot) {
    static SavedTensor of(Tensor tensor) {
        long version = tensor.version();
        return new SavedTensor(tensor, version, version < 0 ? tensor.copy() : null);
    }

    void requireUnchanged(String operation) {
        if (snapshot == null ? tensor.version() != version : differsFrom(snapshot)) {
            String fault = snapshot == null && tensor.version() < 0 ? "handed out for writing" : "changed in place";
            throw new IllegalStateException(
                    "backward: a %s %s tensor that %s saved was %s afterwards; change a copy, or call backward first"
                            .formatted(tensor.dtype(), tensor.shape(), operation, fault));
        }
    }

    private boolean differsFrom(Tensor earlier) {
        return earlier.segment().mismatch(tensor.copy().segment()) >= 0;
    }
}
