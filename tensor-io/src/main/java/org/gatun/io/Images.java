package org.gatun.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Reading;
import org.gatun.io.image.ImageDecoder;
import org.gatun.io.image.ImageEncoder;
import org.gatun.io.image.Pictures;
import org.gatun.tensor.Tensor;

/**
 * PNG and JPEG images as tensors: {@code [height, width]} for grey, else {@code [height, width, channels]} with grey
 * and alpha, RGB or RGBA. Reading gives {@code UINT8}, or {@code UINT16} for a 16-bit PNG, and applies no colour profile. Writing takes those, and
 * also {@code BOOL}, other integers from 0 to 255 and floats from 0 to 1.
 *
 * {@snippet :
 * Images.write(Path.of("digits.png"), Images.contactSheet(digits.slice(":64"), 8));
 * }
 */
public final class Images {
    private static final int DEFAULT_QUALITY = 90;

    private Images() {}

    /** Reads an image from a file. */
    public static Tensor read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads an image from a file, within the given limits. */
    public static Tensor read(Path path, ReadOptions options) throws IOException {
        return read(path, ImageOptions.defaults().withReadOptions(options));
    }

    /**
     * Reads an image from a file, upright or as palette indices if the options say so.
     *
     * @throws TensorFormatException if it is no PNG or JPEG, is damaged or is over a limit
     */
    public static Tensor read(Path path, ImageOptions options) throws IOException {
        return read(Input.open(path, options.readOptions), options);
    }

    /** Reads an image from a stream, which stays open. */
    public static Tensor read(InputStream in) throws IOException {
        return read(in, ReadOptions.defaults());
    }

    /** Reads an image from a stream, which stays open, within the given limits. */
    public static Tensor read(InputStream in, ReadOptions options) throws IOException {
        return read(in, ImageOptions.defaults().withReadOptions(options));
    }

    /**
     * Reads an image from a stream, which stays open, upright or as palette indices if the options say so.
     *
     * @throws TensorFormatException if it is no PNG or JPEG, is damaged or is over a limit
     */
    public static Tensor read(InputStream in, ImageOptions options) throws IOException {
        return read(Input.of(in, options.readOptions), options);
    }

    private static Tensor read(Input input, ImageOptions options) throws IOException {
        return Reading.one(input, image -> ImageDecoder.read(image, options.paletteIndices, options.exifTranspose));
    }

    /** Replaces a file atomically: with a PNG if its name ends in {@code .png}, a JPEG if {@code .jpg} or {@code .jpeg}. */
    public static void write(Path path, Tensor image) throws IOException {
        switch (AtomicFile.extension(path)) {
            case "png" -> AtomicFile.write(path, out -> writePng(out, image));
            case "jpg", "jpeg" -> AtomicFile.write(path, out -> writeJpeg(out, image, DEFAULT_QUALITY));
            default ->
                throw new IllegalArgumentException(
                        "Images.write: " + path + " names no image format; end it in .png, .jpg or .jpeg");
        }
    }

    /** Writes a PNG to a stream, which is flushed and stays open. */
    public static void writePng(OutputStream out, Tensor image) throws IOException {
        ImageEncoder.png(image, out);
    }

    /** Writes a grey or RGB JPEG of a quality from 1 to 100 to a stream, which is flushed and stays open. */
    public static void writeJpeg(OutputStream out, Tensor image, int quality) throws IOException {
        ImageEncoder.jpeg(image, quality, out);
    }

    /**
     * Colours a matrix, a pixel for each element, from dark violet at its least finite value to yellow at its
     * greatest. NaN is grey.
     */
    public static Tensor heatMap(Tensor matrix) {
        return Pictures.heatMap(matrix);
    }

    /** Colours a matrix on the scale from {@code low} to {@code high}; values outside it take the end colours. */
    public static Tensor heatMap(Tensor matrix, double low, double high) {
        return Pictures.heatMap(matrix, low, high);
    }

    /**
     * Lays a batch, {@code [n, height, width]} or {@code [n, height, width, channels]}, out as one {@code UINT8} image
     * with {@code columns} tiles in a row. Unless it is {@code UINT8}, each tile is stretched from black at its least
     * value to white at its greatest.
     */
    public static Tensor contactSheet(Tensor batch, int columns) {
        return Pictures.contactSheet(batch, columns);
    }
}
