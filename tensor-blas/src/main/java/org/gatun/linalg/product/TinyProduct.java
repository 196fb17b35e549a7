package org.gatun.linalg.product;

import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.jspecify.annotations.Nullable;

/** Real products so small that they are done before a call into OpenBLAS has locked and packed its buffer. */
final class TinyProduct {
    private static final double MAX_COST = 128;

    private TinyProduct() {}

    static boolean takes(DType dtype, double cost) {
        return cost <= MAX_COST && cost > 0 && !dtype.isComplex();
    }

    /** Multiplies two tiny native matrices of one float type without a plan, which would cost more; else returns null. */
    static @Nullable Tensor tryMultiply(String op, StridedTensor a, StridedTensor b) {
        Layout left = a.layout();
        Layout right = b.layout();
        DType dtype = a.dtype();
        if (left.ndim() != 2
                || right.ndim() != 2
                || left.dim(1) != right.dim(0)
                || dtype != b.dtype()
                || (dtype != DType.FLOAT64 && dtype != DType.FLOAT32)
                || !takes(dtype, (double) left.size() * right.dim(1))
                || !a.storage().isAddressable()
                || !b.storage().isAddressable()) {
            return null;
        }

        StridedTensor c = new TensorType(dtype, left.dim(0), right.dim(1)).allocate(op);
        try (Pins pins = new Pins()) {
            multiply(1, matrixOf(pins.pin(a)), matrixOf(pins.pin(b)), (int) left.dim(1), 0, matrixOf(pins.pin(c)));
        }
        return c;
    }

    private static Matrix matrixOf(StridedTensor tensor) {
        Layout layout = tensor.layout();
        return new Matrix(
                tensor.dtype(),
                tensor.address(),
                layout.dim(0),
                layout.dim(1),
                layout.stride(0),
                layout.stride(1),
                false);
    }

    /**
     * Sets {@code c} to {@code alpha a b + beta c}, summing the first {@code k} terms of each product. It is one long
     * method so that the JIT compiles it by itself: inlined deep in a caller, each access to memory keeps a call.
     */
    static void multiply(double alpha, Matrix a, Matrix b, int k, double beta, Matrix c) {
        boolean isDouble = c.dtype() == DType.FLOAT64;
        int size = isDouble ? Double.BYTES : Float.BYTES;
        long leftStep = a.columnStride() * size;
        long rightStep = b.rowStride() * size;
        for (int i = 0; i < (int) c.rows(); i++) {
            long row = a.address() + i * a.rowStride() * size;
            long cell = c.address() + i * c.rowStride() * size;
            long column = b.address();
            for (int j = 0; j < (int) c.columns(); j++) {
                double sum = 0;
                if (isDouble) {
                    for (int term = 0; term < k; term++) {
                        sum += Raw.getDouble(row + term * leftStep) * Raw.getDouble(column + term * rightStep);
                    }
                    Raw.setDouble(cell, beta == 0 ? alpha * sum : alpha * sum + beta * Raw.getDouble(cell));
                } else {
                    for (int term = 0; term < k; term++) {
                        sum += (double) Raw.getFloat(row + term * leftStep) * Raw.getFloat(column + term * rightStep);
                    }
                    Raw.setFloat(cell, (float) (beta == 0 ? alpha * sum : alpha * sum + beta * Raw.getFloat(cell)));
                }
                cell += c.columnStride() * size;
                column += b.columnStride() * size;
            }
        }
    }
}
