package org.gatun.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gatun.tensor.Tensor;

/** How an image must be turned to stand upright. A damaged tag counts as none, since the pixels are still whole. */
final class Orientation {
    static final String EXIF_PREFIX = "Exif\0\0";

    private static final Pattern XMP_TAG = Pattern.compile("tiff:Orientation(?:=[\"']|>)([1-8])");
    private static final short EXIF_TAG = 0x0112;
    private static final int TIFF_HEADER_BYTES = 8;
    private static final int FIELD_BYTES = 12;
    private static final short SHORT_FIELD = 3;
    private static final short LONG_FIELD = 4;

    private int exif;
    private int xmp;

    /** Looks for the tag in the first directory of a TIFF structure. */
    void readExif(ByteBuffer block) {
        int prefix = ImageDecoder.startsWith(block, EXIF_PREFIX) ? EXIF_PREFIX.length() : 0;
        ByteBuffer tiff = block.slice(prefix, block.limit() - prefix);
        if (exif != 0 || tiff.limit() < TIFF_HEADER_BYTES) {
            return;
        }
        tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = tiff.getInt(Integer.BYTES);
        if (directory < 0 || directory > tiff.limit() - Short.BYTES) {
            return;
        }
        int at = directory + Short.BYTES;
        for (int left = tiff.getChar(directory); left > 0 && at <= tiff.limit() - FIELD_BYTES; left--) {
            if (tiff.getShort(at) == EXIF_TAG) {
                exif = switch (tiff.getShort(at + Short.BYTES)) {
                    case SHORT_FIELD -> tiff.getShort(at + 8);
                    case LONG_FIELD -> tiff.getInt(at + 8);
                    default -> 0;
                };
            }
            at += FIELD_BYTES;
        }
    }

    void readXmp(ByteBuffer packet) {
        Matcher tag = XMP_TAG.matcher(ISO_8859_1.decode(packet));
        if (tag.find()) {
            xmp = Integer.parseInt(tag.group(1));
        }
    }

    Tensor upright(Tensor image) {
        Tensor view = switch (exif != 0 ? exif : xmp) {
            case 2 -> image.flip(1);
            case 3 -> image.flip(0, 1);
            case 4 -> image.flip(0);
            case 5 -> image.swapaxes(0, 1);
            case 6 -> image.swapaxes(0, 1).flip(1);
            case 7 -> image.swapaxes(0, 1).flip(0, 1);
            case 8 -> image.swapaxes(0, 1).flip(0);
            default -> image;
        };
        return view.contiguous();
    }
}
