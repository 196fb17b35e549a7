package org.gatun.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
