package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.io.Samples.gzip;
import static org.gatun.io.Samples.npy;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.gatun.testing.GuardedView;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NpyTest {
    @TempDir
    Path directory;

    private Path file;

    @BeforeEach
    void nameFile() {
        file = directory.resolve("a.npy");
    }

    @ParameterizedTest
    @EnumSource(DType.class)
    void numPyReadsEveryViewThatIsWritten(DType dtype) throws IOException {
        RandomTensors random = new RandomTensors(1);
        List<Tensor> views =
                new ArrayList<>(List.of(random.values(dtype), random.values(dtype, 2, 0), random.values(dtype, 5)));
        Tensor values = random.values(dtype, 3, 4, 2);
        if (dtype == DType.STRING) {
            views.add(values.transpose());
        } else {
            Arrays.stream(ViewKind.values())
                    .forEach(kind -> views.add(GuardedView.of(values, kind).tensor()));
        }
        for (Tensor view : views) {
            Npy.write(file, view);
            Tensor expected = dtype == DType.BFLOAT16 ? view.astype(DType.FLOAT32) : view;
            assertThatTensor(NumPy.eval("np.load(a)", file)).isExactly(expected);
            assertThatTensor(Npy.read(file)).isExactly(expected);
        }
    }

    @ParameterizedTest
    @EnumSource(value = DType.class, names = "BFLOAT16", mode = EnumSource.Mode.EXCLUDE)
    void readsEveryVersionByteOrderAndMemoryOrder(DType dtype) throws IOException {
        Tensor values = new RandomTensors(2).values(dtype, 2, 3, 4);
        for (int version = 1; version <= 3; version++) {
            for (String form : List.of("<C", "<F", ">C", ">F")) {
                NumPy.run(
                        "with open(a, 'wb') as f: np.lib.format.write_array("
                                + "f, b.astype(b.dtype.newbyteorder(c[0]), order=c[1]), version=(d, 0))",
                        file,
                        values,
                        form,
                        version);
                assertThatTensor(Npy.read(file)).as("%s %d", form, version).isExactly(values);
            }
        }
    }

    @Test
    void aScalarKeepsItsEmptyShape() throws IOException {
        NumPy.run("np.save(a, np.int64(7))", file);
        assertThatTensor(Npy.read(file)).hasShape().hasValues(7);
    }

    @Test
    void textKeepsEveryCharacter() throws IOException {
        Npy.write(file, Tensor.of(new String[] {"", "a\0b", "żółć 😀"}));
        assertThat(NumPy.text("np.load(a).tolist() == ['', 'a\\0b', '\\u017c\\xf3\\u0142\\u0107 \\U0001f600']", file))
                .isEqualTo("True");
        NumPy.run("np.save(a, np.array([b'caf\\xc3\\xa9', b'caf\\xe9', b'']))", file);
        assertThat(Elements.strings(Npy.read(file))).containsExactly("café", "café", "");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Npy.write(file, Tensor.of(new String[] {"a\0"})))
                .withMessageContaining("NUL");
    }

    @Test
    void writesABooleanArray() throws IOException {
        Npy.write(file, Tensor.wrap(new boolean[] {true, false}, 2));
        assertThat(NumPy.text("np.load(a).tolist()", file)).isEqualTo("[True, False]");
    }

    @Test
    void aLargeViewSurvivesFilesStreamsAndGzip() throws IOException {
        Tensor view = Tensor.arange(1_500_000).reshape(5, 100_000, 3).permuteDims(2, 0, 1);
        Npy.write(file, view);
        assertThat(NumPy.text(
                        "np.array_equal(np.load(a), np.arange(1500000).reshape(5, -1, 3).transpose(2, 0, 1))", file))
                .isEqualTo("True");
        assertThat(Npy.read(file).toLongArray()).isEqualTo(view.toLongArray());
        assertThat(Npy.read(stream(Files.readAllBytes(file))).toLongArray()).isEqualTo(view.toLongArray());
        Path packed = directory.resolve("a.npy.gz");
        Npy.write(packed, view.slice(":, :, :9"));
        assertThatTensor(NumPy.eval("import gzip; np.load(gzip.open(a))", packed))
                .isExactly(Npy.read(packed));
    }

    @Test
    void aStreamHoldsOneArrayAfterAnother() throws IOException {
        InputStream in = stream(bytesOf(out -> {
            Npy.write(out, Tensor.arange(2));
            Npy.write(out, Tensor.arange(3));
            out.write(42);
        }));
        assertThatTensor(Npy.read(in)).hasValues(0, 1);
        assertThatTensor(TensorFiles.read(in)).hasValues(0, 1, 2);
        assertThat(in.read()).isEqualTo(42);
    }

    @Test
    void wipedMagicIsRefused() throws IOException {
        byte[] bytes = npy("<f8", "(2,)", 16);
        Arrays.fill(bytes, 0, 6, (byte) 0);
        Files.write(file, bytes);
        assertRefused(() -> Npy.read(file), "a.npy", "not a .npy file");
        assertRefused(() -> TensorFiles.read(file), "00 00 00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <f8    | (-1,)                             | no tensor can have
            <f8    | (4294967296, 4294967296)          | no tensor can have
            <f8    | (0, 9223372036854775807, 2)       | no tensor can have
            <f8    | (99999999999999999999,)           | 64-bit integer
            <f8    | ('a',)                            | expected descr
            <f8    | (1 2)                             | expected ','
            <f8    | (1,), 'shape': (2,)               | twice
            <f8    | (1,), 'extra': 1                  | expected descr
            <f8    | (1,)} x                           | expected the end
            <f16   | (1,)                              | '<f16'
            <M8[s] | (1,)                              | dates
            V8     | (1,)                              | structured
            <U0    | (2000000000,)                     | more text
            f8'''  | (1,)                              | damaged
            """)
    void aBadHeaderIsNamed(String descr, String shape, String words) {
        assertRefused(() -> Npy.read(stream(npy(descr, shape, 64))), words);
    }

    @Test
    void unknownVersionsAndCharactersAreRefused() {
        byte[] future = npy("<f8", "(1,)", 8);
        future[6] = 4;
        assertRefused(() -> Npy.read(stream(future)), "version 4.0");
        byte[] text = npy("<U1", "(1,)", 4);
        text[text.length - 1] = 0x7f;
        assertRefused(() -> Npy.read(stream(text)), "Unicode");
        assertRefused(() -> Npy.read(stream(npy("<f8", "(" + "1,".repeat(65) + ")", 8))), "65 axes");
    }

    @Test
    void aMappingSharesTheFileAndEndsWithItsScope() throws IOException {
        Tensor stale;
        try (Scope scope = Scope.open()) {
            stale = Npy.create(file, DType.FLOAT32, 2, 3);
            stale.setDouble(5, 1, 2);
            assertThat(scope.liveBytes()).isZero();
            assertThatTensor(NumPy.eval("np.load(a)", file)).hasValues(0, 0, 0, 0, 0, 5);
            NumPy.run("m = np.load(a, mmap_mode='r+'); m[0, 0] = 7; m.flush(); del m", file);
            assertThat(stale.getDouble(0, 0)).isEqualTo(7);
        }
        assertThatIllegalStateException().isThrownBy(() -> stale.getDouble(0, 0));
        Path maps = Path.of("/proc/self/maps");
        if (Files.exists(maps)) {
            assertThat(Files.readString(maps)).doesNotContain(file.toString());
        }
    }

    @Test
    void aReadOnlyMappingRefusesEveryWrite() throws IOException {
        Npy.write(file, Tensor.arange(4));
        Tensor mapped = Npy.map(file);
        assertThatIllegalArgumentException().isThrownBy(() -> mapped.fill(1));
        assertThatIllegalArgumentException().isThrownBy(() -> mapped.slice("1:").setLong(1, 0));
        assertThat(mapped.segment().isReadOnly()).isTrue();
    }

    @Test
    void aMappingOutlivesTheReplacementOfItsFile() throws IOException {
        Npy.write(file, Tensor.arange(4));
        Tensor mapped = Npy.map(file);
        Npy.write(file, mapped.slice("::-2"));
        assertThatTensor(mapped).hasValues(0, 1, 2, 3);
        assertThatTensor(Npy.read(file)).hasValues(3, 1);
    }

    @Test
    void aFileLargerThanMemoryIsCreatedAndMapped() throws IOException {
        try (Scope _ = Scope.open().limit(1024)) {
            Npy.create(file, DType.FLOAT64, 1 << 20, 1 << 15).setDouble(3, -1, -1);
            assertThatTensor(Npy.map(file).slice("-1, -2:")).hasValues(0, 3);
        }
        assertThat(Files.size(file)).isEqualTo(128 + (1L << 38));
        assertThat(NumPy.text("np.load(a, mmap_mode='r')[-1, -1]", file)).isEqualTo("3.0");
    }

    @Test
    void emptyAndScalarFilesMap() throws IOException {
        assertThatTensor(Npy.create(file, DType.INT8, 0, 3)).hasShape(0, 3);
        assertThatTensor(Npy.create(file, DType.INT8)).hasShape().hasValues(0);
    }

    @Test
    void whatCannotBeMappedSaysSo() throws IOException {
        assertRefused(() -> Npy.map(Files.write(file, npy(">f8", "(1,)", 8))), "BIG_ENDIAN", "use read");
        assertRefused(() -> Npy.map(Files.write(file, npy("<U1", "(1,)", 4))), "text");
        assertRefused(() -> Npy.map(Files.write(file, npy("<f8", "(2,)", 8))), "truncated");
        assertRefused(() -> Npy.map(Files.write(file, gzip(npy("<f8", "(1,)", 8)))), "gzipped");
        byte[] before = Files.readAllBytes(file);
        assertThatIllegalArgumentException().isThrownBy(() -> Npy.create(file, DType.STRING, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Npy.create(file, DType.INT8, -1));
        assertThatIllegalArgumentException().isThrownBy(() -> Npy.create(file, DType.INT64, 1L << 60));
        assertThat(file).hasBinaryContent(before);
    }
}
