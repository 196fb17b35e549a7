package org.gatun.io.bytes;

import java.io.IOException;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Walks a tensor in C order as views small enough to copy, so that a tensor larger than memory can be written. */
public final class Blocks {
    private static final long MAX_ELEMENTS = 1 << 18;

    private Blocks() {}

    /** Visits each non-empty block in a scope that releases whatever the visit allocates. */
    @SuppressWarnings("try")
    public static void forEach(Tensor tensor, AtomicFile.Content<Tensor> visitor) throws IOException {
        if (tensor.size() == 0) {
            return;
        }
        if (tensor.size() <= MAX_ELEMENTS) {
            try (Scope _ = Scope.open()) {
                visitor.writeTo(tensor);
            }
            return;
        }
        long rows = tensor.size(0);
        long step = MAX_ELEMENTS / (tensor.size() / rows);
        for (long row = 0; row < rows; row += Math.max(1, step)) {
            forEach(
                    step == 0 ? tensor.select(0, row) : tensor.slice(Index.range(row, Math.min(rows, row + step))),
                    visitor);
        }
    }
}
