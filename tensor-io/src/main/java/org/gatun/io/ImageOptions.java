package org.gatun.io;

import java.util.Objects;

/**
 * Immutable choices for reading an image.
 *
 * {@snippet :
 * Tensor labels = Images.read(path, ImageOptions.defaults().withPaletteIndices(true));
 * }
 */
public final class ImageOptions {
    private static final ImageOptions DEFAULTS = new ImageOptions(false, false, ReadOptions.defaults());

    final boolean paletteIndices;
    final boolean exifTranspose;
    final ReadOptions readOptions;

    private ImageOptions(boolean paletteIndices, boolean exifTranspose, ReadOptions readOptions) {
        this.paletteIndices = paletteIndices;
        this.exifTranspose = exifTranspose;
        this.readOptions = readOptions;
    }

    /** Returns options that give a palette's colours, and the rows as they are stored. */
    public static ImageOptions defaults() {
        return DEFAULTS;
    }

    /** Reads a palette image as its {@code [height, width]} indices, such as class labels. Others read as usual. */
    public ImageOptions withPaletteIndices(boolean indices) {
        return new ImageOptions(indices, exifTranspose, readOptions);
    }

    /** Turns and mirrors an image as its EXIF or XMP orientation says, like Pillow's {@code exif_transpose}. */
    public ImageOptions withExifTranspose(boolean transpose) {
        return new ImageOptions(paletteIndices, transpose, readOptions);
    }

    /** Sets the limits and the progress listener. */
    public ImageOptions withReadOptions(ReadOptions options) {
        return new ImageOptions(paletteIndices, exifTranspose, Objects.requireNonNull(options, "options"));
    }
}
