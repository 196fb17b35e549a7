package org.gatun.tensor;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** Where a {@link Tensor}'s elements lie in its storage. */
public sealed interface LayoutOps permits Tensor {
    private StridedTensor self() {
        return StridedTensor.of((Tensor) this);
    }

    private Layout layout() {
        return StridedTensor.describing((Tensor) this).layout();
    }

    /** Returns the lengths of the axes. */
    default Shape shape() {
        return Shape.of(layout().shape());
    }

    /** Returns the number of axes. */
    default int ndim() {
        return layout().ndim();
    }

    /** Returns the number of elements. */
    default long size() {
        return layout().size();
    }

    /** Returns the length of one axis; a negative axis counts from the last. */
    default long size(int axis) {
        return layout().dim(Shapes.axis("size", axis, ndim()));
    }

    /** Returns the signed distance between neighbours along each axis, in elements. */
    default long[] strides() {
        return self().layout().strides();
    }

    /** Returns the position of the first element in {@link #segment}, in elements. */
    default long offset() {
        return self().layout().offset();
    }

    /** Returns whether the elements are adjacent and in C order. */
    default boolean isContiguous() {
        return layout().isContiguous();
    }

    /** Returns the whole storage, which {@link #offset} and {@link #strides} index. It dies with the tensor. */
    default MemorySegment segment() {
        MemorySegment segment = self().storage().segment();
        if (self().isReadOnly()) {
            return segment.asReadOnly();
        }
        self().storage().expose();
        return segment;
    }

    /**
     * Returns a number that changes whenever Gatun writes to this tensor's storage, through any view. It is -1 if other
     * code can write there too: for wrapped memory, and once the storage has been handed out as a segment or an export.
     */
    default long version() {
        return self().storage().version();
    }
}
