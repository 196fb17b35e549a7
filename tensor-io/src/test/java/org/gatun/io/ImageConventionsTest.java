package org.gatun.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Project;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inks, profiles, transparency, palettes and orientation. The expected values are Pillow's or the PNG specification's. */
class ImageConventionsTest {
    private static final ImageOptions INDICES = ImageOptions.defaults().withPaletteIndices(true);
    private static final ImageOptions UPRIGHT = ImageOptions.defaults().withExifTranspose(true);

    @Test
    void halfOfTheBlackInkIsHalfOfTheLight() throws IOException {
        assertThatTensor(Images.read(shared("cmyk.jpg"))).isExactly(Tensor.full(DType.UINT8, 127, 8, 8, 3));
    }

    @ParameterizedTest
    @CsvSource({"inks.jpg, 188, 125, 47", "inks-subsampled.jpg, 188, 125, 47", "inks-ycck.jpg, 132, 78, 45"})
    void inksAreReadWhateverTheirEncodingAndProfile(String name, int red, int green, int blue) throws IOException {
        byte[] file = Files.readAllBytes(
                Project.root().resolve("tensor-io/src/test/resources/fuzz").resolve(name));
        for (byte[] jpeg : List.of(file, withSegment(file, 0xe2, profile(ColorSpace.CS_LINEAR_RGB)))) {
            assertThatTensor(Images.read(stream(jpeg)).slice("0, 0")).hasValues(red, green, blue);
        }
    }

    @Test
    void aColourProfileIsNotApplied() throws IOException {
        assertThatTensor(TensorFiles.read(shared("profile.jpg")).slice("3, 3")).hasValues(201, 60, 40);
    }

    @Test
    void aProfileThatIsDamagedOrOfAnotherKindChangesNothing() throws IOException {
        Tensor colour = Tensor.of(new int[] {200, 100, 30}).broadcastTo(8, 8, 3);
        for (Tensor image : List.of(colour, colour.select(2, 1))) {
            byte[] plain = bytesOf(out -> Images.writeJpeg(out, image, 90));
            for (String segment :
                    List.of(profile(ColorSpace.CS_LINEAR_RGB), profile(ColorSpace.CS_GRAY), "ICC_PROFILE\0\2\3part")) {
                assertThatTensor(Images.read(stream(withSegment(plain, 0xe2, segment))))
                        .isExactly(Images.read(stream(plain)));
            }
        }
    }

    @Test
    void aTransparentGreyOfOneOrTwoBitsIsFound() throws IOException {
        assertThatTensor(Images.read(shared("grey1-trns.png"))).hasValues(255, 0, 0, 255);
        assertThatTensor(Images.read(shared("grey2-trns.png"))).hasValues(0, 255, 85, 0, 170, 255, 255, 255);
    }

    /** Each row holds black, the least grey and white; bits of the colour beyond the depth do not count. */
    @ParameterizedTest
    @CsvSource({
        "2, 1c, 0001, 85",
        "4, 01f0, 0001, 17",
        "4, 01f0, ff01, 17",
        "8, 0001ff, 0101, 1",
        "16, 00000001ffff, 0001, 1"
    })
    void theTransparentGreyIsComparedAtTheFilesDepth(int depth, String row, String colour, int grey)
            throws IOException {
        int white = depth == 16 ? 65_535 : 255;
        assertThatTensor(Images.read(stream(png(3, depth, 0, List.of(row), "tRNS" + latin(colour)))))
                .hasValues(0, white, grey, 0, white, white);
    }

    @Test
    void aTransparentColourMustMatchInEverySample() throws IOException {
        assertThatTensor(Images.read(stream(png(2, 8, 2, List.of("010203010204"), "tRNS" + latin("000100020003")))))
                .hasValues(1, 2, 3, 0, 1, 2, 4, 255);
    }

    @Test
    void aMaskGivesItsLabelsOnRequest() throws IOException {
        assertThatTensor(Images.read(shared("mask.png"))).hasShape(1, 3, 3);
        assertThatTensor(Images.read(shared("mask.png"), INDICES))
                .hasDtype(DType.UINT8)
                .hasShape(1, 3)
                .hasValues(0, 1, 2);
    }

    @ParameterizedTest
    @CsvSource({"1, a0", "2, 44", "4, 1010", "8, 010001"})
    void indicesDependOnNeitherDepthNorColoursNorTransparency(int depth, String row) throws IOException {
        byte[] png = png(3, depth, 3, List.of(row), "PLTE" + latin("090909090909"), "tRNS\0");
        assertThatTensor(Images.read(stream(png), INDICES)).hasShape(1, 3).hasValues(1, 0, 1);
    }

    @Test
    void greyOfFewBitsIsNoPalette() throws IOException {
        assertThatTensor(Images.read(stream(png(3, 2, 0, List.of("1c"))), INDICES))
                .hasValues(0, 85, 255);
    }

