package org.gatun.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TensorFilesTest {
    @TempDir
    Path directory;

    @Test
    void theContentDecidesNotTheName() throws IOException {
        Path file = directory.resolve("really-npy.csv");
        Npy.write(file, Tensor.arange(3));
        assertThat(TensorFiles.format(file)).isEqualTo(FileFormat.NPY);
        assertThat(TensorFiles.readAll(file)).containsOnlyKeys("values");
    }

    @Test
    void readNeverPicksAmongTensorsOrDropsText() throws IOException {
        Path archive = directory.resolve("two.npz");
        Npz.write(archive, Map.of("x", Tensor.arange(1), "y", Tensor.arange(2)));
        assertRefused(() -> TensorFiles.read(archive), "2 tensors", "readAll");
        Path table = Files.writeString(directory.resolve("t.csv"), "n,values,kind\n1,a,b\n");
        assertRefused(() -> TensorFiles.read(table), "kind", "Csv.read");
        assertThat(TensorFiles.readAll(table).keySet()).containsExactly("values", "values (text)", "kind");
    }

    @Test
    void otherFilesAreNamed() {
        assertRefused(() -> TensorFiles.read(stream(new byte[0])), "empty");
        assertRefused(() -> TensorFiles.read(stream("hello".getBytes(UTF_8))), "no rows");
        assertRefused(
                () -> TensorFiles.read(stream("%%MatrixMarket matrix\n1 1\n1\n".getBytes(UTF_8))), "MatrixMarket.read");
        assertRefused(() -> TensorFiles.read(stream("\u0089HDF\r\n\u001a\n\0\0".getBytes(ISO_8859_1))), "89 48 44 46");
        assertThatThrownBy(() -> TensorFiles.read(directory)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> TensorFiles.read(directory.resolve("absent"))).isInstanceOf(NoSuchFileException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\n  \"hidden_size\": 768,\n  \"layers\": 12\n}\n",
                "{\"a\": [1, 2], \"b\": NaN}",
                "{}",
                "[[1, 2],\n [3, 4]]\n",
                "[\n1,\n2\n]",
                "[1,2,3]\n[4,5,6]\n",
                "{\"x\":1,\"y\":2}\n{\"x\":3,\"y\":4}\n",
                "\ufeff[{\"x\": 1,\n\"y\": 2}]",
                "{\"cut\": [1,\n2,\n3",
                "{\"damaged\": [1,,\n2]}"
            })
    void jsonIsNotTakenForATable(String json) throws IOException {
        Path file = Files.writeString(directory.resolve("data"), json);
        assertRefused(() -> TensorFiles.readAll(file), "is JSON");
        assertRefused(() -> TensorFiles.read(stream(json.getBytes(UTF_16))), "is JSON");
    }

    @Test
    void longJsonIsToldByItsStart() {
        for (String json : List.of("[" + "1.25,\n".repeat(30_000) + "1]", "[1,true]\n".repeat(30_000))) {
            assertRefused(() -> TensorFiles.read(stream(json.getBytes(UTF_8))), "is JSON");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[mm],[g]", "[1],[2]", "{a},{b}", "[1] [2]", "{\"unit\": \"mm\"}\nx,y"})
    void bracketsInAHeaderOrTitleDoNotMakeJson(String heading) throws IOException {
        Path file = Files.writeString(directory.resolve("data"), heading + "\n1,2\n3,4\n");
        assertThat(TensorFiles.format(file)).isEqualTo(FileFormat.CSV);
    }

    @Test
    void emptyTensorsOfAnyExtentReadBack() throws IOException {
        Path file = directory.resolve("empty");
        for (long[] shape : new long[][] {{Long.MAX_VALUE, 0}, {0, 1L << 62}, {1L << 31, 0, 1L << 31}}) {
            Tensor empty = Tensor.zeros(DType.FLOAT64, shape);
            Npy.write(file, empty);
            assertThatTensor(TensorFiles.read(file)).hasShape(shape);
            Npz.write(file, Map.of("x", empty));
            assertThatTensor(TensorFiles.read(file)).hasShape(shape);
            Safetensors.write(file, Map.of("x", empty));
            assertThatTensor(TensorFiles.read(file)).hasShape(shape);
            assertThatTensor(Npy.create(directory.resolve("mapped" + shape[0]), DType.FLOAT64, shape))
                    .hasShape(shape);
        }
        assertRefused(
                () -> Npy.read(stream(Samples.npy("<f8", "(0, 4611686018427387904, 4)", 0))), "over " + Long.MAX_VALUE);
    }
}
