package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.sparse.Format.exactValues;
import static org.gatun.sparse.Format.random;
import static org.gatun.sparse.Format.scipy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperationsAgainstSciPyTest {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"STRING", "FLOAT16", "BFLOAT16"})
    void everyOperationInEveryDtype(DType dtype) {
        checkAll(dtype, 7, 9);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 4", "4, 0", "1, 1", "1, 60", "60, 1"})
    void everyOperationOnDegenerateShapes(long rows, long columns) {
        checkAll(DType.FLOAT64, rows, columns);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2:5",
                ":, 3:7",
                "::2, 1::3",
                "::-1, ::-2",
                "7:2:-2, -3:",
                "4:4, :",
                "1:, 5:2",
                "-99:99, 8::50",
                "..., 2:"
            })
    void slices(String expression) {
        dense(
                random(1, DType.FLOAT64, 9, 11, 50),
                "A[" + expression + "]",
                a -> a.slice(expression).toDense());
    }

    @Test
    void aSingleIndexKeepsItsAxis() {
        CooMatrix matrix = random(1, DType.INT32, 9, 11, 50);
        sparse(matrix, "A[[8], :]", a -> a.slice("-1"));
        sparse(matrix, "A[1:7:2, [3]]", a -> a.slice(Index.range(1, 7, 2), Index.at(3)));
    }

    @Test
    void takingRowsAndColumns() {
        CooMatrix matrix = random(1, DType.FLOAT32, 9, 11, 50);
        Tensor chosen = Tensor.of(new long[] {8, 0, 3, 3, -2});
        sparse(matrix, "A[[8, 0, 3, 3, -2], :]", a -> a.take(chosen, 0));
        sparse(matrix, "A[:, [8, 0, 3, 3, -2]]", a -> a.take(chosen, -1));
    }

    @ParameterizedTest
    @EnumSource
    void elements(Format format) {
        CooMatrix matrix = random(2, DType.COMPLEX128, 4, 5, 20);
        Tensor expected = scipy("A", matrix).add(0);
        SparseMatrix a = format.of(matrix);
        for (int row = -4; row < 4; row++) {
            for (int column = -5; column < 5; column++) {
                assertThatTensor(Tensor.of(
                                a.getComplex(row, column).real(),
                                a.getComplex(row, column).imag()))
                        .hasValues(
                                expected.real().getDouble(row, column),
                                expected.imag().getDouble(row, column));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"INT32, FLOAT32", "UINT8, INT8", "FLOAT32, COMPLEX128", "BOOL, FLOAT64"})
    void mixedDtypesArePromoted(DType left, DType right) {
        CooMatrix a = random(1, left, 6, 6, 25);
        CooMatrix b = random(2, right, 6, 6, 25);
        binary(a, b, "A + B", SparseMatrix::add);
        binary(a, b, "A @ B", SparseMatrix::matmul);
        binary(a, b, "scipy.sparse.vstack([A, B])", SparseMatrix::vstack);
        Tensor x = exactValues(3, right, 6, 2);
        assertThatTensor(a.matmul(x)).isCloseTo(scipy("A @ x", a, a, x), 0, 0);
    }

    @ParameterizedTest
    @EnumSource
    void denseOperandsAndWrappedVectorsOnEveryView(ViewKind kind) {
        CooMatrix source = random(3, DType.FLOAT64, 12, 12, 40);
        List<GuardedView> views = List.of(
                GuardedView.of(source.rowIndices().astype(DType.INT32), kind),
                GuardedView.of(source.columnIndices(), kind),
                GuardedView.of(source.values(), kind),
                GuardedView.of(exactValues(4, DType.FLOAT64, 12, 12), kind));
        CooMatrix matrix = CooMatrix.wrap(
                12,
                12,
                views.get(0).tensor(),
                views.get(1).tensor(),
                views.get(2).tensor());
        Tensor x = views.get(3).tensor();
        dense(matrix, x, "A @ x", a -> a.matmul(x));
        dense(matrix, x, "x @ A", a -> a.rmatmul(x));
        dense(matrix, x, "A @ x[:, 3]", a -> a.matmul(x.select(1, 3)));
        dense(matrix, x, "A * x", a -> a.multiply(x).toDense());
        dense(
                matrix,
                x,
                "scipy.sparse.csr_array(x)",
                a -> SparseMatrix.fromDense(x).toDense());
        views.forEach(GuardedView::assertUnchanged);
    }

    /** Large enough to be split into bands, blocks and partial results, with rows long enough to be merge sorted. */
    @ParameterizedTest
    @EnumSource(names = {"FLOAT32", "FLOAT64", "INT64", "COMPLEX128"})
    void largeMatricesAcrossThreads(DType dtype) {
        CooMatrix a = random(5, dtype, 3001, 2000, 150_000);
        CooMatrix b = random(6, dtype, 2000, 3001, 6000);
        sameArrays(a.toCsr(), "A", a, b);
        sameArrays(a.toCsc().transpose(), "A.tocsc()", a, b);
        sameArrays(a.toCsr().matmul(b).sumDuplicates().toCsr(), "(A @ B).sorted_indices()", a, b);
        sameArrays(a.toCsr().add(b.transpose()).toCsr(), "A + B.T", a, b);
        sameArrays(a.toCsr().slice("::-3, 5:").toCsr(), "A[::-3, 5:]", a, b);
        for (long[] shape : new long[][] {{2000}, {2000, 19}}) {
            Tensor x = exactValues(7, dtype, shape);
            Tensor expected = scipy("A @ x", a, b, x);
            for (SparseMatrix matrix : List.of(a, a.toCsr(), a.toCsc())) {
                assertThatTensor(matrix.matmul(x)).isCloseTo(expected, 0, 0);
            }
        }
    }

    @Test
    void aDenseOperandTooLargeForTheCache() {
        CooMatrix a = random(8, DType.FLOAT64, 300, 70_000, 5000);
        Tensor x = exactValues(9, DType.FLOAT64, 70_000, 9);
        Tensor y = a.toCsr().matmul(x);
        assertThatTensor(y).isCloseTo(scipy("A @ x", a, a, x), 0, 0);
        assertThatTensor(a.toCsr().transpose().matmul(y)).isCloseTo(scipy("A.T @ x", a, a, y), 0, 0);
    }

    @Test
    void anInfinityTimesAMissingEntryIsNanAsInSciPy() {
        CooMatrix a = SparseMatrix.fromDense(Tensor.of(new double[][] {{Double.POSITIVE_INFINITY, 2, Double.NaN}}))
                .toCoo();
        CooMatrix b =
                SparseMatrix.fromDense(Tensor.of(new double[][] {{0, 3, 0}})).toCoo();
        binary(a, b, "A * B", SparseMatrix::multiply);
    }

    @Test
    void identitiesAndDiagonals() {
        CooMatrix unused = random(1, DType.INT16, 2, 2, 3);
        for (long offset = -4; offset <= 5; offset++) {
            assertThatTensor(SparseMatrix.eye(DType.FLOAT32, 3, 4, offset).toDense())
                    .isExactly(scipy("np.eye(3, 4, " + offset + ", np.float32)", unused));
            assertThatTensor(SparseMatrix.diag(unused.values(), offset).toDense())
                    .isExactly(scipy("np.diag(x, " + offset + ")", unused));
        }
    }

    private static void checkAll(DType dtype, long rows, long columns) {
        CooMatrix matrix = random(1, dtype, rows, columns, 40);
        // Duplicates that overflow a narrow integer would make the result depend on when they are summed.
        if (dtype.isInteger()) {
            dense(matrix, "A", SparseMatrix::toDense);
            dense(matrix, "A", a -> a.toCsc().toDense());
            matrix = matrix.sumDuplicates().toCoo();
        }
        for (Format target : List.of(Format.CSR, Format.CSC, Format.COO, Format.DOK)) {
            dense(matrix, "A", a -> target.of(a.toCoo()).toDense());
        }
        dense(matrix, "A", a -> a.toCsr().toCsc().toDok().toCsr().toDense());
        dense(matrix, "A.T", a -> a.transpose().toDense());
        dense(matrix, "A.toarray().sum()", SparseMatrix::sum);
        dense(matrix, "A.toarray().sum(0)", a -> a.sum(0));
        dense(matrix, "A.toarray().sum(1)", a -> a.sum(-1));
        dense(matrix, "A.diagonal()", SparseMatrix::diagonal);
        dense(matrix, "A.diagonal(3)", a -> a.diagonal(3));
        dense(matrix, "A.diagonal(-2)", a -> a.diagonal(-2));
        sparse(matrix, "A.toarray() * 3", a -> a.multiply(3));
        sparse(matrix, "A.toarray() * 0.5", a -> a.multiply(0.5));
        sparse(matrix, "A.toarray() / 4", a -> a.divide(4));
        sparse(matrix, "A.conj()", SparseMatrix::conj);
        sparse(matrix, "A", SparseMatrix::sumDuplicates);
        sparse(matrix, "A", SparseMatrix::eliminateZeros);
        sparse(matrix, "A.astype(bool)", a -> a.astype(DType.BOOL));
        checkDenseOperands(matrix);

        CooMatrix twin = random(2, dtype, rows, columns, 30);
        binary(matrix, twin, "A + B", SparseMatrix::add);
        binary(matrix, twin, "A * B", SparseMatrix::multiply);
        binary(matrix, twin, "scipy.sparse.vstack([A, B, A])", (a, b) -> SparseMatrix.vstack(a, b, a));
        binary(matrix, twin, "scipy.sparse.hstack([A, B])", SparseMatrix::hstack);
        binary(matrix, random(3, dtype, columns, 5, 25), "A @ B", SparseMatrix::matmul);
        if (dtype != DType.BOOL) {
            sparse(matrix, "-A", SparseMatrix::negative);
            binary(matrix, twin, "A - B", SparseMatrix::subtract);
        }
    }

    private static void checkDenseOperands(CooMatrix matrix) {
        long rows = matrix.size(0);
        long columns = matrix.size(1);
        for (long[] shape :
                new long[][] {{columns}, {columns, 0}, {columns, 1}, {columns, 3}, {columns, 8}, {columns, 37}}) {
            Tensor x = exactValues(4, matrix.dtype(), shape);
            dense(matrix, x, "A @ x", a -> a.matmul(x));
        }
        for (long[] shape : new long[][] {{rows}, {5, rows}}) {
            Tensor x = exactValues(5, matrix.dtype(), shape);
            dense(matrix, x, "x @ A", a -> a.rmatmul(x));
        }
        for (long[] shape : new long[][] {{}, {columns}, {rows, 1}, {rows, columns}}) {
            Tensor x = exactValues(6, matrix.dtype(), shape);
            dense(matrix, x, "A.toarray() * x", a -> a.multiply(x).toDense());
        }
    }

    private static void dense(CooMatrix matrix, String expression, Function<SparseMatrix, Tensor> operation) {
        dense(matrix, matrix.values(), expression, operation);
    }

    private static void dense(CooMatrix matrix, Tensor x, String expression, Function<SparseMatrix, Tensor> operation) {
        Tensor expected = scipy(expression, matrix, matrix, x);
        for (Format format : Format.values()) {
            assertThatTensor(operation.apply(format.of(matrix)))
                    .as(expression + " on " + format + " with x of " + x.shape())
                    .isCloseTo(expected, 0, 0);
        }
    }

    private static void sparse(CooMatrix matrix, String expression, UnaryOperator<SparseMatrix> operation) {
        Tensor expected = scipy(expression, matrix);
        for (Format format : Format.values()) {
            SparseMatrix result = operation.apply(format.of(matrix));
            assertThat(result).isInstanceOf(format.resultClass());
            assertThatTensor(result.toDense()).as(expression + " on " + format).isCloseTo(expected, 0, 0);
        }
    }

    private static void binary(CooMatrix a, CooMatrix b, String expression, BinaryOperator<SparseMatrix> operation) {
        Tensor expected = scipy(expression, a, b, a.values());
        for (Format left : Format.values()) {
            for (Format right : Format.values()) {
                SparseMatrix result = operation.apply(left.of(a), right.of(b));
                assertThat(result).isInstanceOf(left.resultClass());
                assertThatTensor(result.toDense())
                        .as(expression + " on " + left + ", " + right)
                        .isCloseTo(expected, 0, 0);
                if (!expression.contains("stack")) {
                    assertThat(result.nnz()).isEqualTo(expected.countNonzero().getLong());
                }
            }
        }
    }

    private static void sameArrays(CsrMatrix actual, String expression, CooMatrix a, CooMatrix b) {
        String matrix = "(" + expression + ")";
        assertThatTensor(actual.indptr()).isExactly(scipy(matrix + ".indptr.astype(np.int32)", a, b, b.values()));
        assertThatTensor(actual.indices()).isExactly(scipy(matrix + ".indices.astype(np.int32)", a, b, b.values()));
        assertThatTensor(actual.values()).isCloseTo(scipy(matrix + ".data", a, b, b.values()), 0, 0);
    }
}
