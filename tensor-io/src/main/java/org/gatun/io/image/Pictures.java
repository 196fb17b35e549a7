package org.gatun.io.image;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Draws numbers as {@code UINT8} images. */
public final class Pictures {
    /** Evenly spaced samples of viridis, a public-domain scale whose lightness rises steadily. */
    private static final int[] SCALE = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    private static final int GREY = 0x80;
    private static final int WHITE = 0xff;
    private static final int GAP = 1;

    private Pictures() {}

    public static Tensor heatMap(Tensor matrix) {
        requireMatrix(matrix);
        DoubleSummaryStatistics range = finiteRange(matrix);
        return colour(matrix, range.getMin(), range.getMax());
    }

    public static Tensor heatMap(Tensor matrix, double low, double high) {
        requireMatrix(matrix);
        if (!(low < high && Double.isFinite(low) && Double.isFinite(high))) {
            throw new IllegalArgumentException(
                    "Images.heatMap: " + low + " to " + high + " is no scale; pass finite bounds, the lower first");
        }
        return colour(matrix, low, high);
    }

    private static Tensor colour(Tensor matrix, double low, double high) {
        Tensor image = Tensor.empty(DType.UINT8, matrix.size(0), matrix.size(1), 3);
        MemorySegment pixels = TensorBytes.memory(image);
        long at = 0;
        for (long y = 0; y < matrix.size(0) && matrix.size() > 0; y++) {
            for (double value : matrix.select(0, y).toDoubleArray()) {
                double position = fraction(value, low, high) * (SCALE.length - 1);
                int below = Math.min((int) position, SCALE.length - 2);
                for (int shift = 16; shift >= 0; shift -= 8) {
                    int from = (SCALE[below] >> shift) & WHITE;
                    int to = (SCALE[below + 1] >> shift) & WHITE;
                    long level = Double.isNaN(value) ? GREY : Math.round(from + (to - from) * (position - below));
                    pixels.set(ValueLayout.JAVA_BYTE, at++, (byte) level);
                }
            }
        }
        return image;
    }

    public static Tensor contactSheet(Tensor batch, int columns) {
        requireReal("Images.contactSheet", batch);
        long channels = batch.ndim() == 4 ? batch.size(3) : 1;
        if (batch.ndim() < 3 || batch.ndim() > 4 || channels > 4 || batch.size() == 0 || columns < 1) {
            throw new IllegalArgumentException(
                    "Images.contactSheet: cannot lay out " + batch.shape() + " in " + columns
                            + " columns; pass [n, height, width] or [n, height, width, 1 to 4 channels], and 1 or more columns");
        }
        long across = Math.min(columns, batch.size(0));
        long tileHeight = batch.size(1) + GAP;
        long tileWidth = batch.size(2) + GAP;
        long height = Math.ceilDiv(batch.size(0), across) * tileHeight - GAP;
        long width = across * tileWidth - GAP;
        Tensor sheet = Tensor.empty(DType.UINT8, height, width, channels);
        MemorySegment pixels = TensorBytes.memory(sheet).fill((byte) WHITE);
        for (long n = 0; n < batch.size(0); n++) {
            long corner = (n / across * tileHeight * width + n % across * tileWidth) * channels;
            drawTile(batch.select(0, n), pixels.asSlice(corner), width * channels);
        }
        return batch.ndim() == 4 ? sheet : sheet.view(height, width);
    }

    private static void drawTile(Tensor tile, MemorySegment pixels, long rowBytes) {
        boolean asIs = tile.dtype() == DType.UINT8;
        DoubleSummaryStatistics range = finiteRange(tile);
        for (long y = 0; y < tile.size(0); y++) {
            long at = y * rowBytes;
            for (double value : tile.select(0, y).toDoubleArray()) {
                double level = asIs ? value : fraction(value, range.getMin(), range.getMax()) * WHITE;
                pixels.set(ValueLayout.JAVA_BYTE, at++, (byte) Math.round(level));
            }
        }
    }

    private static DoubleSummaryStatistics finiteRange(Tensor tensor) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (long y = 0; y < tensor.size(0) && tensor.size() > 0; y++) {
            Arrays.stream(tensor.select(0, y).toDoubleArray())
                    .filter(Double::isFinite)
                    .forEach(range);
        }
        return range;
    }

    /** Places a value from 0 to 1. NaN, and every value of a flat range, is in the middle. */
    private static double fraction(double value, double low, double high) {
        if (Double.isInfinite(value)) {
            return value < 0 ? 0 : 1;
        }
        // Halved, so that the widest range of doubles does not overflow.
        double fraction = (value / 2 - low / 2) / (high / 2 - low / 2);
        return Double.isNaN(fraction) ? 0.5 : Math.clamp(fraction, 0, 1);
    }

    private static void requireMatrix(Tensor matrix) {
        requireReal("Images.heatMap", matrix);
        if (matrix.ndim() != 2) {
            throw new IllegalArgumentException(
                    "Images.heatMap: " + matrix.shape() + " is not a matrix; select or reshape it to two axes");
        }
    }

    static void requireReal(String operation, Tensor tensor) {
        if (tensor.dtype().isComplex() || tensor.dtype() == DType.STRING) {
            throw new IllegalArgumentException(
                    operation + ": " + tensor.dtype() + " has no brightness; pass real numbers, such as abs()");
        }
    }
}
