package org.gatun.io.npy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gatun.io.bytes.KeptOpen;
import org.gatun.tensor.Tensor;

/** Writes a {@code .npz} archive, as zip64 where its size needs that. */
public final class NpzWriter {
    /** A fixed date, so that equal tensors give equal files. */
    private static final LocalDateTime DATE = LocalDateTime.of(1980, 1, 2, 0, 0);

    private NpzWriter() {}

    public static void write(Map<String, Tensor> tensors, boolean deflate, OutputStream out) throws IOException {
        // Closing writes the directory, so a failed write is left unclosed: it must not look like a whole archive.
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(new KeptOpen(out), 1 << 16));
        for (Map.Entry<String, Tensor> member : tensors.entrySet()) {
            ZipEntry entry = new ZipEntry(member.getKey().concat(".npy"));
            entry.setTimeLocal(DATE);
            if (!deflate) {
                Measure measure = new Measure();
                NpyArray.write(member.getValue(), measure);
                entry.setMethod(ZipEntry.STORED);
                entry.setSize(measure.size);
                entry.setCrc(measure.checksum.getValue());
            }
            zip.putNextEntry(entry);
            NpyArray.write(member.getValue(), zip);
        }
        zip.close();
    }

    /** A stored member's size and checksum precede its data. */
    private static final class Measure extends OutputStream {
        private final CRC32 checksum = new CRC32();
        private long size;

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            checksum.update(bytes, offset, length);
            size += length;
        }
    }
}