    @Test
    void aPhotographIsTurnedOnRequest() throws IOException {
        assertThatTensor(Images.read(shared("turned.jpg"))).hasShape(2, 4);
        assertThatTensor(Images.read(shared("turned.jpg"), UPRIGHT)).hasShape(4, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 2, 012345",
        "2, 2, 210543",
        "3, 2, 543210",
        "4, 2, 345012",
        "5, 3, 031425",
        "6, 3, 304152",
        "7, 3, 524130",
        "8, 3, 251403",
        "9, 2, 012345"
    })
    void everyOrientationIsAppliedWhereverItIsStored(int tag, int height, String order) throws IOException {
        Tensor expected =
                Tensor.of(order.chars().map(digit -> digit - '0').toArray()).reshape(height, -1);
        String xmp = "<rdf:Description tiff:Orientation=\"" + tag + "\"/>";
        for (String chunk : List.of(
                "eXIf" + exif(tag, ByteOrder.BIG_ENDIAN),
                "eXIf" + exif(tag, ByteOrder.LITTLE_ENDIAN),
                "iTXtXML:com.adobe.xmp\0\0\0\0\0" + xmp)) {
            Tensor image = Images.read(stream(png(3, 8, 0, List.of("000102", "030405"), chunk)), UPRIGHT);
            assertThatTensor(image).isExactly(expected.astype(DType.UINT8));
            assertThat(image.isContiguous()).isTrue();
        }
        byte[] jpeg = bytesOf(
                out -> Images.writeJpeg(out, Tensor.arange(18).multiply(14).reshape(2, 3, 3), 100));
        Tensor turned = Images.read(stream(jpeg)).reshape(6, 3).take(expected, 0);
        for (String segment :
                List.of("Exif\0\0" + exif(tag, ByteOrder.LITTLE_ENDIAN), "http://ns.adobe.com/xap/1.0/\0" + xmp)) {
            assertThatTensor(Images.read(stream(withSegment(jpeg, 0xe1, segment)), UPRIGHT))
                    .isExactly(turned);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "4d4d002a", "4d4d002a7fffffff", "4d4d002affffffff", "4d4d002a00000008ffff01120003"})
    void aDamagedOrientationIsPassedOver(String tiff) throws IOException {
        byte[] png = png(3, 8, 0, List.of("000102"), "eXIf" + latin(tiff));
        assertThatTensor(Images.read(stream(png), UPRIGHT)).hasShape(1, 3).hasValues(0, 1, 2);
    }

    private static Path shared(String name) {
        return SharedData.path("cases/" + name);
    }

    private static String latin(String hex) {
        return new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    }

    private static String profile(int colourSpace) {
        return "ICC_PROFILE\0\1\1"
                + new String(ICC_Profile.getInstance(colourSpace).getData(), ISO_8859_1);
    }

    /** Returns a TIFF directory of a width and an orientation. */
    private static String exif(int tag, ByteOrder order) {
        ByteBuffer tiff = ByteBuffer.allocate(38).order(order);
        tiff.putChar(order == ByteOrder.BIG_ENDIAN ? '\u4d4d' : '\u4949')
                .putChar('*')
                .putInt(8)
                .putShort((short) 2);
        tiff.putShort((short) 0x100).putShort((short) 4).putInt(1).putInt(3);
        tiff.putShort((short) 0x112).putShort((short) 3).putInt(1).putShort((short) tag);
        return new String(tiff.array(), ISO_8859_1);
    }

    private static byte[] withSegment(byte[] jpeg, int marker, String data) {
        return ByteBuffer.allocate(jpeg.length + 4 + data.length())
                .put(jpeg, 0, 2)
                .putShort((short) (0xff00 | marker))
                .putShort((short) (2 + data.length()))
                .put(data.getBytes(ISO_8859_1))
                .put(jpeg, 2, jpeg.length - 2)
                .array();
    }

    /** Builds a PNG from rows in hexadecimal, and further chunks that are each a type and its data. */
    private static byte[] png(int width, int depth, int colourType, List<String> rows, String... chunks)
            throws IOException {
        byte[] data = bytesOf(out -> {
            try (DeflaterOutputStream packed = new DeflaterOutputStream(out)) {
                packed.write(HexFormat.of().parseHex("00" + String.join("00", rows)));
            }
        });
        ByteBuffer png = ByteBuffer.allocate(1000).put(HexFormat.of().parseHex("89504e470d0a1a0a"));
        putChunk(png, "IHDR" + latin("%08x%08x%02x%02x000000".formatted(width, rows.size(), depth, colourType)));
        Arrays.stream(chunks).forEach(chunk -> putChunk(png, chunk));
        putChunk(png, "IDAT" + new String(data, ISO_8859_1));
        putChunk(png, "IEND");
        return Arrays.copyOf(png.array(), png.position());
    }

    private static void putChunk(ByteBuffer png, String chunk) {
        CRC32 checksum = new CRC32();
        checksum.update(chunk.getBytes(ISO_8859_1));
        png.putInt(chunk.length() - 4).put(chunk.getBytes(ISO_8859_1)).putInt((int) checksum.getValue());
    }
}
