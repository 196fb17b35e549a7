package org.gatun.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
    @TempDir
    Path directory;

    private static Tensor throughPng(Tensor image) throws IOException {
        return TensorFiles.read(stream(bytesOf(out -> Images.writePng(out, image))));
    }

    private static Tensor decoded(BufferedImage image) throws IOException {
        return Images.read(stream(bytesOf(out -> ImageIO.write(image, "png", out))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void pngKeepsEverySample(int channels) throws IOException {
        for (DType dtype : List.of(DType.UINT8, DType.UINT16)) {
            Tensor image = Tensor.arange(35L * channels)
                    .multiply(1877)
                    .astype(dtype)
                    .reshape(7, 5, channels)
                    .permuteDims(1, 0, 2);
            assertThatTensor(throughPng(image)).isExactly(channels == 1 ? image.select(2, 0) : image);
        }
    }

    @Test
    void channelsAreRedGreenBlueAlpha() throws IOException {
        BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(1, 0, 0x04010203);
        Tensor read = decoded(image);
        assertThatTensor(read).hasShape(1, 2, 4).hasValues(0, 0, 0, 0, 1, 2, 3, 4);
        assertThat(ImageIO.read(stream(bytesOf(out -> Images.writePng(out, read))))
                        .getRGB(1, 0))
                .isEqualTo(0x04010203);
    }

    @Test
    void palettesAndSingleBitsAreExpanded() throws IOException {
        BufferedImage bits = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_BINARY);
        bits.setRGB(1, 0, -1);
        assertThatTensor(decoded(bits)).hasShape(1, 2).hasValues(0, 255);
        IndexColorModel palette = new IndexColorModel(8, 2, new byte[] {1, 4}, new byte[] {2, 5}, new byte[] {3, 6});
        BufferedImage indexed = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_INDEXED, palette);
        indexed.getRaster().setSample(1, 0, 0, 1);
        assertThatTensor(decoded(indexed)).hasShape(1, 2, 3).hasValues(1, 2, 3, 4, 5, 6);
    }

    @Test
    void jpegKeepsFlatColours() throws IOException {
        Path file = directory.resolve("a.JPG");
        Tensor colour = Tensor.of(new int[] {200, 100, 30}).broadcastTo(16, 24, 3);
        for (Tensor image : List.of(colour, colour.select(2, 1))) {
            Images.write(file, image);
            assertThat(TensorFiles.format(file)).isEqualTo(FileFormat.JPEG);
            assertThatTensor(Images.read(file).astype(DType.FLOAT64)).isCloseTo(image.astype(DType.FLOAT64), 0, 2);
        }
    }

    @Test
    void floatsAndBooleansRunFromBlackToWhite() throws IOException {
        assertThatTensor(throughPng(Tensor.of(new double[][] {{0, 0.2, 1}}))).hasValues(0, 51, 255);
        assertThatTensor(throughPng(Tensor.of(new boolean[][] {{true, false}}))).hasValues(255, 0);
    }

    @Test
    void whatIsNoImageIsRefused() {
        Path png = directory.resolve("a.png");
        for (Tensor bad : List.of(
                Tensor.of(new double[][] {{1.5}}),
                Tensor.of(new double[][] {{Double.NaN}}),
                Tensor.of(new int[][] {{-1}}),
                Tensor.arange(3),
                Tensor.zeros(DType.UINT8, 3, 8, 8),
                Tensor.zeros(DType.UINT8, 0, 8),
                Tensor.zeros(DType.COMPLEX64, 2, 2))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Images.write(png, bad))
                    .withMessageStartingWith("Images.write");
        }
        Tensor rgba = Tensor.zeros(DType.UINT8, 2, 2, 4);
        assertThatIllegalArgumentException().isThrownBy(() -> Images.write(directory.resolve("a.jpg"), rgba));
        assertThatIllegalArgumentException().isThrownBy(() -> Images.write(directory.resolve("a.gif"), rgba));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Images.writeJpeg(OutputStream.nullOutputStream(), rgba, 0));
        assertThat(directory).isEmptyDirectory();
        assertRefused(() -> Images.read(stream("GIF89a".getBytes(UTF_8))), "not a PNG or JPEG");
    }

    @Test
    void aSmallFileCannotClaimAHugeImage() throws IOException {
        ByteBuffer png = ByteBuffer.wrap(bytesOf(out -> Images.writePng(out, Tensor.zeros(DType.UINT8, 1, 1))));
        png.putInt(16, 20_000).putInt(20, 20_000);
        assertRefused(() -> Images.read(stream(png.array())), "checksum");
        CRC32 checksum = new CRC32();
        checksum.update(png.array(), 12, 17);
        png.putInt(29, (int) checksum.getValue());
        assertRefused(() -> Images.read(stream(png.array())), "20000 x 20000");
    }

    @Test
    void aHeatMapRunsFromVioletToYellow() {
        Tensor matrix = Tensor.of(new double[][] {{-3, 1, 5}, {Double.NaN, Double.NEGATIVE_INFINITY, 5}});
        assertThatTensor(Images.heatMap(matrix))
                .hasShape(2, 3, 3)
                .hasValues(68, 1, 84, 33, 145, 140, 253, 231, 37, 128, 128, 128, 68, 1, 84, 253, 231, 37);
        assertThatTensor(Images.heatMap(matrix, -9, 1).slice("0, 1:")).hasValues(253, 231, 37, 253, 231, 37);
        assertThatTensor(Images.heatMap(Tensor.ones(DType.INT8, 1, 1))).hasValues(33, 145, 140);
        assertThatIllegalArgumentException().isThrownBy(() -> Images.heatMap(matrix, 1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Images.heatMap(Tensor.arange(3)));
    }

    @Test
    void aHeatMapOfNoColumnsVisitsNoRows() {
        assertThatTensor(Images.heatMap(Tensor.zeros(DType.FLOAT32, 1L << 50, 0)))
                .hasShape(1L << 50, 0, 3);
    }

    @Test
    void aContactSheetPartsTilesWithWhiteAndStretchesAllButBytes() {
        Tensor batch = Tensor.arange(6).reshape(3, 1, 2);
        assertThatTensor(Images.contactSheet(batch.astype(DType.UINT8), 2))
                .hasShape(3, 5)
                .hasValues(0, 1, 255, 2, 3, 255, 255, 255, 255, 255, 4, 5, 255, 255, 255);
        assertThatTensor(Images.contactSheet(batch, 9)).hasValues(0, 255, 255, 0, 255, 255, 0, 255);
        assertThatTensor(Images.contactSheet(batch.astype(DType.UINT8).reshape(2, 1, 1, 3), 1))
                .hasShape(3, 1, 3)
                .hasValues(0, 1, 2, 255, 255, 255, 3, 4, 5);
        assertThatIllegalArgumentException().isThrownBy(() -> Images.contactSheet(batch, 0));
    }
}
