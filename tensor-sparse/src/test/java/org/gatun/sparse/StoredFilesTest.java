package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files written by version 0.1.0, which every later version must open whole. Add to them; never rewrite them. */
class StoredFilesTest {
    private static final Path FILES = Project.root().resolve("tensor-sparse/src/test/resources/0.1.0");
    private static final double[] GENERAL = {0.1, 0, -2.5e-300, 0, Double.POSITIVE_INFINITY, 7};
    private static final Tensor TRIANGLE = Tensor.of(new double[][] {{1, 0}, {3, 4}});

    @ParameterizedTest
    @ValueSource(strings = {"coordinate.mtx", "coordinate.mtx.gz", "array.mtx"})
    void generalMatrixMarket(String name) throws IOException {
        assertThatTensor(MatrixMarket.readDense(FILES.resolve(name)))
                .hasShape(2, 3)
                .hasValues(GENERAL);
    }

    @Test
    void otherFieldsAndSymmetries() throws IOException {
        assertThatTensor(dense("pattern-symmetric.mtx")).hasValues(0, 1, 1, 1);
        assertThatTensor(dense("integer-skew.mtx")).hasDtype(DType.INT64).hasValues(0, 5, -5, 0);
        assertThatTensor(dense("complex-hermitian.mtx").real()).hasValues(1, 2, 2, 0);
        assertThatTensor(dense("complex-hermitian.mtx").imag()).hasValues(0, 3, -3, 0);
        assertThatTensor(dense("unsigned.mtx")).hasDtype(DType.UINT64).hasValues(0x1p63);
        assertThatTensor(dense("array-symmetric.mtx")).hasValues(1, 2, 2, 0);
        assertThatTensor(dense("coordinate-symmetric.mtx")).hasValues(1, 2, 2, 0);
        assertThatTensor(dense("coordinate-skew.mtx")).hasValues(0, 5, -5, 0);
        assertThatTensor(dense("array-complex.mtx")).isExactly(TRIANGLE.astype(DType.COMPLEX128));
        assertThatTensor(dense("pattern.mtx")).hasValues(1, 0, 1, 1);
    }

    @ParameterizedTest
    @CsvSource({"csr.npz, CSR", "csc-compressed.npz, CSC", "coo.npz, COO"})
    void archives(String name, Format format) throws IOException {
        SparseMatrix matrix = SparseNpz.read(FILES.resolve(name));
        assertThat(matrix).isInstanceOf(format.resultClass());
        assertThatTensor(matrix.toDense()).hasShape(2, 3).hasValues(GENERAL);
    }

    @ParameterizedTest
    @CsvSource({"csr-bool.npz, BOOL", "csr-int16.npz, INT16", "csr-float16.npz, FLOAT32", "csr-complex64.npz, COMPLEX64"
    })
    void archivesOfOtherDtypes(String name, DType dtype) throws IOException {
        assertThatTensor(SparseNpz.read(FILES.resolve(name)).toDense()).isExactly(TRIANGLE.astype(dtype));
    }

    @Test
    void indicesOf64Bits() throws IOException {
        for (SparseMatrix matrix :
                List.of(SparseNpz.read(FILES.resolve("huge-dok.npz")), MatrixMarket.read(FILES.resolve("huge.mtx")))) {
            assertThat(matrix.shape().toArray()).containsExactly(1L << 40, 1L << 40);
            assertThat(matrix.nnz()).isEqualTo(1);
            assertThat(matrix.getDouble(-1, 3)).isEqualTo(2.5);
        }
    }

    private static Tensor dense(String name) throws IOException {
        return MatrixMarket.read(FILES.resolve(name)).toDense();
    }
}
