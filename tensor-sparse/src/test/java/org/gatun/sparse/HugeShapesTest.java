package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gatun.io.TensorFormatException;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shape beyond any memory gives an empty result, or a refusal that names the limit. */
class HugeShapesTest {
    private static final long MOST = Long.MAX_VALUE - 1;

    @TempDir
    Path directory;

    private static void assertRefused(String limit, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(limit);
    }

    @Test
    void sizesPastTheLimitAreRefusedWithTheirTrueValue() {
        assertRefused("2^63 - 1", () -> SparseMatrix.fromDense(Tensor.zeros(DType.FLOAT64, Long.MAX_VALUE, 0)));
        assertRefused("2^63 - 1", () -> SparseMatrix.fromDense(Tensor.zeros(DType.FLOAT64, 0, Long.MAX_VALUE)));
        assertRefused("size of 9223372036854775810", () -> SparseMatrix.diag(Tensor.arange(2), Long.MIN_VALUE));
        SparseMatrix tall = SparseMatrix.zeros(DType.INT8, MOST, 0);
        assertRefused("size of 18446744073709551612", () -> SparseMatrix.vstack(tall, tall));
    }

    @Test
    void moreLinesThanCanHavePointersAreRefused() {
        SparseMatrix tall = SparseMatrix.zeros(DType.INT8, MOST, 0);
        assertRefused("2^60 - 2", tall::toCsr);
        assertRefused("2^60 - 2", tall.transpose()::toCsc);
        assertRefused("2^60 - 2", () -> SparseMatrix.fromDense(Tensor.zeros(DType.INT8, MOST, 0)));
    }

    @Test
    void anEmptyMatrixGivesEmptyResultsAtOnce() {
        SparseMatrix tall = SparseMatrix.zeros(DType.FLOAT64, MOST, 0);
        for (SparseMatrix matrix : List.of(tall, tall.toCsc(), tall.toDok())) {
            assertThatTensor(matrix.toDense()).hasShape(MOST, 0);
            assertThatTensor(matrix.sum(0)).hasShape(0);
            assertThatTensor(matrix.matmul(Tensor.zeros(DType.FLOAT64, 0, 0))).hasShape(MOST, 0);
            assertThat(matrix.add(matrix).slice("::-1").nnz()).isZero();
        }
    }

    @Test
    void anEmptyArrayOfAnyExtentReadsBack() throws IOException {
        Path file = directory.resolve("a.mtx");
        for (long[] shape : new long[][] {{0, 1L << 62}, {Long.MAX_VALUE, 0}}) {
            MatrixMarket.write(file, Tensor.zeros(DType.FLOAT64, shape));
            assertThatTensor(MatrixMarket.readDense(file)).hasShape(shape);
        }
        assertThatThrownBy(() -> MatrixMarket.read(file))
                .isInstanceOf(TensorFormatException.class)
                .hasMessageContaining("2^63 - 1");
    }

    @Test
    void aFileTooLargeToBeDenseIsRefusedAsSuch() throws IOException {
        Path file = Files.writeString(
                directory.resolve("a.mtx"), "%%MatrixMarket matrix coordinate real general\n4000000000 4000000000 0\n");
        assertThatThrownBy(() -> MatrixMarket.readDense(file))
                .isInstanceOf(TensorFormatException.class)
                .hasMessageContaining("2^59 - 1");
    }
}
