package org.gatun.tensor;

import java.util.Objects;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.op.sort.Sorting;
import org.gatun.tensor.op.sort.TopKSelector;

/**
 * Stable sorts. NaN counts as larger than every number, complex numbers are ordered by real and then imaginary part,
 * and strings by code point.
 */
public sealed interface SortingOps permits Tensor {
    /** Returns a copy sorted in ascending order along the last axis. */
    default Tensor sort() {
        return sort(-1);
    }

    /** Returns a copy sorted in ascending order along {@code axis}. */
    default Tensor sort(int axis) {
        return sort(axis, SortOrder.ASCENDING);
    }

    /**
     * Returns a copy sorted along {@code axis}.
     *
     * {@snippet :
     * Tensor ranked = scores.sort(-1, SortOrder.DESCENDING);
     * }
     */
    default Tensor sort(int axis, SortOrder order) {
        return Engine.apply(new Sorting(axis, isDescending(order), false), (Tensor) this);
    }

    /** Returns the {@code INT64} indices that sort the last axis in ascending order. */
    default Tensor argsort() {
        return argsort(-1);
    }

    /** Returns the {@code INT64} indices that sort {@code axis} in ascending order. */
    default Tensor argsort(int axis) {
        return argsort(axis, SortOrder.ASCENDING);
    }

    /**
     * Returns the {@code INT64} indices that sort {@code axis}.
     *
     * {@snippet :
     * Tensor bestFirst = names.take(scores.argsort(0, SortOrder.DESCENDING), 0);
     * }
     */
    default Tensor argsort(int axis, SortOrder order) {
        return Engine.apply(new Sorting(axis, isDescending(order), true), (Tensor) this);
    }

    /** Returns the {@code k} largest elements along the last axis, largest first, with their indices. */
    default TopK topk(long k) {
        return topk(k, -1);
    }

    /** Returns the {@code k} largest elements along {@code axis}, largest first, with their indices. */
    default TopK topk(long k, int axis) {
        return topk(k, axis, SortOrder.DESCENDING);
    }

    /**
     * Returns the first {@code k} elements of a sort along {@code axis}, with their indices.
     *
     * {@snippet :
     * Tensor nearest = distances.topk(5, -1, SortOrder.ASCENDING).indices();
     * }
     */
    default TopK topk(long k, int axis, SortOrder order) {
        Tensor indices = Engine.apply(new TopKSelector.Topk(k, axis, isDescending(order)), (Tensor) this);
        return new TopK(((Tensor) this).takeAlongAxis(indices, axis), indices);
    }

    private static boolean isDescending(SortOrder order) {
        return Objects.requireNonNull(order, "order") == SortOrder.DESCENDING;
    }
}
