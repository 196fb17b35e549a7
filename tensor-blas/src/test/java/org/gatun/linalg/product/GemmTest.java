package org.gatun.linalg.product;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GemmTest {
    private static final long[] NO_BATCH = {};

    @ParameterizedTest
    @ValueSource(longs = {7, 25, 1000})
    void aSplitProductEqualsTheWholeOne(long limit) {
        RandomTensors random = new RandomTensors(limit);
        Tensor a = random.values(DType.COMPLEX128, 37, 21);
        Tensor b = random.values(DType.COMPLEX128, 30, 21).transpose();
        Tensor c = random.values(DType.COMPLEX128, 37, 30);
        Tensor gram = Tensor.full(DType.COMPLEX128, Double.NaN, 37, 37);
        Tensor expected = NumPy.eval("a @ b - c", a, b, c);
        Gemm gemm = new Gemm(limit, 8);
        try (Pins pins = new Pins()) {
            Matrix left = Stack.of(pins, a, NO_BATCH).first();
            gemm.multiply(
                    Blas.ONE,
                    left,
                    Stack.of(pins, b, NO_BATCH).first(),
                    Blas.MINUS_ONE,
                    Stack.of(pins, c, NO_BATCH).first());
            gemm.multiply(
                    Blas.ONE,
                    left,
                    left.transposed(),
                    Blas.ZERO,
                    Stack.of(pins, gram, NO_BATCH).first());
        }
        assertThatTensor(c).isCloseTo(expected, 0, 1e-12);
        assertThatTensor(gram).isCloseTo(NumPy.eval("a @ a.T", a), 0, 1e-12);
    }
}
