package org.gatun.sparse;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gatun.io.ReadOptions;
import org.gatun.io.TensorFormatException;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MatrixMarketTest {
    private static final MatrixMarketOptions DEFAULTS = MatrixMarketOptions.defaults();
    private static final String MMREAD = "m = scipy.io.mmread(a)\nm.toarray() if scipy.sparse.issparse(m) else m";
    private static final String SAMPLE =
            "%%MatrixMarket matrix coordinate real general\n% note\n2 2 2\n1 2 1.5e1\n2 1 -3\n";

    @TempDir
    Path directory;

    @Test
    void everyPublicFileEqualsSciPysReading() throws IOException {
        try (Stream<Path> listing = Files.list(SharedData.path("mtx"))) {
            List<Path> files = listing.toList();
            assertThat(files).isNotEmpty();
            for (Path file : files) {
                sameAsSciPy(file);
                if (Files.readString(file).toLowerCase(Locale.ROOT).contains(" coordinate ")) {
                    CooMatrix matrix = MatrixMarket.read(file);
                    assertThatTensor(matrix.rowIndices()).isExactly(NumPy.eval("scipy.io.mmread(a).row", file));
                    assertThatTensor(matrix.columnIndices()).isExactly(NumPy.eval("scipy.io.mmread(a).col", file));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyFieldAndLayoutCrossesToSciPyAndBack(Symmetry symmetry) throws IOException {
        Path ours = directory.resolve("ours.mtx.gz");
        Path theirs = directory.resolve("theirs.mtx");
        String name = symmetry.name().toLowerCase(Locale.ROOT).replace('_', '-');
        for (DType dtype : List.of(DType.FLOAT64, DType.INT64, DType.COMPLEX128)) {
            RandomTensors random = new RandomTensors(1);
            Tensor half = random.values(dtype, 6, 6).multiply(random.values(DType.BOOL, 6, 6));
            Tensor dense = switch (symmetry) {
                case GENERAL -> half.slice(":4");
                case SYMMETRIC -> half.add(half.transpose());
                case SKEW_SYMMETRIC -> half.subtract(half.transpose());
                case HERMITIAN -> half.add(half.transpose().conj());
            };
            MatrixMarket.write(ours, dense, DEFAULTS.withSymmetry(symmetry));
            assertThatTensor(sameAsSciPy(ours)).isCloseTo(dense, 0, 0);
            MatrixMarket.write(ours, SparseMatrix.fromDense(dense).toCsc(), DEFAULTS.withSymmetry(symmetry));
            assertThatTensor(sameAsSciPy(ours)).isCloseTo(dense, 0, 0);
            for (String matrix : List.of("b", "scipy.sparse.coo_array(b)")) {
                NumPy.run("scipy.io.mmwrite(a, " + matrix + ", symmetry=c)", theirs, dense, name);
                assertThatTensor(MatrixMarket.readDense(theirs)).isCloseTo(dense, 0, 0);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRING")
    void extremeValuesOfEveryDtypeReadBackExactly(DType dtype) throws IOException {
        Path file = directory.resolve("a.mtx");
        Tensor dense = new RandomTensors(2).special(dtype, 70, 70);
        MatrixMarket.write(file, dense);
        Tensor read = MatrixMarket.readDense(file);
        assertThatTensor(read).isExactly(dense.astype(read.dtype()));
        assertThatTensor(read.astype(dtype)).isExactly(dense);
        MatrixMarket.write(file, SparseMatrix.fromDense(dense));
        assertThatTensor(sameAsSciPy(file)).isCloseTo(read, 0, 0);
    }

    @Test
    void aSkewSymmetricArrayHoldsOnlyTheValueBelowTheDiagonal() throws IOException {
        Path file = directory.resolve("skew.mtx");
        MatrixMarket.write(
                file, Tensor.of(new long[][] {{0, 5}, {-5, 0}}), DEFAULTS.withSymmetry(Symmetry.SKEW_SYMMETRIC));
        assertThat(file).hasContent("%%MatrixMarket matrix array integer skew-symmetric\n2 2\n-5\n");
        assertThatTensor(MatrixMarket.read(file).toDense()).hasValues(0, 5, -5, 0);
    }

    @Test
    void aPatternHoldsOnlyPlaces() throws IOException {
        Path file = directory.resolve("pattern.mtx");
        SparseMatrix a = SparseMatrix.fromDense(Tensor.of(new double[][] {{0, 5}, {7, 2}}));
        MatrixMarket.write(
                file,
                a,
                DEFAULTS.withPattern(true).withSymmetry(Symmetry.SYMMETRIC).withComment("one\r\ntwo"));
        assertThat(file)
                .hasContent("%%MatrixMarket matrix coordinate pattern symmetric\n%one\n%two\n2 2 2\n2 1\n2 2\n");
        assertThatTensor(sameAsSciPy(file)).hasValues(0, 1, 1, 1);
    }

    @Test
    void aSkewSymmetricPatternIsReadButNeverWritten() throws IOException {
        Path file = Files.writeString(
                directory.resolve("a.mtx"), "%%MatrixMarket matrix coordinate pattern skew-symmetric\n2 2 1\n2 1\n");
        assertThatTensor(sameAsSciPy(file)).hasValues(0, -1, 1, 0);
        MatrixMarketOptions options = DEFAULTS.withPattern(true).withSymmetry(Symmetry.SKEW_SYMMETRIC);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MatrixMarket.write(file, MatrixMarket.read(file), options))
                .withMessageContaining("no negative values");
    }

    @Test
    void emptyAndHugeShapesRoundTrip() throws IOException {
        Path file = directory.resolve("a.mtx");
        MatrixMarket.write(file, Tensor.zeros(DType.FLOAT64, 0, 3));
        assertThatTensor(MatrixMarket.readDense(file)).hasShape(0, 3);
        DokMatrix huge = new DokMatrix(DType.INT8, 1L << 50, 1L << 50);
        huge.setLong(3, -1, -2);
        MatrixMarket.write(file, huge);
        assertThat(MatrixMarket.read(file).getLong((1L << 50) - 1, (1L << 50) - 2))
                .isEqualTo(3);
    }

    @Test
    void aSymmetryThatDoesNotHoldIsRefusedAndTheOldFileSurvives() throws IOException {
        Path file = Files.writeString(directory.resolve("a.mtx"), SAMPLE);
        CooMatrix a = MatrixMarket.read(file);
        for (Symmetry symmetry : List.of(Symmetry.SYMMETRIC, Symmetry.SKEW_SYMMETRIC, Symmetry.HERMITIAN)) {
            MatrixMarketOptions options = DEFAULTS.withSymmetry(symmetry);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> MatrixMarket.write(file, a, options))
                    .withMessageContaining("at [0, 1]");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> MatrixMarket.write(file, a.toDense(), options))
                    .withMessageContaining("at [0, 1]");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> MatrixMarket.write(file, a.slice("1:"), options))
                    .withMessageContaining("1 by 2");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MatrixMarket.write(file, a.toDense(), DEFAULTS.withPattern(true)))
                .withMessageContaining("pattern");
        assertThat(file).hasContent(SAMPLE);
    }

    @Test
    void anyCaseSpacingLineEndingAndEncodingIsRead() throws IOException {
        List<String> spellings = List.of(
                SAMPLE.toUpperCase(Locale.ROOT),
                SAMPLE.toLowerCase(Locale.ROOT),
                SAMPLE.replace("\n", "\r\n"),
                SAMPLE.replace("\n", "\r"),
                SAMPLE.replace(" ", " \t ").replace("\n", " \n\n  "),
                SAMPLE.strip(),
                "\n" + SAMPLE + "% the end\n",
                "\ufeff" + SAMPLE,
                SAMPLE.replace("1.5e1", "+.15D+02 % Fortran"),
                SAMPLE.replace("1 2 ", "1.0e+00 +2 "),
                SAMPLE.replace("real", "double"),
                SAMPLE.replace("note", "long ".repeat(10_000)));
        for (String text : spellings) {
            assertThatTensor(read(text.getBytes(UTF_8)).toDense()).as(text).hasValues(0, 15, -3, 0);
        }
        assertThatTensor(read(SAMPLE.getBytes(UTF_16)).toDense()).hasValues(0, 15, -3, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinate real general/2 2 1/3 1 1            | line 3: the row index 3 is outside 1 to 2
            coordinate real general/%//2 2 1/1 0 1         | line 5: the column index 0 is outside 1 to 2
            coordinate real general/2 2 2/1 1 1/           | line 3: the file ends after 1 of the 2 entries
            coordinate real general/2 2 1/1 1 1//2 2 2     | line 5: there are more than the 1 entries
            coordinate real general/9 9 9000000000000/1 1 1 | line 3: the file ends after 1 of the 9000000000000
            coordinate real general/2 2 1/1 1              | line 3: the line ends before the value
            coordinate real general/2 2 1/1 1 1 2          | line 3: unexpected
            coordinate real general/2 2 1/1 1 1,5          | is not a number
            coordinate real general/2 2 1/1.5 1 1          | is not a 64-bit integer
            coordinate real general/2 2                    | line 2: the line ends before the number of entries
            coordinate real general/-2 2 0                 | line 2: the number of rows cannot be -2
            coordinate real general                        | line 1: the file ends before
            coordinate integer general/1 1 1/1 1 9223372036854775808 | is not a 64-bit integer
            coordinate integer general/1 1 1/1 1 1e999999999 | is not a 64-bit integer
            coordinate unsigned-integer general/1 1 1/1 1 -1 | is not an unsigned 64-bit integer
            coordinate complex general/2 2 1/1 1 1         | line 3: the line ends before the imaginary part
            coordinate real symmetric/2 3 0                | line 2: a symmetric matrix must be square
            coordinate real skew-symmetric/2 2 1/1 1 4     | line 3: a skew-symmetric matrix cannot have
            coordinate quaternion general/1 1 0            | line 1: the field
            array pattern general/1 1                      | line 1: an array cannot be a pattern
            array real general/2 1/1                       | line 3: the file ends after 1 of the 2 entries
            array real symmetric/2 2/1/2/3/4               | line 6: there are more than the 3 entries
            array real general/4000000000 4000000000/1     | line 2: an array of 4000000000 by 4000000000 is too large
            """)
    void faultsAreReportedWithTheirLine(String lines, String message) {
        for (String ending : List.of("\n", "\r\n", "\r")) {
            byte[] bytes = ("%%MatrixMarket matrix " + lines.replace("/", ending)).getBytes(UTF_8);
            try (Scope scope = Scope.open().limit(1 << 20)) {
                assertThatThrownBy(() -> read(bytes))
                        .isInstanceOf(TensorFormatException.class)
                        .hasMessageContaining(message);
                assertThat(scope.liveBytes()).isZero();
            }
        }
    }

    @Test
    void theDecompressionLimitApplies() throws IOException {
        Path file = directory.resolve("a.mtx.gz");
        MatrixMarket.write(file, Tensor.zeros(DType.INT8, 300, 300));
        assertThatThrownBy(() -> MatrixMarket.read(file, ReadOptions.defaults().withMaxDecompressedBytes(100_000)))
                .isInstanceOf(TensorFormatException.class);
    }

    private static CooMatrix read(byte[] bytes) throws IOException {
        return MatrixMarket.read(new ByteArrayInputStream(bytes));
    }

    private static Tensor sameAsSciPy(Path file) throws IOException {
        Tensor expected = NumPy.eval(MMREAD, file);
        assertThatTensor(MatrixMarket.read(file).toDense()).as(file.toString()).isCloseTo(expected, 0, 0);
        assertThatTensor(MatrixMarket.readDense(file)).as(file.toString()).isCloseTo(expected, 0, 0);
        return expected;
    }
}
