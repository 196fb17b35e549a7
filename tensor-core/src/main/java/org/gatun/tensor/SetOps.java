package org.gatun.tensor;

import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.op.search.BinarySearch;
import org.gatun.tensor.op.search.Distinct;

/** The elements of a tensor as a set. The two zeros are equal, and a NaN equals nothing, not even another NaN. */
public sealed interface SetOps permits Tensor {
    /** Returns the distinct elements as an ascending vector. */
    default Tensor uniqueValues() {
        return Distinct.values((Tensor) this);
    }

    /**
     * Returns the distinct elements and how often each occurs.
     *
     * {@snippet :
     * Tensor classSizes = labels.uniqueCounts().counts();
     * }
     */
    default UniqueCounts uniqueCounts() {
        return Distinct.counts((Tensor) this);
    }

    /**
     * Returns the distinct elements and the indices into them that rebuild this tensor.
     *
     * {@snippet :
     * Tensor codes = species.uniqueInverse().inverseIndices();
     * }
     */
    default UniqueInverse uniqueInverse() {
        try (Scope scope = Scope.open()) {
            UniqueAll all = uniqueAll();
            return new UniqueInverse(scope.keep(all.values()), scope.keep(all.inverseIndices()));
        }
    }

    /** Returns the distinct elements with their first positions, the inverse indices and the counts. */
    default UniqueAll uniqueAll() {
        return Distinct.all((Tensor) this);
    }

    /** Returns whether each element equals one of {@code members}, whose shape does not matter. */
    default Tensor isin(Tensor members) {
        return isin(members, false);
    }

    /** Returns whether each element equals one of {@code members}, or with {@code invert} whether it equals none. */
    default Tensor isin(Tensor members, boolean invert) {
        return Engine.apply(new BinarySearch.Isin(invert), (Tensor) this, members);
    }
}
