package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparseMatrixTest {
    private static final long HUGE = 1L << 40;

    @Test
    void anEmptyMatrixOfMoreThanTwoBillionCellsTakesNoMemoryForThem() {
        try (Scope scope = Scope.open().limit(2 << 20)) {
            SparseMatrix empty = SparseMatrix.zeros(DType.FLOAT64, 50_000, 50_000);
            assertThat(scope.liveBytes()).isZero();
            for (SparseMatrix matrix : List.of(empty, empty.toCsr(), empty.toCsc(), empty.toDok())) {
                assertThat(matrix.shape()).isEqualTo(Shape.of(50_000, 50_000));
                assertThat(matrix.nnz()).isZero();
                assertThat(matrix.getDouble(49_999, 49_999)).isZero();
            }
        }
    }

    @Test
    void coordinatesWorkInLittleMemoryWhateverTheShape() {
        try (Scope scope = Scope.open().limit(1 << 20)) {
            Tensor rows = Tensor.of(new long[] {HUGE - 1, 7, HUGE - 1});
            CooMatrix a =
                    CooMatrix.wrap(HUGE, HUGE, rows, Tensor.of(new long[] {7, HUGE - 2, 7}), Tensor.of(1.0, 5.0, 2.0));
            assertThat(a.shape().toArray()).containsExactly(HUGE, HUGE);
            assertThat(a.sumDuplicates().toCoo().rowIndices().toLongArray()).containsExactly(7, HUGE - 1);
            assertThat(a.add(a.transpose()).getDouble(7, -1)).isEqualTo(3);
            assertThat(a.multiply(a).getDouble(-1, 7)).isEqualTo(9);
            assertThat(a.matmul(a).getDouble(-1, -2)).isEqualTo(15);
            assertThat(a.slice("::-1, 1::2").getDouble(0, 3)).isEqualTo(3);
            assertThat(a.take(Tensor.of(new long[] {-1, 3, 7}), 0).sum(1).toDoubleArray())
                    .containsExactly(3, 0, 5);
            assertThat(SparseMatrix.vstack(a, a).getDouble(HUGE + 7, -2)).isEqualTo(5);
            assertThat(a.toDok().getDouble(-1, 7)).isEqualTo(3);

            CsrMatrix wide = a.slice("-2:").toCsr();
            assertThat(wide.indices().dtype()).isEqualTo(DType.INT64);
            assertThatTensor(wide.matmul(wide.transpose()).toDense()).hasValues(0, 0, 0, 9);
            assertThat(wide.matmul(a).getDouble(1, -2)).isEqualTo(15);
            assertThat(wide.transpose()
                            .matmul(SparseMatrix.eye(DType.FLOAT64, 2))
                            .getDouble(7, 1))
                    .isEqualTo(3);
            assertThat(wide.take(Tensor.of(new long[] {7}), 1).toDense().toDoubleArray())
                    .containsExactly(0, 3);
            assertThat(wide.slice(":, :10").toCsr().indices().dtype()).isEqualTo(DType.INT32);
            assertThat(scope.liveBytes()).isLessThan(10_000);
        }
    }

    @Test
    void wrappingAndTransposingShareMemory() {
        Tensor indices = ints(1, 0);
        Tensor values = Tensor.of(5.0, 6.0);
        CscMatrix a = CscMatrix.wrap(2, 3, ints(0, 1, 1, 2), indices, values);
        CsrMatrix transposed = a.transpose();
        values.setDouble(7, 1);
        assertThat(transposed.indices().sharesMemoryWith(indices)).isTrue();
        assertThat(transposed.indices().isReadOnly()).isTrue();
        assertThatTensor(a.toDense()).hasValues(0, 0, 7, 5, 0, 0);
        assertThat(transposed.getDouble(2, 0)).isEqualTo(7);
    }

    @ParameterizedTest
    @EnumSource(names = {"CSR", "CSC", "COO"})
    void resultsOutliveTheirOperandsAndLeaveNoTemporaries(Format format) {
        List<UnaryOperator<SparseMatrix>> operations = List.of(
                SparseMatrix::copy,
                SparseMatrix::sumDuplicates,
                SparseMatrix::eliminateZeros,
                SparseMatrix::conj,
                a -> a.astype(DType.FLOAT64),
                a -> a.slice(":"),
                a -> a.multiply(1),
                a -> a.matmul(a),
                a -> SparseMatrix.vstack(a));
        for (UnaryOperator<SparseMatrix> operation : operations) {
            try (Scope outer = Scope.open()) {
                SparseMatrix result;
                try (Scope inner = Scope.open()) {
                    SparseMatrix a =
                            format.of(SparseMatrix.eye(DType.FLOAT64, 64).toCoo());
                    long before = inner.liveBytes();
                    result = operation.apply(a);
                    long bytes = 64 * (4 + 4 + 8) + (format == Format.COO ? 0 : 4);
                    assertThat(inner.liveBytes() - before).isEqualTo(bytes);
                    result = result.keep(inner);
                    assertThat(outer.liveBytes()).isEqualTo(bytes);
                }
                assertThatTensor(result.toDense()).isExactly(Tensor.eye(DType.FLOAT64, 64));
            }
        }
    }

    @Test
    void aMatrixOfViewsOfOneTensorCanBeKept() {
        CooMatrix kept;
        try (Scope scope = Scope.open()) {
            Tensor table = Tensor.of(new long[][] {{0, 1, 5}, {1, 0, 6}});
            kept = CooMatrix.wrap(2, 2, table.select(1, 0), table.select(1, 1), table.select(1, 2))
                    .keep(scope);
        }
        assertThatTensor(kept.toDense()).hasValues(0, 5, 6, 0);
    }

    @Test
    void useAfterCloseThrows() {
        Scope scope = Scope.open();
        CsrMatrix a = SparseMatrix.eye(DType.FLOAT64, 3);
        scope.close();
        assertThatIllegalStateException().isThrownBy(() -> a.matmul(Tensor.ones(DType.FLOAT64, 3)));
        assertThatIllegalStateException().isThrownBy(() -> a.matmul(a));
    }

    @Test
    void aDictionaryIsEditedByElement() {
        DokMatrix a = new DokMatrix(DType.INT64, 2, 3);
        a.setLong(Long.MAX_VALUE - 1, 0, -1);
        a.setLong(4, 1, 1);
        a.transpose().setLong(9, 0, 1);
        a.setDouble(0, 1, 1);
        assertThat(a.nnz()).isEqualTo(2);
        assertThat(a.getLong(0, 2)).isEqualTo(Long.MAX_VALUE - 1);
        assertThat(a.toDense().toLongArray()).containsExactly(0, 0, Long.MAX_VALUE - 1, 9, 0, 0);
        assertThat(a).hasToString("DokMatrix INT64 [2, 3] with 2 stored entries");

        DokMatrix b = new DokMatrix(DType.COMPLEX64, 1, 1);
        b.setComplex(new Complex(0, 0.1), 0, 0);
        assertThat(b.toCsr().getComplex(0, 0)).isEqualTo(new Complex(0, 0.1f));
    }

    @ParameterizedTest
    @EnumSource(names = {"FLOAT16", "BFLOAT16"})
    void halfPrecisionKeepsItsDtype(DType dtype) {
        CsrMatrix a = SparseMatrix.fromDense(Tensor.of(new double[][] {{1, 2}, {0, 3}})
                .astype(dtype));
        assertThatTensor(a.matmul(a).add(a).toDense()).hasDtype(dtype).hasValues(2, 10, 0, 12);
        assertThatTensor(a.rmatmul(a.sum(0))).hasDtype(dtype).hasValues(1, 17);
    }

    @Test
    void singlePrecisionSumsStayAccurate() {
        long n = 1 << 20;
        Tensor zeros = Tensor.zeros(DType.INT32, n);
        CooMatrix a = CooMatrix.wrap(1, n, zeros, Tensor.arange(n), Tensor.full(DType.FLOAT32, 0.1, n));
        assertThatTensor(a.sum(1)).hasValues(0.1f * n);
    }

    @Test
    void wrappedVectorsAreValidated() {
        Tensor values = Tensor.of(1.0, 2.0);
        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> CooMatrix.wrap(2, 3, ints(0, 2), ints(0, 0), values))
                .withMessageContaining("row index 2 at position 1");
        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> CsrMatrix.wrap(1, 3, ints(0, 2), ints(-1, 0), values))
                .withMessageContaining("column index -1 at position 0");
        refused(() -> CooMatrix.wrap(2, 3, ints(0), ints(0, 0), values), "must have shape [2]");
        refused(() -> CooMatrix.wrap(2, 3, values, ints(0, 0), values), "INT32 or INT64");
        refused(() -> CooMatrix.wrap(-1, 3, ints(0, 0), ints(0, 0), values), "[-1, 3]");
        refused(() -> CooMatrix.wrap(2, 3, ints(0, 0), ints(0, 0), Tensor.of("a", "b")), "STRING");
        refused(() -> CsrMatrix.wrap(2, 3, ints(0, 2), ints(0, 0), values), "indptr must have shape [3]");
        refused(() -> CsrMatrix.wrap(1, 3, ints(0, 1), ints(0, 0), values), "indptr runs from 0 to 1");
        refused(() -> CscMatrix.wrap(3, 2, ints(0, 3, 2), ints(0, 0), values), "indptr falls from 3 to 2");
    }

    @Test
    void badOperandsAreNamed() {
        SparseMatrix a = SparseMatrix.eye(DType.FLOAT64, 3, 4, 0);
        refused(() -> a.matmul(a), "matmul: [3, 4] and [3, 4] do not align (4 != 3)");
        refused(() -> a.rmatmul(Tensor.ones(DType.FLOAT64, 4)), "rmatmul: [4] and [3, 4] do not align");
        refused(() -> a.matmul(Tensor.ones(DType.FLOAT64, 4, 4, 4)), "a vector or a matrix");
        refused(() -> a.add(a.transpose()), "add: the shapes [3, 4] and [4, 3] differ");
        refused(() -> a.multiply(Tensor.ones(DType.FLOAT64, 3)), "[3] does not broadcast to [3, 4]");
        refused(() -> SparseMatrix.hstack(a, a.transpose()), "hstack: cannot join");
        refused(() -> a.slice("1, 2, 3"), "two axes");
        refused(() -> a.slice("None"), "two axes");
        refused(() -> a.slice("::0"), "step");
        refused(() -> a.sum(2), "axis 2");
        refused(() -> SparseMatrix.fromDense(Tensor.arange(3)), "not a matrix");
        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> a.getDouble(0, 4))
                .withMessageContaining("4 columns");
        assertThatIndexOutOfBoundsException().isThrownBy(() -> a.slice("-4")).withMessageContaining("3 rows");
        assertThatIndexOutOfBoundsException().isThrownBy(() -> a.take(ints(3), 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> a.toCoo().take(ints(-5), 1));
    }

    @Test
    void scalarLoopsOnOneThreadGiveTheSameBits() {
        ForkedJvm.Result scalar = ForkedJvm.mainClass(Fingerprint.class)
                .withoutVectorModule()
                .flags("-Dgatun.threads=1")
                .runSuccessfully();
        assertThat(scalar.out().strip()).isEqualTo(Fingerprint.compute());
    }

    static final class Fingerprint {
        private Fingerprint() {}

        public static void main(String[] args) {
            System.out.println(compute());
        }

        static String compute() {
            CooMatrix places = Format.random(1, DType.INT8, 5000, 5000, 70_000);
            RandomTensors random = new RandomTensors(1);
            CsrMatrix a = CooMatrix.wrap(
                            5000,
                            5000,
                            places.rowIndices(),
                            places.columnIndices(),
                            random.values(DType.FLOAT32, 70_000))
                    .toCsr();
            Tensor y = a.matmul(a).matmul(a.transpose().matmul(random.values(DType.FLOAT32, 5000, 11)));
            return String.valueOf(Arrays.hashCode(Elements.bytes(y)));
        }
    }

    private static void refused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }

    private static Tensor ints(int... values) {
        return Tensor.of(values);
    }
}
