package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gatun.io.TensorFormatException;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparseNpzTest {
    private static final List<DType> DTYPES = List.of(DType.BOOL, DType.INT16, DType.FLOAT32, DType.COMPLEX128);

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {"csr_array(b)", "csc_matrix(b)", "coo_array(b)", "dia_array(b)", "bsr_array(b, blocksize=(2, 3))"
            })
    void readsWhatSciPyWrites(String constructor) throws IOException {
        Path file = directory.resolve("a.npz");
        for (DType dtype : DTYPES) {
            for (int nnz : new int[] {0, 15}) {
                Tensor dense = Format.random(1, dtype, 6, 9, nnz).toDense();
                NumPy.run("scipy.sparse.save_npz(a, scipy.sparse." + constructor + ")", file, dense);
                assertThatTensor(SparseNpz.read(file).toDense()).isExactly(dense);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"CSR, csr_array", "UNSORTED_CSC, csc_array", "COO, coo_array", "DOK, coo_array"})
    void sciPyReadsWhatIsWritten(Format format, String type) throws IOException {
        Path plain = directory.resolve("plain.npz");
        Path compressed = directory.resolve("compressed.npz");
        for (DType dtype : DTYPES) {
            SparseMatrix matrix = format.of(Format.random(1, dtype, 6, 9, 15));
            SparseNpz.write(plain, matrix);
            SparseNpz.writeCompressed(compressed, matrix);
            for (Path file : List.of(plain, compressed)) {
                assertThat(NumPy.text("type(scipy.sparse.load_npz(a)).__name__", file))
                        .isEqualTo(type);
                assertThatTensor(NumPy.eval("scipy.sparse.load_npz(a).toarray()", file))
                        .isExactly(matrix.toDense());
                assertThat(SparseNpz.read(file)).isInstanceOf(format.resultClass());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            del m['format']                 | no member 'format'
            m['format'] = 'lil'             | 'lil' is none of
            m['format'] = 3                 | not the name of a format
            m['shape'] = [2, 2, 2]          | only matrices
            m['shape'] = [-2, 2]            | not the shape of a matrix
            m['indices'] = [0, 2]           | column index 2 at position 1
            m['indices'] = [0.0, 1.0]       | not integers
            m['indptr'] = [0, 3, 2]         | indptr falls
            m['indptr'] = [0, 1, 3]         | indptr runs from 0 to 3
            m['data'] = ['a', 'b']          | STRING
            m['format'] = 'bsr'             | do not tile
            m.update(format='dia', data=[[1, 2]], offsets=[0, 1]) | 1 diagonals
            """)
    void damagedArchivesAreRefused(String damage, String message) {
        Path file = directory.resolve("bad.npz");
        NumPy.run(
                "m = dict(format='csr', shape=[2, 2], indptr=[0, 1, 2], indices=[0, 1], data=[1.0, 2.0])\n" + damage
                        + "\nnp.savez(a, **m)",
                file);
        assertThatThrownBy(() -> SparseNpz.read(file))
                .isInstanceOf(TensorFormatException.class)
                .hasMessageContaining("bad.npz")
                .hasMessageContaining(message);
    }

    @Test
    void entriesPastTheLastPointerAreIgnored() throws IOException {
        assertThatTensor(SparseNpz.read(SharedData.path("cases/spare.npz")).toDense())
                .hasValues(5, 0, 0, 6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            csr | [2, 3] | [0, 1, 2] | [5.0, 6, 7]
            csc | [3, 2] | [0, 1, 2] | [5.0, 6, 7]
            csr | [2, 3] | [0, 0, 0] | [5.0, 6, 7]
            bsr | [4, 6] | [0, 1, 2] | np.arange(12.0).reshape(3, 2, 2)
            """)
    void spareRoomMayHoldAnything(String format, String shape, String indptr, String data) throws IOException {
        Path file = directory.resolve("spare.npz");
        Tensor expected = NumPy.eval("""
                np.savez(a, format='%s', shape=%s, indptr=%s, indices=[2, 0, -99], data=%s)
                scipy.sparse.load_npz(a).toarray()""".formatted(format, shape, indptr, data), file);
        assertThatTensor(SparseNpz.read(file).toDense()).isExactly(expected);
    }
}
