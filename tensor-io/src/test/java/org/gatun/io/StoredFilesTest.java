package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.gatun.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that release 0.1.0 wrote must open whole in every later release. Add to them; never write them again. */
class StoredFilesTest {
    private static Path stored(String name) {
        return Project.root()
                .resolve("tensor-io/src/test/resources/stored/0.1.0")
                .resolve(name);
    }

    /** Each tensor is named for its dtype and holds 0 to 5 in two rows. */
    private static void assertRamps(Map<String, Tensor> tensors, int count) {
        assertThat(tensors).hasSize(count);
        tensors.forEach((name, tensor) -> {
            if (name.equals("STRING")) {
                assertThat(Elements.strings(tensor)).containsExactly("", "zwölf", "😀");
            } else {
                assertThatTensor(tensor)
                        .isExactly(Tensor.arange(6).reshape(2, 3).astype(DType.valueOf(name)));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "ramp.npy, FLOAT32",
        "ramp.npy.gz, INT64",
        "created.npy, FLOAT64",
        "ramp.idx, INT16",
        "ramp.idx.gz, UINT8",
        "grey16.png, UINT16",
        "ramp.csv.gz, FLOAT64"
    })
    void singleTensors(String name, DType dtype) throws IOException {
        assertThatTensor(TensorFiles.read(stored(name)))
                .hasDtype(dtype)
                .hasShape(2, 3)
                .hasValues(0, 1, 2, 3, 4, 5);
    }

    @Test
    void archives() throws IOException {
        assertRamps(Npz.read(stored("stored.npz")), 15);
        assertRamps(Npz.read(stored("deflated.npz")), 15);
    }

    @Test
    void safetensorsWithMetadata() throws IOException {
        assertRamps(Safetensors.read(stored("ramps.safetensors")), 14);
        assertRamps(Safetensors.map(stored("ramps.safetensors")), 14);
        assertThat(Safetensors.metadata(stored("ramps.safetensors"))).isEqualTo(Map.of("epoch", "3", "note", "zwölf"));
    }

    @Test
    void images() throws IOException {
        assertThatTensor(Images.read(stored("rgba.png")))
                .isExactly(Tensor.arange(24).reshape(2, 3, 4).astype(DType.UINT8));
        assertThatTensor(Images.read(stored("orange.jpg")).astype(DType.FLOAT64))
                .isCloseTo(Tensor.of(new double[] {200, 100, 30}).broadcastTo(8, 8, 3), 0, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"table.csv", "table.tsv", "semicolons.csv"})
    void tables(String name) throws IOException {
        CsvTable table = Csv.read(stored(name));
        assertThat(table.names()).containsExactly("x", "größe");
        assertThatTensor(table.values()).hasValues(0.1, Double.NaN, -1e300, Double.POSITIVE_INFINITY);
        assertThat(Elements.strings(table.column("label"))).containsExactly("a, \"b\"", "'=1+1");
    }
}
