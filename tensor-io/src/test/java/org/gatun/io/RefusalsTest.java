package org.gatun.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rarer ways in which a path, a stream or a header can be wrong, and the stream forms beside them. */
class RefusalsTest {
    @TempDir
    Path directory;

    @Test
    void onlyPlainRegularFilesAreMapped() {
        assertThatThrownBy(() -> Npy.map(directory))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("regular file");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Npy.create(directory.resolve("a.npy.gz"), DType.INT8, 1))
                .withMessageContaining("drop the .gz");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aLoopOfLinksIsNotWrittenTo() throws IOException {
        Path first = Files.createSymbolicLink(directory.resolve("a.npy"), Path.of("b.npy"));
        Files.createSymbolicLink(directory.resolve("b.npy"), Path.of("a.npy"));
        assertThatThrownBy(() -> Npy.write(first, Tensor.arange(2)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("form a loop");
    }

    @Test
    void aStreamThatFailsGivesItsOwnException() {
        IOException broken = new IOException("the cable was pulled");
        OutputStream out = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw broken;
            }
        };
        InputStream in = new InputStream() {
            @Override
            public int read() throws IOException {
                throw broken;
            }
        };
        CsvTable table = CsvTable.of(Tensor.ones(DType.INT32, 100_000, 1), List.of("a"));
        assertThatThrownBy(() -> Csv.write(out, table)).isSameAs(broken);
        assertThatThrownBy(() -> Npy.read(in)).isSameAs(broken);
    }

    @Test
    void safetensorsNeedsAHeaderWithWholeNumbers() {
        assertThatThrownBy(() -> Safetensors.read(text("no header here")))
                .isInstanceOf(TensorFormatException.class)
                .hasMessageContaining("not a safetensors file");
        for (String length : List.of("1.5", "null", "true")) {
            byte[] header = "{\"a\":{\"dtype\":\"U8\",\"shape\":[%s],\"data_offsets\":[0,1]}}"
                    .formatted(length)
                    .getBytes(UTF_8);
            ByteBuffer file = ByteBuffer.allocate(header.length + 9)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(header.length)
                    .put(header);
            assertThatThrownBy(() -> Safetensors.read(new ByteArrayInputStream(file.array())))
                    .isInstanceOf(TensorFormatException.class)
                    .hasMessageContaining("needs a dtype, a shape");
        }
    }

    @Test
    void aTableIsSoughtOnlyAsFarAsTheHeaderLimit() {
        CsvOptions options =
                CsvOptions.defaults().withReadOptions(ReadOptions.defaults().withMaxHeaderBytes(1000));
        assertThatThrownBy(() -> Csv.read(text("1,".repeat(500_000)), options))
                .isInstanceOf(TensorFormatException.class)
                .hasMessageContaining("withMaxHeaderBytes");
    }

    @Test
    void integersRefuseAFractionOrAnExponentOutOfRange() {
        for (String cell : List.of("1.5", "1e99", "1e9999999999")) {
            assertThatThrownBy(() -> Csv.read(
                            text("a\n1\n" + cell + "\n"), CsvOptions.defaults().withDtype(DType.INT64)))
                    .isInstanceOf(TensorFormatException.class)
                    .hasMessageContaining("line 3");
        }
    }

    @Test
    void infinitiesAndGroupedDigitsAreRead() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Tensor limits =
                Tensor.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY).reshape(2, 1);
        Csv.write(out, CsvTable.of(limits, List.of("limit")));
        assertThat(Csv.read(text(out.toString(UTF_8))).values().toDoubleArray()).isEqualTo(limits.toDoubleArray());
        assertThat(Csv.read(text("a;b\n1.234,5;2\n3;4\n")).values().toDoubleArray())
                .containsExactly(1234.5, 2, 3, 4);
    }

    @Test
    void idxAndMetadataPassThroughStreams() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Idx.write(out, Tensor.of(new short[] {1, -2}));
        assertThat(out.toByteArray()).containsExactly(0, 0, 0x0b, 1, 0, 0, 0, 2, 0, 1, -1, -2);
        assertThat(Idx.read(new ByteArrayInputStream(out.toByteArray())).toLongArray())
                .containsExactly(1, -2);
        out.reset();
        Safetensors.write(out, Map.of("a", Tensor.arange(2)), Map.of("epoch", "3"));
        assertThat(Safetensors.readWithMetadata(new ByteArrayInputStream(out.toByteArray()))
                        .metadata())
                .isEqualTo(Map.of("epoch", "3"));
    }

    private static InputStream text(String content) {
        return new ByteArrayInputStream(content.getBytes(UTF_8));
    }
}
