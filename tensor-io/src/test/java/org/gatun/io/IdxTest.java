package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.io.Samples.gzip;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.Required;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdxTest {
    @ParameterizedTest
    @CsvSource({
        "UINT8, 08, 01fe, 254",
        "INT8, 09, 01fe, -2",
        "INT16, 0b, 0001fffe, -2",
        "INT32, 0c, 00000001fffffffe, -2",
        "FLOAT32, 0d, 3f800000c0000000, -2",
        "FLOAT64, 0e, 3ff0000000000000c000000000000000, -2"
    })
    void everyElementTypeIsBigEndian(DType dtype, String code, String data, double second) throws IOException {
        byte[] bytes = HexFormat.of().parseHex("0000" + code + "02" + "00000001" + "00000002" + data);
        Tensor tensor = Idx.read(stream(bytes));
        assertThatTensor(tensor).hasDtype(dtype).hasShape(1, 2).hasValues(1, second);
        assertThatTensor(TensorFiles.read(stream(gzip(bytes)))).isExactly(tensor);
        assertThat(bytesOf(out -> Idx.write(out, tensor))).isEqualTo(bytes);
    }

    @Test
    void readsFashionMnist() throws IOException {
        Path file = Path.of("/usr/share/datasets/fashion-mnist/t10k-images-idx3-ubyte.gz");
        Required.file(file, "the Debian package dataset-fashion-mnist");
        Tensor images = TensorFiles.read(file);
        assertThatTensor(images).hasShape(10_000, 28, 28);
        assertThatTensor(images.slice("::99"))
                .isExactly(NumPy.eval(
                        "import gzip; np.frombuffer(gzip.open(a).read(), 'u1', offset=16).reshape(-1, 28, 28)[::99]",
                        file));
    }

    @Test
    void otherFilesAndDtypesAreRefused(@TempDir Path directory) throws IOException {
        assertRefused(() -> Idx.read(stream(new byte[] {0, 0, 7, 0, 1})), "not an IDX file");
        Path file = Files.write(directory.resolve("long"), new byte[] {0, 0, 8, 0, 1, 2});
        assertRefused(() -> Idx.read(file), "1 bytes follow");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Idx.write(file, Tensor.arange(2)))
                .withMessageContainingAll("INT64", "astype");
        assertThatIllegalArgumentException().isThrownBy(() -> Idx.write(file, Tensor.zeros(DType.INT8, 0, 1L << 32)));
    }

    @Test
    void bytesAfterTheDataAreRefusedWhenGzippedToo() {
        Path file = SharedData.path("cases/extra.idx.gz");
        assertRefused(() -> Idx.read(file), "2 bytes follow");
        assertRefused(() -> TensorFiles.read(stream(Files.readAllBytes(file))), "2 bytes follow");
    }

    @Test
    void aPlainStreamMayHoldOneTensorAfterAnother() throws IOException {
        InputStream in = stream(HexFormat.of().parseHex("00000801000000020102" + "000008010000000103"));
        assertThatTensor(Idx.read(in)).hasValues(1, 2);
        assertThatTensor(Idx.read(in)).hasValues(3);
    }
}
