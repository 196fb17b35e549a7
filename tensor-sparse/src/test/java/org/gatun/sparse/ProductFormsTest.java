package org.gatun.sparse;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.VectorChoice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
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
            CsrMatrix rows = SparseMatrix.fromDense(dense).toCsr();
            for (SparseMatrix a : new SparseMatrix[] {rows, rows.transpose(), rows.toCoo()}) {
                VectorChoice.setPolicy(VectorChoice.Policy.NEVER);
                Tensor scalar = a.matmul(x);
                VectorChoice.setPolicy(VectorChoice.Policy.AT_ONCE);
                assertThatTensor(a.matmul(x)).isExactly(scalar);
            }
        }
    }
}
