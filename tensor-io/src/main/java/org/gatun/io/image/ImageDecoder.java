package org.gatun.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.ColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.tensor.Tensor;

/** Decodes with ImageIO, adding the checks that it lacks: checksums, truncation and impossible sizes. */
public final class ImageDecoder {
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;
    /** Deflate packs at most 1032 bytes into one, and a JPEG spends at least a bit on each block of 64 pixels. */
    private static final int MAX_EXPANSION = 1032;

    private static final Pattern LOST_PIXELS = Pattern.compile("(?i)truncated|premature|bad huffman");

    private interface Decoding {
        Pixels read(ImageReader reader) throws IOException;
    }

    private ImageDecoder() {}

    public static boolean isPng(byte[] start) {
        return startsWith(ByteBuffer.wrap(start), PngChunks.MAGIC);
    }

    public static boolean isJpeg(byte[] start) {
        return startsWith(ByteBuffer.wrap(start), JpegSegments.MAGIC);
    }

    static boolean startsWith(ByteBuffer bytes, String prefix) {
        return bytes.slice(0, Math.min(prefix.length(), bytes.limit())).equals(ISO_8859_1.encode(prefix));
    }

    public static Tensor read(Input input, boolean paletteIndices, boolean upright) throws IOException {
        byte[] start = input.peek(PngChunks.MAGIC.length());
        boolean png = isPng(start);
        if (!png && !isJpeg(start)) {
            throw input.error("not a PNG or JPEG image; convert it to one of them");
        }
        byte[] file = input.readNBytes(MAX_ARRAY);
        Orientation orientation = new Orientation();
        Decoding decoding = png
                ? png(new PngChunks(input, ByteBuffer.wrap(file), orientation), paletteIndices)
                : jpeg(new JpegSegments(ByteBuffer.wrap(file), orientation));
        Tensor image = decode(input, file, png, decoding).toTensor();
        return upright ? orientation.upright(image) : image;
    }

    private static Decoding png(PngChunks chunks, boolean paletteIndices) {
        return reader -> paletteIndices && chunks.hasPalette()
                ? Pixels.stored(reader.read(0))
                : Pixels.colours(reader.read(0)).withTransparent(chunks.transparent());
    }

    /** ImageIO takes inks for linear light, and any subsampled ones for luma and chroma, so it is not asked for them. */
    private static Decoding jpeg(JpegSegments segments) {
        return reader -> reader.getImageTypes(0).next().getNumComponents() == 4
                ? Pixels.inks(reader.readRaster(0, null), segments.isYcck())
                : Pixels.stored(reader.read(0));
    }

    private static Pixels decode(Input input, byte[] file, boolean png, Decoding decoding)
            throws TensorFormatException {
        ImageReader reader =
                ImageIO.getImageReadersByFormatName(png ? "png" : "jpeg").next();
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            reader.setInput(stream, true, true);
            checkSize(input, reader, file.length, png);
            Pixels image = decoding.read(reader);
            for (String warning : warnings) {
                if (LOST_PIXELS.matcher(warning).find()) {
                    throw input.error("the image is damaged or truncated (" + warning + "); copy or write it again");
                }
            }
            return image;
        } catch (TensorFormatException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The decoders report damage with unchecked exceptions of many kinds.
            throw input.error("the image cannot be decoded (" + e.getMessage() + "); save it again as a PNG", e);
        } finally {
            reader.dispose();
        }
    }

    private static void checkSize(Input input, ImageReader reader, long fileBytes, boolean png) throws IOException {
        String size = reader.getWidth(0) + " x " + reader.getHeight(0) + " pixels";
        double pixels = (double) reader.getWidth(0) * reader.getHeight(0);
        ColorModel model = reader.getImageTypes(0).next().getColorModel();
        int storedBits = png ? reader.getRawImageType(0).getColorModel().getPixelSize() : Byte.SIZE;
        if (pixels * storedBits / Byte.SIZE > (double) fileBytes * MAX_EXPANSION) {
            throw input.error("claims " + size + ", more than its " + fileBytes + " bytes can hold; it is damaged");
        }
        double bytes = pixels * Pixels.channels(model) * (Pixels.isDeep(model) ? 2 : 1);
        if (bytes > input.options().maxDecompressedBytes()) {
            throw input.overLimit();
        }
        if (bytes > Math.min(MAX_ARRAY, Runtime.getRuntime().maxMemory() / 2)) {
            throw input.error("its " + size + " do not fit the Java heap or one array; raise -Xmx or split the image");
        }
    }
}
