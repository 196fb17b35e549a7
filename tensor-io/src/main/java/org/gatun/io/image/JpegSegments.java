package org.gatun.io.image;

import java.nio.ByteBuffer;

/** Reads the segments before a JPEG's first scan. Damage ends the walk, and is the decoder's to report. */
final class JpegSegments {
    static final String MAGIC = "\u00ff\u00d8\u00ff";

    private static final int START_OF_SCAN = 0xda;
    private static final int APP1 = 0xe1;
    private static final int APP2 = 0xe2;
    private static final int APP14 = 0xee;
    private static final int COMMENT = 0xfe;
    private static final int ADOBE_TRANSFORM = 11;

    private boolean ycck;

    /** Turns any colour profile in {@code file} into comments: ImageIO would apply it, and fails on a damaged one. */
    JpegSegments(ByteBuffer file, Orientation orientation) {
        for (int at = Short.BYTES; at <= file.limit() - Integer.BYTES; ) {
            int marker = file.get(at + 1) & 0xff;
            if (file.get(at) != (byte) 0xff || !hasLength(marker)) {
                at++;
                continue;
            }
            int length = file.getChar(at + Short.BYTES) - Short.BYTES;
            if (marker == START_OF_SCAN || length > file.limit() - at - Integer.BYTES) {
                return;
            }
            ByteBuffer data = file.slice(at + Integer.BYTES, Math.max(0, length));
            if (marker == APP1 && ImageDecoder.startsWith(data, Orientation.EXIF_PREFIX)) {
                orientation.readExif(data);
            } else if (marker == APP1) {
                orientation.readXmp(data);
            } else if (marker == APP2) {
                file.put(at + 1, (byte) COMMENT);
            } else if (marker == APP14 && length > ADOBE_TRANSFORM && ImageDecoder.startsWith(data, "Adobe")) {
                ycck = data.get(ADOBE_TRANSFORM) != 0;
            }
            at += Integer.BYTES + data.limit();
        }
    }

    /** Says whether the first three of four components are luma and chroma rather than inks. */
    boolean isYcck() {
        return ycck;
    }

    /** Fill bytes, restarts and the marks of an image's start and end stand alone. */
    private static boolean hasLength(int marker) {
        return marker >= 0xc0 && marker != 0xff && (marker < 0xd0 || marker > 0xd9);
    }
}
