package org.gatun.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Decodes with ImageIO, adding the checks that it lacks: checksums, truncation and impossible sizes. */
public final class ImageDecoder {
    private static final String PNG_MAGIC = "\u0089PNG\r\n\u001a\n";
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;
    /** Deflate packs at most 1032 bytes into one, and a JPEG spends at least a bit on each block of 64 pixels. */
    private static final int MAX_EXPANSION = 1032;

    private static final Pattern LOST_PIXELS = Pattern.compile("(?i)truncated|premature|bad huffman");

    private ImageDecoder() {}

    public static boolean isPng(byte[] start) {
        return new String(start, ISO_8859_1).startsWith(PNG_MAGIC);
    }

    public static boolean isJpeg(byte[] start) {
        return new String(start, ISO_8859_1).startsWith("\u00ff\u00d8\u00ff");
    }

    public static Tensor read(Input input) throws IOException {
        byte[] start = input.peek(PNG_MAGIC.length());
        boolean png = isPng(start);
        if (!png && !isJpeg(start)) {
            throw input.error("not a PNG or JPEG image; convert it to one of them");
        }
        byte[] file = input.readNBytes(MAX_ARRAY);
        if (png) {
            checkChunks(input, ByteBuffer.wrap(file));
        }
        return samples(decode(input, file, png));
    }

    private static void checkChunks(Input input, ByteBuffer file) throws TensorFormatException {
        for (int at = PNG_MAGIC.length(); ; ) {
            int room = file.limit() - at - 3 * Integer.BYTES;
            int length = room < 0 ? -1 : file.getInt(at);
            if (length < 0 || length > room) {
                throw input.error("the PNG is truncated at byte " + at + "; copy or write it again");
            }
            CRC32 checksum = new CRC32();
            checksum.update(file.slice(at + Integer.BYTES, Integer.BYTES + length));
            if ((int) checksum.getValue() != file.getInt(at + 2 * Integer.BYTES + length)) {
                throw input.error("the PNG does not match its checksum at byte " + at + "; copy or write it again");
            }
            if (file.slice(at + Integer.BYTES, Integer.BYTES).equals(ISO_8859_1.encode("IEND"))) {
                return;
            }
            at += 3 * Integer.BYTES + length;
        }
    }

    private static BufferedImage decode(Input input, byte[] file, boolean png) throws TensorFormatException {
        ImageReader reader =
                ImageIO.getImageReadersByFormatName(png ? "png" : "jpeg").next();
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            reader.setInput(stream, true, true);
            checkSize(input, reader, file.length, png);
            BufferedImage image = reader.read(0);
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
        double bytes = pixels * channels(model) * (isDeep(model) ? 2 : 1);
        if (bytes > input.options().maxDecompressedBytes()) {
            throw input.overLimit();
        }
        if (bytes > Math.min(MAX_ARRAY, Runtime.getRuntime().maxMemory() / 2)) {
            throw input.error("its " + size + " do not fit the Java heap or one array; raise -Xmx or split the image");
        }
    }

    private static boolean isDeep(ColorModel model) {
        return model.getComponentSize(0) > Byte.SIZE;
    }

    private static int channels(ColorModel model) {
        boolean grey = model instanceof IndexColorModel palette
                ? IntStream.range(0, palette.getMapSize())
                        .allMatch(i ->
                                palette.getRed(i) == palette.getGreen(i) && palette.getRed(i) == palette.getBlue(i))
                : model.getNumColorComponents() == 1;
        return (grey ? 1 : 3) + (model.hasAlpha() ? 1 : 0);
    }

    private static Tensor samples(BufferedImage image) {
        ColorModel model = image.getColorModel();
        int width = image.getWidth();
        int height = image.getHeight();
        int channels = channels(model);
        boolean deep = isDeep(model);
        long[] shape = channels == 1 ? new long[] {height, width} : new long[] {height, width, channels};
        Tensor tensor = Tensor.empty(deep ? DType.UINT16 : DType.UINT8, shape);
        MemorySegment data = TensorBytes.memory(tensor);
        int[] row = new int[width * channels];
        long at = 0;
        for (int y = 0; y < height; y++) {
            readRow(image, y, channels, row);
            for (int sample : row) {
                if (deep) {
                    data.setAtIndex(ValueLayout.JAVA_SHORT, at++, (short) sample);
                } else {
                    data.set(ValueLayout.JAVA_BYTE, at++, (byte) sample);
                }
            }
        }
        return tensor;
    }

    private static void readRow(BufferedImage image, int y, int channels, int[] row) {
        ColorModel model = image.getColorModel();
        int width = image.getWidth();
        if (!(model instanceof IndexColorModel) && model.getColorSpace().getType() != ColorSpace.TYPE_CMYK) {
            // The stored samples, not getRGB, which would apply a gamma curve to grey.
            image.getRaster().getPixels(0, y, width, 1, row);
            return;
        }
        int[] shifts = channels <= 2 ? new int[] {0, 24} : new int[] {16, 8, 0, 24};
        int[] argb = image.getRGB(0, y, width, 1, null, 0, width);
        for (int i = 0; i < row.length; i++) {
            row[i] = argb[i / channels] >>> shifts[i % channels];
        }
    }
}
