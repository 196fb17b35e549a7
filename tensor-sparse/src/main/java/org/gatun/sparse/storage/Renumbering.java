package org.gatun.sparse.storage;

import java.util.Arrays;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the indices in use along an axis consecutively, in order, when the axis is far longer than the entries are
 * many. Workspaces for each row or column then stay in proportion to the entries.
 *
 * @param used the indices in use, or null where the axis keeps its own numbers
 */
record Renumbering(long size, @Nullable Tensor used) {
    static boolean isNeeded(long extent, long entries) {
        return extent / 8 > entries + 1024;
    }

    static Renumbering of(long extent, Tensor... indices) {
        if (!isNeeded(extent, Arrays.stream(indices).mapToLong(Tensor::size).sum())) {
            return new Renumbering(extent, null);
        }
        Tensor used = Tensor.concat(indices).uniqueValues();
        return new Renumbering(used.size(), used);
    }

    Tensor apply(Tensor indices) {
        return used == null ? indices : used.searchsorted(indices);
    }

    Tensor restore(Tensor numbers) {
        return used == null ? numbers : used.take(numbers);
    }
}
