package org.gatun.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** The dtype of a distributed tensor and the shape of one of its rows. */
record RowType(DType dtype, long[] shape) implements Serializable {
    static RowType of(DType dtype, Shape block) {
        return new RowType(dtype, Arrays.copyOfRange(block.toArray(), 1, block.ndim()));
    }

    static RowType of(Tensor block) {
        return of(block.dtype(), block.shape());
    }

    long size() {
        return Shape.of(shape).size();
    }

    long[] withRows(long rows) {
        return LongStream.concat(LongStream.of(rows), LongStream.of(shape)).toArray();
    }

    /** Returns a block without rows, on which the driver tries an operation to learn its type and check its operands. */
    Tensor emptyBlock() {
        return Tensor.zeros(dtype, withRows(0));
    }

    boolean matches(RowType other) {
        return dtype == other.dtype && Arrays.equals(shape, other.shape);
    }

    @Override
    public String toString() {
        return dtype + " rows of shape " + Arrays.toString(shape);
    }
}
