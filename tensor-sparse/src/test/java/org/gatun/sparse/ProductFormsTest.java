package org.gatun.sparse;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.VectorChoice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProductFormsTest {
    @AfterEach
    void restorePolicy() {
        VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 8, 16, 33, 70})
    void scalarAndVectorProductsGiveTheSameBits(int width) {
        for (DType dtype : new DType[] {DType.FLOAT32, DType.FLOAT64}) {
            Tensor dense =
                    Tensor.arange(400.0).square().sin().maximum(0).astype(dtype).reshape(20, 20);
            Tensor x = Tensor.arange(20.0 * width).square().cos().astype(dtype).reshape(20, width);
            CsrMatrix rows = SparseMatrix.fromDense(dense);
            for (SparseMatrix a : new SparseMatrix[] {rows, rows.transpose(), rows.toCoo()}) {
                VectorChoice.setPolicy(VectorChoice.Policy.NEVER);
                Tensor scalar = a.matmul(x);
                VectorChoice.setPolicy(VectorChoice.Policy.AT_ONCE);
                assertThatTensor(a.matmul(x)).isExactly(scalar);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 5001", "2500, 7", "1100, 60"})
    void tiledAndDirectProductsWithAVectorGiveTheSameBits(long height, long width) {
        for (DType dtype : new DType[] {DType.FLOAT32, DType.FLOAT64}) {
            Tensor dense = Tensor.arange((double) height * width)
                    .square()
                    .sin()
                    .maximum(0)
                    .astype(dtype);
            CsrMatrix a = SparseMatrix.fromDense(dense.reshape(height, width));
            Tensor x = Tensor.arange((double) width).square().cos().astype(dtype);
            VectorChoice.setPolicy(VectorChoice.Policy.NEVER);
            Tensor tiled = a.matmul(x);
            VectorChoice.setPolicy(VectorChoice.Policy.AT_ONCE);
            assertThatTensor(a.matmul(x)).isExactly(tiled);
        }
    }
}
