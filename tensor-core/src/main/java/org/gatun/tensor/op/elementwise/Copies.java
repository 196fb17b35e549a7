package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.SegmentStorage;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TextStorage;
import org.gatun.tensor.memory.Chunk;

/** Assignment, and copies into Java arrays. */
public final class Copies {
    private Copies() {}

    /** Writes a source into a target as NumPy's {@code target[...] = source} does. */
    public static void assign(StridedTensor source, StridedTensor target) {
        if ((source.dtype() == DType.STRING) != (target.dtype() == DType.STRING)) {
            throw new IllegalArgumentException("copyFrom: " + source.dtype() + " does not convert to " + target.dtype()
                    + "; keep text and numbers apart");
        }
        StridedTensor from = source;
        while (from.ndim() > target.ndim() && from.size(0) == 1) {
            from = from.withLayout(from.layout().select(0, 0));
        }
        if (!from.layout().hasShapeOf(target.layout())
                && !from.layout().broadcastsTo(target.layout().shape())) {
            throw new IllegalArgumentException("copyFrom: " + source.shape() + " does not broadcast to the destination "
                    + target.shape() + "; only axes of length 1 and new leading axes can grow");
        }
        if (target.dtype() == DType.STRING) {
            TextFunctions.copy(from, target);
        } else {
            target.requireWritable("copyFrom");
            Elementwise.into(target, Cast.to(target.dtype()), from);
        }
    }

    /** Repeats one element from the Java heap. A native copy of it lets the loop broadcast rather than stage it. */
    public static void fill(StridedTensor cell, StridedTensor target) {
        Chunk chunk = Chunk.take(cell.elementSize(), false);
        try {
            cell.storage().read(0, cell.elementSize(), cell.elementSize(), 1, chunk.address());
            assign(cell.withStorage(new SegmentStorage(Raw.segment(chunk.address(), cell.elementSize()))), target);
        } finally {
            chunk.release();
        }
    }

    /** Returns the length of a Java array that holds a real tensor's elements. */
    public static int arrayLength(String op, Tensor tensor) {
        Elements.requireReal(op, tensor.dtype());
        if (tensor.size() > TextStorage.MAX_LENGTH) {
            throw new IllegalArgumentException(op + ": the " + tensor.size() + " elements of " + tensor.shape()
                    + " do not fit a Java array; convert it slice by slice");
        }
        return (int) tensor.size();
    }
}
