package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that other software wrote give NumPy's values, or the refusal that their catalogue marks. */
class SharedFilesTest {
    private static final String NATIVE =
            "\nx.astype('U') if x.dtype.kind == 'S' else (x.view('u1') != 0) if x.dtype == bool"
                    + " else x.astype(x.dtype.newbyteorder('='))";

    /** Decodes 8-bit floats through wider IEEE types, by another route than the reader's. */
    private static final String SAFETENSOR = """
            import json
            raw = open(a, 'rb').read()
            n = int.from_bytes(raw[:8], 'little')
            e = json.loads(raw[8:8 + n])[b]
            data = raw[8 + n + e['data_offsets'][0]:8 + n + e['data_offsets'][1]]
            t = e['dtype']
            u = np.frombuffer(data, 'u1').astype('u2')
            if t == 'BF16': x = (np.frombuffer(data, '<u2').astype('u4') << 16).view('f4')
            elif t == 'F8_E5M2': x = (u << 8).view('f2').astype('f4')
            elif t == 'F8_E4M3': x = ((u & 128) << 8 | (u & 127) << 7).view('f2').astype('f4') * 256
            else: x = np.frombuffer(data, '?' if t == 'BOOL' else t[0].lower() + str(int(t[1:]) // 8))
            x.reshape(e['shape'])
            """;

    private static boolean isMarkedRefused(Path file) throws IOException {
        return Files.readAllLines(SharedData.path("SOURCES.tsv")).stream()
                .anyMatch(line -> line.startsWith("npy/" + file.getFileName() + "\t") && line.contains("[REFUSE]"));
    }

    @Test
    void everyNpyFile() throws IOException {
        List<Path> files = Samples.shared("npy", ".npy");
        assertThat(files).hasSizeGreaterThan(30);
        for (Path file : files) {
            if (isMarkedRefused(file)) {
                assertRefused(() -> Npy.read(file), file.toString().contains("objarr") ? "pickled" : "structured");
                continue;
            }
            Tensor expected = NumPy.eval("x = np.load(a)" + NATIVE, file);
            assertThatTensor(TensorFiles.read(file)).as("%s", file).isExactly(expected);
            assertThatTensor(Npy.read(stream(Files.readAllBytes(file))))
                    .as("%s", file)
                    .isExactly(expected);
            if (!file.toString().matches(".*(big|unicode).*")) {
                assertThatTensor(Npy.map(file).astype(expected.dtype() == DType.BOOL ? DType.INT32 : expected.dtype()))
                        .as("%s", file)
                        .isExactly(expected.dtype() == DType.BOOL ? expected.astype(DType.INT32) : expected);
            }
        }
    }

    @Test
    void everyNpzFile() throws IOException {
        List<Path> files = Samples.shared("npy", ".npz");
        assertThat(files).hasSizeGreaterThan(6);
        for (Path file : files) {
            if (isMarkedRefused(file)) {
                assertRefused(() -> Npz.read(file), "pickled", "x.npy");
                continue;
            }
            Map<String, Tensor> members = Npz.read(file);
            assertThat(String.join(" ", members.keySet())).isEqualTo(NumPy.text("' '.join(np.load(a).files)", file));
            members.forEach((name, tensor) -> assertThatTensor(tensor)
                    .as("%s %s", file, name)
                    .isExactly(NumPy.eval("x = np.load(a)[b]" + NATIVE, file, name)));
        }
    }

    @Test
    void everySafetensorsFile() throws IOException {
        List<Path> files = Samples.shared("safetensors", ".safetensors");
        assertThat(files).hasSize(6);
        for (Path file : files) {
            Map<String, Tensor> read = TensorFiles.readAll(file);
            Map<String, Tensor> mapped = Safetensors.map(file);
            String names = NumPy.text(
                    "import json; r = open(a, 'rb').read(); h = json.loads(r[8:8 + int.from_bytes(r[:8], 'little')])\n"
                            + "' '.join(k for k in h if k != '__metadata__')",
                    file);
            assertThat(String.join(" ", read.keySet())).isEqualTo(names);
            read.forEach((name, tensor) -> {
                assertThatTensor(tensor.dtype() == DType.BFLOAT16 ? tensor.astype(DType.FLOAT32) : tensor)
                        .as("%s %s", file, name)
                        .isExactly(NumPy.eval(SAFETENSOR, file, name));
                assertThatTensor(mapped.get(name)).isExactly(tensor);
            });
        }
        assertThat(Safetensors.metadata(SharedData.path("safetensors/jl_model.with_metadata.safetensors")))
                .isEqualTo(Map.of("test", "metadata", "version", "2.2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            winequality-red.csv | ; | range(12)   | fixed acidity  | []
            iris.csv            | , | range(4)    | sepal_length   | [species]
            penguins.csv        | , | range(2, 6) | bill_length_mm | [species, island, sex]
            """)
    void everyCsvFile(String name, String delimiter, String columns, String firstName, String text) throws IOException {
        Path file = SharedData.path("csv/" + name);
        CsvTable table = Csv.read(file);
        assertThatTensor(table.values())
                .isExactly(NumPy.eval(
                        "np.genfromtxt(a, delimiter=b, skip_header=1, usecols=" + columns + ")", file, delimiter));
        assertThat(table.names()).startsWith(firstName);
        assertThat(table.text().keySet()).hasToString(text);
        assertThat(table.notes()).isEmpty();
    }
}
