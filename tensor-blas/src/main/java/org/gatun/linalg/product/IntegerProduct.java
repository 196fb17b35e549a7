package org.gatun.linalg.product;

import org.gatun.linalg.blas.BatchRunner;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;

/** Exact products of integers and booleans, which wrap on overflow as NumPy's do. */
final class IntegerProduct {
    /** Below this many multiply-adds for each element converted, plain loops beat the way through doubles. */
    private static final double MIN_REUSE = 4;

    private static final double EXACT_IN_DOUBLE = 0x1p52;

    private IntegerProduct() {}

    static Tensor multiply(ProductShape shape, DType dtype, Tensor a, Tensor b) {
        return Scope.compute(() -> {
            Tensor wide = fitsDoubles(shape, a, b)
                    ? Matmul.multiply("matmul", a.astype(DType.FLOAT64), b.astype(DType.FLOAT64))
                            .astype(DType.INT64)
                    : inLongs(shape, asLongs(a), asLongs(b));
            return dtype == DType.INT64 ? wide : wide.astype(dtype);
        });
    }

    /** Returns whether every partial sum is an integer that a double holds, so that BLAS makes no rounding error. */
    private static boolean fitsDoubles(ProductShape shape, Tensor a, Tensor b) {
        double elements = (double) shape.k() * (shape.m() + shape.n()) + (double) shape.m() * shape.n();
        if (a.size() == 0 || b.size() == 0 || shape.cost() < MIN_REUSE * elements) return false;
        return magnitude(a) * magnitude(b) * shape.k() <= EXACT_IN_DOUBLE;
    }

    private static double magnitude(Tensor tensor) {
        if (tensor.dtype().byteSize() <= 2) return 1 << (8 * tensor.dtype().byteSize());
        return Math.max(tensor.max().getDouble(), -tensor.min().getDouble());
    }

    private static Tensor asLongs(Tensor tensor) {
        boolean isReady = tensor.dtype() == DType.INT64 && tensor.isContiguous() && Pins.isAddressable(tensor);
        return isReady ? tensor : tensor.astype(DType.INT64);
    }

    private static Tensor inLongs(ProductShape shape, Tensor a, Tensor b) {
        Tensor c = Tensor.zeros(DType.INT64, shape.result());
        try (Pins pins = new Pins()) {
            Stack left = shape.left(pins, a);
            Stack right = shape.right(pins, b);
            Stack product = shape.product(pins, c);
            long m = shape.m();
            long k = shape.k();
            long n = shape.n();
            long rows = c.size() == 0 ? 0 : c.size() / n;
            BatchRunner.run(rows, BatchRunner.count(rows, (double) k * n), () -> row -> {
                long entry = row / m;
                long i = row % m;
                addRow(left.address(entry) + 8 * i * k, right.address(entry), k, n, product.address(entry) + 8 * i * n);
            });
        }
        return c;
    }

    private static void addRow(long row, long matrix, long k, long n, long result) {
        if (n == 1) {
            long sum = 0;
            for (long p = 0; p < k; p++) sum += Raw.getLong(row + 8 * p) * Raw.getLong(matrix + 8 * p);
            Raw.setLong(result, sum);
            return;
        }
        for (long p = 0; p < k; p++) {
            long factor = Raw.getLong(row + 8 * p);
            long terms = matrix + 8 * p * n;
            for (long j = 0; j < n; j++) {
                Raw.setLong(result + 8 * j, Raw.getLong(result + 8 * j) + factor * Raw.getLong(terms + 8 * j));
            }
        }
    }
}
