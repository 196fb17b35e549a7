package org.gatun.io.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Raw;

/**
 * A decoded image, as a source of rows of samples.
 *
 * @param rows fills an array with the samples of the row that it is given the number of
 */
record Pixels(Raster raster, int channels, boolean deep, ObjIntConsumer<int[]> rows) {
    private static final int WHITE = 0xff;

    static boolean isDeep(ColorModel model) {
        return model.getComponentSize(0) > Byte.SIZE;
    }

    static int channels(ColorModel model) {
        boolean grey = model instanceof IndexColorModel palette
                ? IntStream.range(0, palette.getMapSize())
                        .allMatch(i ->
                                palette.getRed(i) == palette.getGreen(i) && palette.getRed(i) == palette.getBlue(i))
                : model.getNumColorComponents() == 1;
        return (grey ? 1 : 3) + (model.hasAlpha() ? 1 : 0);
    }

    /** Returns the stored samples, which for a palette image are indices. */
    static Pixels stored(BufferedImage image) {
        Raster raster = image.getRaster();
        return new Pixels(
                raster,
                raster.getNumBands(),
                isDeep(image.getColorModel()),
                (row, y) -> raster.getPixels(0, y, raster.getWidth(), 1, row));
    }

    /** Returns the colours. Only a palette goes through getRGB, which would apply a gamma curve to grey samples. */
    static Pixels colours(BufferedImage image) {
        if (!(image.getColorModel() instanceof IndexColorModel palette)) {
            return stored(image);
        }
        int width = image.getWidth();
        int channels = channels(palette);
        int[] shifts = channels <= 2 ? new int[] {0, 24} : new int[] {16, 8, 0, 24};
        return new Pixels(image.getRaster(), channels, false, (row, y) -> {
            int[] argb = image.getRGB(0, y, width, 1, null, 0, width);
            for (int i = 0; i < row.length; i++) {
                row[i] = argb[i / channels] >>> shifts[i % channels];
            }
        });
    }

    /** Returns as RGB the four components of a JPEG, which by Adobe's convention hold the light that each ink leaves. */
    static Pixels inks(Raster raster, boolean ycck) {
        int[] stored = new int[raster.getWidth() * 4];
        return new Pixels(raster, 3, false, (row, y) -> {
            raster.getPixels(0, y, raster.getWidth(), 1, stored);
            for (int from = 0, to = 0; from < stored.length; from += 4) {
                if (ycck) {
                    removeChroma(stored, from);
                }
                for (int ink = 0; ink < 3; ink++) {
                    row[to++] = (stored[from + ink] * stored[from + 3] + WHITE / 2) / WHITE;
                }
            }
        });
    }

    private static void removeChroma(int[] samples, int at) {
        int luma = samples[at];
        int blue = samples[at + 1] - 128;
        int red = samples[at + 2] - 128;
        samples[at] = complement(luma + 1.402 * red);
        samples[at + 1] = complement(luma - 0.344136 * blue - 0.714136 * red);
        samples[at + 2] = complement(luma + 1.772 * blue);
    }

    private static int complement(double level) {
        return WHITE - Math.clamp(Math.round(level), 0, WHITE);
    }

    /** Sets alpha by one transparent colour, which ImageIO compares on the wrong scale below eight bits. */
    Pixels withTransparent(int[] colour) {
        if (colour.length == 0 || colour.length != channels - 1) {
            return this;
        }
        return new Pixels(raster, channels, deep, (row, y) -> {
            rows.accept(row, y);
            for (int at = 0; at < row.length; at += channels) {
                row[at + colour.length] = Arrays.equals(row, at, at + colour.length, colour, 0, colour.length) ? 0 : -1;
            }
        });
    }

    Tensor toTensor() {
        int width = raster.getWidth();
        int height = raster.getHeight();
        long[] shape = channels == 1 ? new long[] {height, width} : new long[] {height, width, channels};
        Tensor tensor = Tensor.empty(deep ? DType.UINT16 : DType.UINT8, shape);
        MemorySegment data = TensorBytes.memory(tensor);
        int[] row = new int[width * channels];
        short[] shorts = new short[deep ? row.length : 0];
        byte[] bytes = new byte[deep ? 0 : row.length];
        MemorySegment narrow = deep ? MemorySegment.ofArray(shorts) : MemorySegment.ofArray(bytes);
        for (int y = 0; y < height; y++) {
            rows.accept(row, y);
            narrow(row, shorts, bytes);
            Raw.copy(narrow, 0, data, y * narrow.byteSize(), narrow.byteSize());
        }
        return tensor;
    }

    /** Fills whichever array is not empty. */
    private static void narrow(int[] row, short[] shorts, byte[] bytes) {
        for (int i = 0; i < shorts.length; i++) {
            shorts[i] = (short) row[i];
        }
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) row[i];
        }
    }
}
