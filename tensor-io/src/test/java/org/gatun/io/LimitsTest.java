package org.gatun.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.io.Samples.gzip;
import static org.gatun.io.Samples.npy;
import static org.gatun.io.Samples.safetensors;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every format: truncation, false claims, limits, progress and memory. */
class LimitsTest {
    private static final Tensor IMAGE = Tensor.arange(96).astype(DType.UINT8).reshape(8, 12);

    @TempDir
    Path directory;

    static Stream<Arguments> binaryFiles() throws IOException {
        return Stream.of(
                arguments("npy", bytesOf(out -> Npy.write(out, IMAGE))),
                arguments("text npy", bytesOf(out -> Npy.write(out, Tensor.of(new String[] {"ab", "c"})))),
                arguments("gzipped npy", gzip(bytesOf(out -> Npy.write(out, IMAGE)))),
                arguments("gzipped csv", gzip(bytesOf(out -> Csv.write(out, IMAGE)))),
                arguments("npz", bytesOf(out -> Npz.writeCompressed(out, Map.of("x", IMAGE)))),
                arguments("safetensors", bytesOf(out -> Safetensors.write(out, Map.of("x", IMAGE)))),
                arguments("idx", bytesOf(out -> Idx.write(out, IMAGE))),
                arguments("png", bytesOf(out -> Images.writePng(out, IMAGE))),
                arguments("jpeg", bytesOf(out -> Images.writeJpeg(out, IMAGE, 90))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("binaryFiles")
    void everyTruncationIsRefusedAndLeavesNothingAllocated(String format, byte[] whole) throws IOException {
        Path file = directory.resolve(format);
        try (Scope scope = Scope.open()) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                Files.write(file, cut);
                assertRefused(() -> TensorFiles.read(file), file.toString());
                assertRefused(() -> TensorFiles.read(stream(cut)), "stream");
            }
            assertThat(scope.liveBytes()).isZero();
            Tensor tensor = TensorFiles.read(stream(whole));
            assertThat(scope.liveBytes())
                    .isEqualTo(tensor.size() * tensor.dtype().byteSize());
        }
    }

    @Test
    void aHeaderThatClaimsATerabyteAllocatesNextToNothing() throws IOException {
        List<byte[]> claims = List.of(
                npy("<f8", "(137438953472,)", 100),
                npy("<U99999999", "(1000,)", 100),
                safetensors(
                        "{\"x\":{\"dtype\":\"U8\",\"shape\":[1099511627776],\"data_offsets\":[0,1099511627776]}}",
                        new byte[9]),
                HexFormat.of().parseHex("000008020010000000100000ff"));
        try (Scope _ = Scope.open().limit(2 << 20)) {
            for (byte[] claim : claims) {
                assertRefused(() -> TensorFiles.read(stream(claim)), "truncated");
                assertRefused(() -> TensorFiles.read(Files.write(directory.resolve("claim"), claim)), "truncated");
                assertRefused(() -> TensorFiles.read(stream(gzip(claim))), "withMaxDecompressedBytes");
            }
        }
    }

    @Test
    void dataThatReallyArrivesMeetsTheScopesLimit() {
        try (Scope _ = Scope.open().limit(1 << 20)) {
            assertThatThrownBy(() -> Npy.read(stream(npy("<f8", "(200000,)", 1_600_000))))
                    .isInstanceOf(MemoryLimitException.class);
            assertThatThrownBy(() -> Csv.read(stream("1,2\n".repeat(100_000).getBytes(UTF_8))))
                    .isInstanceOf(MemoryLimitException.class);
        }
    }

    @Test
    void decompressionIsLimited() throws IOException {
        Tensor zeros = Tensor.zeros(DType.UINT8, 300, 200);
        for (byte[] bomb : List.of(
                gzip(bytesOf(out -> Npy.write(out, zeros))),
                gzip(bytesOf(out -> Csv.write(out, zeros))),
                bytesOf(out -> Npz.writeCompressed(out, Map.of("x", zeros))),
                bytesOf(out -> Images.writePng(out, zeros)))) {
            assertRefused(
                    () -> TensorFiles.read(stream(bomb), ReadOptions.defaults().withMaxDecompressedBytes(50_000)),
                    "50000",
                    "withMaxDecompressedBytes");
            assertThatTensor(TensorFiles.read(
                            stream(bomb), ReadOptions.defaults().withMaxDecompressedBytes(130_000)))
                    .hasShape(300, 200);
        }
    }

    @Test
    void headersAreLimited() throws IOException {
        for (byte[] file : List.of(
                bytesOf(out -> Npy.write(out, IMAGE)), bytesOf(out -> Safetensors.write(out, Map.of("x", IMAGE))))) {
            ReadOptions options = ReadOptions.defaults();
            assertRefused(() -> TensorFiles.read(stream(file), options.withMaxHeaderBytes(20)), "withMaxHeaderBytes");
            assertRefused(() -> TensorFiles.read(stream(file), options.withMaxNesting(1)), "withMaxNesting");
            assertThatTensor(TensorFiles.read(
                            stream(file), options.withMaxHeaderBytes(128).withMaxNesting(3)))
                    .isExactly(IMAGE);
        }
        assertRefused(() -> Npy.read(stream(npy("(".repeat(100_000), 0))), "withMaxNesting");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReadOptions.defaults().withMaxNesting(0));
    }

    @Test
    void progressRisesToTheFilesSizeAndCanAbandonTheRead() throws IOException {
        Path npz = directory.resolve("a.npz");
        Npz.write(npz, Map.of("x", Tensor.zeros(DType.INT8, 10 << 20)));
        Path npy = directory.resolve("a.npy");
        try (Scope _ = Scope.open()) {
            Npy.create(npy, DType.INT8, 130 << 20);
        }
        Path csv = Files.writeString(directory.resolve("a.csv"), "1.000000000000,2.000000000000\n".repeat(300_000));
        for (Path file : List.of(npz, npy, csv)) {
            long size = Files.size(file);
            List<Long> seen = new ArrayList<>();
            try (Scope scope = Scope.open()) {
                assertThatThrownBy(() ->
                                TensorFiles.read(file, ReadOptions.defaults().withProgress((done, total) -> {
                                    throw new CancellationException();
                                })))
                        .isInstanceOf(CancellationException.class);
                assertThat(scope.liveBytes()).isZero();
                TensorFiles.read(file, ReadOptions.defaults().withProgress((done, total) -> {
                    assertThat(total).isEqualTo(size);
                    seen.add(done);
                }));
            }
            assertThat(seen).hasSizeGreaterThan(1).isSorted().endsWith(size);
        }
    }

    @Test
    void aStreamsOwnFailureIsPassedOn() {
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("connection lost");
            }
        };
        InputStream in = new SequenceInputStream(stream("1,2\n".repeat(100_000).getBytes(UTF_8)), failing);
        assertThatThrownBy(() -> Csv.read(in))
                .isExactlyInstanceOf(IOException.class)
                .hasMessage("connection lost");
    }
}
