package org.gatun.linalg.product;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operands are small integers, so every order of summing gives the exact product. */
class SharedProductTest {
    private final Rng rng = Rng.seeded(5);

    @ParameterizedTest
    @CsvSource({
        "1003, 301, 1",
        "1, 301, 1003",
        "37, 9001, 1",
        "1, 9001, 3001",
        "3, 50021, 1",
        "1, 70001, 2",
        "33, 4001, 17",
        "17, 4001, 33",
        "201, 97, 199",
        "20, 9001, 20",
        "70001, 2, 1",
        "3001, 1, 1001"
    })
    void everyWayOfSharingGivesNumPysProduct(long m, long k, long n) {
        for (DType dtype : List.of(DType.FLOAT32, DType.FLOAT64, DType.COMPLEX64)) {
            try (Scope _ = Scope.open()) {
                Tensor a = matrix(dtype, m, k);
                Tensor b = matrix(dtype, k, n);
                Tensor c = matrix(dtype, m, n);
                Tensor product = NumPy.eval("a @ b", a, b);
                for (Tensor left : List.of(a, a.transpose().copy().transpose())) {
                    for (Tensor right : List.of(b, b.transpose().copy().transpose())) {
                        assertThatTensor(Linalg.matmul(left, right)).isCloseTo(product, 0, 0);
                        assertThatTensor(Linalg.gemm(2, left, right, -1, c.copy()))
                                .isCloseTo(product.multiply(2).subtract(c), 0, 0);
                    }
                }
            }
        }
    }

    private Tensor matrix(DType dtype, long rows, long columns) {
        return dtype.isComplex()
                ? Tensor.complex(matrix(DType.FLOAT32, rows, columns), matrix(DType.FLOAT32, rows, columns))
                : rng.integers(DType.INT8, -3, 4, rows, columns).astype(dtype);
    }
}
