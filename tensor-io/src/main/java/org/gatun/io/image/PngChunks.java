package org.gatun.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;

/** Checks a PNG's chunks, and takes from them what ImageIO leaves out or gets wrong. */
final class PngChunks {
    static final String MAGIC = "\u0089PNG\r\n\u001a\n";

    private static final int HEADER_BYTES = 13;
    private static final int GREY = 0;
    private static final int RGB = 2;
    private static final int PALETTE = 3;

    private int depth = Byte.SIZE;
    private int colourType = -1;
    private int[] transparent = {};

    PngChunks(Input input, ByteBuffer file, Orientation orientation) throws TensorFormatException {
        for (int at = MAGIC.length(); ; ) {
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
            ByteBuffer data = file.slice(at + 2 * Integer.BYTES, length);
            switch (ISO_8859_1
                    .decode(file.slice(at + Integer.BYTES, Integer.BYTES))
                    .toString()) {
                case "IHDR" -> readHeader(data);
                case "tRNS" -> readTransparentColour(data);
                case "eXIf" -> orientation.readExif(data);
                case "iTXt" -> orientation.readXmp(data);
                case "IEND" -> {
                    return;
                }
                default -> {}
            }
            at += 3 * Integer.BYTES + length;
        }
    }

    boolean hasPalette() {
        return colourType == PALETTE;
    }

    /** Returns the samples of the one transparent colour, on the scale of the decoded ones, or none. */
    int[] transparent() {
        return transparent;
    }

    private void readHeader(ByteBuffer data) {
        if (data.limit() == HEADER_BYTES) {
            depth = Math.clamp(data.get(8), 1, Short.SIZE);
            colourType = data.get(9);
        }
    }

    private void readTransparentColour(ByteBuffer data) {
        int samples = colourType == GREY ? 1 : colourType == RGB ? 3 : 0;
        if (data.limit() >= samples * Short.BYTES) {
            int white = (1 << depth) - 1;
            int scale = Math.max(1, 0xff / white);
            transparent = new int[samples];
            Arrays.setAll(transparent, i -> (data.getChar(i * Short.BYTES) & white) * scale);
        }
    }
}
