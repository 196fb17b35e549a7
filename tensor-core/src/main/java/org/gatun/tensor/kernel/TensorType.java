package org.gatun.tensor.kernel;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/**
 * All that is known of a result before it is computed.
 *
 * @param shape the lengths, with {@link #UNKNOWN} for one that depends on the operands' values
 */
public record TensorType(DType dtype, long... shape) {
    public static final long UNKNOWN = -1;

    public static TensorType of(Tensor tensor) {
        return like(tensor, tensor.dtype());
    }

    public static TensorType like(Tensor tensor, DType dtype) {
        return new TensorType(dtype, StridedTensor.describing(tensor).layout().shape());
    }

    /** Returns an uninitialised C-order tensor in the current scope. Fill all of it before a user sees it. */
    public StridedTensor allocate(String op) {
        return StridedTensor.allocate(op, dtype, Layout.contiguous(op, shape), false);
    }
}
