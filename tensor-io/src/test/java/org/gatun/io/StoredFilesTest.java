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
        "ramp-bfloat16.npy, FLOAT32",
        "ramp.npz.gz, INT32",
        "ramp.safetensors.gz, FLOAT16",
        "ramp-int8.idx, INT8",
        "ramp.idx, INT16",
        "ramp-int32.idx, INT32",
        "ramp-float32.idx, FLOAT32",
        "ramp-float64.idx, FLOAT64",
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
    void scalarsAndEmptyFiles() throws IOException {
        assertThatTensor(TensorFiles.read(stored("scalar.npy"))).isExactly(Tensor.scalar(DType.FLOAT64, 2.5));
        assertThatTensor(TensorFiles.read(stored("empty.npy"))).isExactly(Tensor.zeros(DType.INT32, 0, 3));
        assertThat(TensorFiles.readAll(stored("nothing.npz"))).isEmpty();
        assertThat(TensorFiles.readAll(stored("nothing.safetensors"))).isEmpty();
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
        assertThatTensor(Images.read(stored("grey.jpg"))).isExactly(Tensor.full(DType.UINT8, 90, 8, 8));
    }

    @ParameterizedTest
    @CsvSource({
        "grey8.png, 1, UINT8",
        "grey-alpha8.png, 2, UINT8",
        "rgb8.png, 3, UINT8",
        "grey-alpha16.png, 2, UINT16",
        "rgb16.png, 3, UINT16",
        "rgba16.png, 4, UINT16"
    })
    void pngsOfEveryDepthAndColourType(String name, long channels, DType dtype) throws IOException {
        Tensor samples = Tensor.arange(6 * channels)
                .multiply(dtype == DType.UINT8 ? 11 : 2731)
                .astype(dtype);
        assertThatTensor(Images.read(stored(name)))
                .isExactly(channels == 1 ? samples.reshape(2, 3) : samples.reshape(2, 3, channels));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table.csv",
                "table.tsv",
                "semicolons.csv",
                "bars.csv",
                "spaces.txt",
                "utf-16.csv",
                "windows-1252.csv"
            })
    void tables(String name) throws IOException {
        CsvTable table = Csv.read(stored(name));
        assertThat(table.names()).containsExactly("x", "größe");
        assertThatTensor(table.values()).hasValues(0.1, Double.NaN, -1e300, Double.POSITIVE_INFINITY);
        assertThat(Elements.strings(table.column("label"))).containsExactly("a, \"b\"", "'=1+1");
    }

    @Test
    void aColumnWithAGap() throws IOException {
        assertThatTensor(Csv.read(stored("vector.csv")).values()).hasShape(3, 1).hasValues(1.5, Double.NaN, -2);
    }

    @Test
    void textThatLooksLikeCommentsPaddingOrRows() throws IOException {
        CsvTable table = Csv.read(stored("awkward-text.csv"));
        assertThatTensor(table.column("# n")).hasValues(1, 2, 3, 4);
        assertThat(Elements.strings(table.column("note"))).containsExactly("#1", " padded ", "two\nlines", "");
    }

    /** Nothing in these files says that the first row is a header, or that the numbers are integers. */
    @Test
    void tablesThatNeedAnOption() throws IOException {
        CsvTable named =
                Csv.read(stored("numeric-names.csv"), CsvOptions.defaults().withHeader(true));
        assertThat(named.names()).containsExactly("400", "410", "420");
        assertThatTensor(named.values()).hasValues(0, 1, 2, 3, 4, 5);
        CsvTable large =
                Csv.read(stored("large-integers.csv"), CsvOptions.defaults().withDtype(DType.INT64));
        assertThat(large.values().toLongArray()).containsExactly(Long.MAX_VALUE, Long.MIN_VALUE, 1, 2);
    }
}
