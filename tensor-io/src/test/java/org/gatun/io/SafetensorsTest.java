package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.safetensors;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SafetensorsTest {
    @TempDir
    Path directory;

    private static String one(String dtype, String shape, String offsets) {
        return "{\"x\":{\"dtype\":\"" + dtype + "\",\"shape\":" + shape + ",\"data_offsets\":" + offsets + "}}";
    }

    @Test
    void writesEveryDtypeAlignedInTheCallersOrder() throws IOException {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        for (DType dtype : DType.values()) {
            if (dtype != DType.STRING && dtype != DType.COMPLEX128) {
                tensors.put(
                        dtype.name(), new RandomTensors(3).values(dtype, 3, 5).transpose());
            }
        }
        tensors.put("é \"\\\n", Tensor.zeros(DType.INT8, 0, 2));
        Path file = directory.resolve("a.safetensors");
        Safetensors.write(file, tensors, Map.of("note", "a\t\"b\""));

        Safetensors.Contents contents = Safetensors.readWithMetadata(file);
        assertThat(contents.metadata()).isEqualTo(Map.of("note", "a\t\"b\""));
        assertThat(contents.tensors().keySet()).containsExactlyElementsOf(tensors.keySet());
        tensors.forEach((name, tensor) -> {
            assertThatTensor(contents.tensors().get(name)).isExactly(tensor);
            assertThatTensor(NumPy.eval("""
                    import json
                    raw = open(a, 'rb').read()
                    n = int.from_bytes(raw[:8], 'little')
                    e = json.loads(raw[8:8 + n])[b]
                    begin, end = (8 + n + at for at in e['data_offsets'])
                    t = {'BOOL': '?', 'BF16': 'u2'}.get(e['dtype']) or e['dtype'][0].lower() + str(int(e['dtype'][1:]) // 8)
                    x = np.frombuffer(raw[begin:end], t).reshape(e['shape'])
                    assert begin % x.itemsize == 0
                    (x.astype('u4') << 16).view('f4') if e['dtype'] == 'BF16' else x
                    """, file, name))
                    .isExactly(tensor.dtype() == DType.BFLOAT16 ? tensor.astype(DType.FLOAT32) : tensor);
        });
    }

    @Test
    void misalignedDataIsReadAndMapped() throws IOException {
        byte[] data = ByteBuffer.allocate(400)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(1.5)
                .putDouble(392, 2)
                .array();
        for (int padding = 0; padding < 8; padding++) {
            byte[] bytes = safetensors(one("F64", "[50]", "[0,400]") + " ".repeat(padding), data);
            Path file = Files.write(directory.resolve(padding + ".safetensors"), bytes);
            assertThatTensor(TensorFiles.read(file).slice("::49")).hasValues(1.5, 2);
            assertThatTensor(Safetensors.map(file).get("x").multiply(2).sum()).hasValues(7);
        }
    }

    @Test
    void aHeaderWhoseLengthSpellsGzipIsNotGunzipped() throws IOException {
        String header = one("U8", "[1]", "[0,1]");
        byte[] bytes = safetensors(header + " ".repeat(0x088b1f - header.length()), new byte[] {9});
        assertThatTensor(TensorFiles.read(stream(bytes))).hasValues(9);
    }

    /** The patterns for the least subnormal, one, the greatest finite value and NaN, from the formats' definitions. */
    @ParameterizedTest
    @CsvSource({
        "F8_E4M3, 01 38 fe 7f, 0x1p-9, -448",
        "F8_E5M2, 01 3c fb 7e, 0x1p-16, -57344",
        "F8_E4M3FNUZ, 01 40 ff 80, 0x1p-10, -240",
        "F8_E5M2FNUZ, 01 40 ff 80, 0x1p-17, -57344",
        "F8_E8M0, 00 7f fe ff, 0x1p-127, 0x1p127"
    })
    void eightBitFloatsAreWidened(String dtype, String hex, String least, String greatest) throws IOException {
        byte[] bytes = safetensors(
                one(dtype, "[4]", "[0,4]"), HexFormat.ofDelimiter(" ").parseHex(hex));
        assertThatTensor(Safetensors.read(stream(bytes)).get("x"))
                .hasDtype(DType.FLOAT32)
                .hasValues(Double.parseDouble(least), 1, Double.parseDouble(greatest), Double.NaN);
        assertRefused(() -> Safetensors.mapWritable(Files.write(directory.resolve("f8"), bytes)), dtype);
    }

    /** The values are those of E2M1 in the Open Compute Project's microscaling formats. */
    @Test
    void fourBitFloatsAreWidenedLowBitsFirst() throws IOException {
        byte[] bytes = safetensors(one("F4", "[2,8]", "[0,8]"), HexFormat.of().parseHex("1032547698badcfe"));
        Tensor magnitudes = Tensor.of(new float[] {0, 0.5f, 1, 1.5f, 2, 3, 4, 6});
        Path file = Files.write(directory.resolve("f4"), bytes);
        for (Tensor read :
                List.of(TensorFiles.read(stream(bytes)), Safetensors.map(file).get("x"))) {
            assertThatTensor(read).isExactly(Tensor.stack(magnitudes, magnitudes.negative()));
        }
        assertRefused(() -> Safetensors.mapWritable(file), "F4");
    }

    @ParameterizedTest
    @CsvSource({"with-f4.safetensors, FLOAT32, 2", "with-f6.safetensors, UINT8, 3"})
    void packedFloatsLeaveTheOtherTensorsReadable(String name, DType dtype, long size) throws IOException {
        Path file = SharedData.path("cases/" + name);
        assertThat(Safetensors.metadata(file)).isEmpty();
        for (Map<String, Tensor> tensors : List.of(TensorFiles.readAll(file), Safetensors.map(file))) {
            assertThatTensor(tensors.get("w")).hasValues(1.5, 2.5);
            assertThatTensor(tensors.get("q")).hasDtype(dtype).hasShape(size);
        }
    }

    @Test
    void whiteSpaceMayComeBeforeTheHeader() throws IOException {
        assertThatTensor(TensorFiles.read(SharedData.path("cases/leading-space.safetensors")))
                .hasValues(1.5, 2.5);
        String header = one("U8", "[1]", "[0,1]");
        for (String space : List.of("\n", "\t", "\r\n  ", " ".repeat(0x088b1f - header.length()))) {
            assertThatTensor(TensorFiles.read(stream(safetensors(space + header, new byte[] {9}))))
                    .hasValues(9);
        }
    }

    @Test
    void bytesAfterTheLastTensorAreRefusedWhenGzippedToo() throws IOException {
        byte[] bytes = Samples.gzip(safetensors(one("U8", "[2]", "[0,2]"), new byte[5]));
        assertRefused(() -> Safetensors.read(stream(bytes)), "3 bytes follow");
    }

    @Test
    void oneMappedTensorCanOutliveTheOthersAndChangeTheFile() throws IOException {
        Path file = directory.resolve("a.safetensors");
        Safetensors.write(file, Map.of("x", Tensor.arange(2), "y", Tensor.arange(3)));
        Tensor kept;
        try (Scope scope = Scope.open()) {
            kept = scope.keep(Safetensors.mapWritable(file).get("y"));
        }
        kept.setLong(9, 0);
        assertThatTensor(Safetensors.read(file).get("y")).hasValues(9, 1, 2);
        assertThat(Safetensors.map(file).get("x").isReadOnly()).isTrue();
    }

    static Stream<Arguments> damagedHeaders() {
        String entry = "{\"dtype\":\"U8\",\"shape\":[4],\"data_offsets\":[0,4]}";
        return Stream.of(
                arguments(one("F32", "[10,10]", "[0,4]"), "needs 400 bytes"),
                arguments(one("F32", "[10,10]", "[0,400]"), "only 4 are there"),
                arguments(one("U8", "[2]", "[2,4]"), "starts at byte 2"),
                arguments(one("U8", "[2]", "[0,2]"), "2 bytes follow"),
                arguments(one("U8", "[-4]", "[4,0]"), "no tensor can have"),
                arguments(one("U8", "[4.0]", "[0,4]"), "needs a dtype"),
                arguments(one("U8", "[4]", "[0]"), "needs a dtype"),
                arguments(one("U8", "[99999999999999999999]", "[0,4]"), "JSON is damaged"),
                arguments(one("F2", "[16]", "[0,4]"), "unsupported dtype 'F2'"),
                arguments(one("F4", "[7]", "[0,4]"), "whole bytes"),
                arguments(one("F6_E3M2", "[8]", "[0,4]"), "needs 6 bytes"),
                arguments("{\"x\":" + entry + ",\"y\":" + entry + "}", "starts at byte 0"),
                arguments("{\"x\":" + entry + ",\"x\":" + entry + "}", "Duplicate"),
                arguments("{\"__metadata__\":{\"a\":1}}", "names to strings"),
                arguments("{\"x\":" + "[".repeat(100_000), "withMaxNesting"),
                arguments("{}{}", "text follows"),
                arguments("{\"x\":", "JSON is damaged"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("damagedHeaders")
    void aDamagedHeaderIsNamed(String header, String words) throws IOException {
        Path file = Files.write(directory.resolve("bad"), safetensors(header, new byte[4]));
        assertRefused(() -> Safetensors.read(file), words);
        assertRefused(() -> Safetensors.map(file), words);
    }

    @Test
    void whatTheFormatCannotHoldIsRefusedBeforeAnyByteIsWritten() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Safetensors.write(out, Map.of("z", Tensor.zeros(DType.COMPLEX128, 1))))
                .withMessageContainingAll("'z'", "COMPLEX128");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Safetensors.write(out, Map.of("__metadata__", Tensor.arange(1))));
        assertThat(out.size()).isZero();
    }
}
