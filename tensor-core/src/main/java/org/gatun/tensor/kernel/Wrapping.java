package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Makes tensors over memory that the caller owns. */
public final class Wrapping {
    private Wrapping() {}

    public static Tensor array(Storage storage, DType dtype, long[] shape) {
        long length = storage.byteSize() / dtype.byteSize();
        Layout vector = Layout.contiguous("wrap", length);
        Layout layout = shape.length == 0 ? vector : Layout.contiguous("wrap", Shapes.infer("wrap", shape, vector));
        return StridedTensor.over("wrap", storage, false, dtype, layout);
    }

    public static Tensor segment(MemorySegment segment, DType dtype, Layout layout) {
        return StridedTensor.over("wrap", new SegmentStorage(segment), segment.isReadOnly(), dtype, layout);
    }
}
