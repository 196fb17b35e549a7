package org.gatun.io.image;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Turns a tensor into pixels and encodes them with ImageIO. */
public final class ImageEncoder {
    private static final int WHITE = 255;
    private static final int DEEP_WHITE = 65_535;

    private ImageEncoder() {}

    public static void png(Tensor image, OutputStream out) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        encode(writer, writer.getDefaultWriteParam(), pixels(image), out);
    }

    public static void jpeg(Tensor image, int quality, OutputStream out) throws IOException {
        if (quality < 1 || quality > 100) {
            throw new IllegalArgumentException("Images.writeJpeg: quality " + quality + " is not from 1 to 100");
        }
        BufferedImage pixels = pixels(image);
        if (pixels.getColorModel().hasAlpha() || image.dtype() == DType.UINT16) {
            throw new IllegalArgumentException("Images.write: a JPEG has no alpha and no 16-bit samples, so it cannot"
                    + " hold " + image.dtype() + " " + image.shape() + "; write a PNG");
        }
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(quality / 100f);
        encode(writer, settings, pixels, out);
    }

    private static void encode(ImageWriter writer, ImageWriteParam settings, BufferedImage pixels, OutputStream out)
            throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(null, new IIOImage(pixels, null, null), settings);
        } finally {
            writer.dispose();
        }
        out.flush();
    }

    private static BufferedImage pixels(Tensor image) {
        Pictures.requireReal("Images.write", image);
        long channels = image.ndim() == 3 ? image.size(2) : 1;
        if (image.ndim() < 2 || image.ndim() > 3 || channels > 4 || image.size() == 0 || image.size() >= 1L << 31) {
            throw new IllegalArgumentException("Images.write: " + image.shape() + " is not [height, width] or [height,"
                    + " width, 1 to 4 channels] with 1 to 2^31 samples; move the channels last with permuteDims, or"
                    + " lay a batch out with Images.contactSheet");
        }
        boolean alpha = channels % 2 == 0;
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(channels <= 2 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                alpha,
                false,
                alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
                image.dtype() == DType.UINT16 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE);
        WritableRaster raster = model.createCompatibleWritableRaster((int) image.size(1), (int) image.size(0));
        for (int y = 0; y < raster.getHeight(); y++) {
            raster.setPixels(0, y, raster.getWidth(), 1, levels(image, y));
        }
        return new BufferedImage(model, raster, false, null);
    }

    private static int[] levels(Tensor image, int y) {
        DType dtype = image.dtype();
        int scale = dtype.isInteger() ? 1 : WHITE;
        int white = dtype == DType.UINT16 ? DEEP_WHITE : WHITE;
        double[] values = image.select(0, y).toDoubleArray();
        int[] levels = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            double level = Math.rint(values[i] * scale);
            if (!(level >= 0 && level <= white)) {
                throw new IllegalArgumentException("Images.write: row " + y + " holds " + values[i] + ", but " + dtype
                        + " pixels run from 0 to " + white / scale + "; scale or clip them, or use Images.heatMap");
            }
            levels[i] = (int) level;
        }
        return levels;
    }
}
