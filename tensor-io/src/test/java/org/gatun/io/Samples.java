package org.gatun.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.testing.SharedData;

/** Builds files byte by byte, without the writers under test. */
final class Samples {
    private Samples() {}

    static byte[] npy(String header, int dataBytes) {
        byte[] text = header.getBytes(ISO_8859_1);
        return ByteBuffer.allocate(12 + text.length + dataBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\2\0".getBytes(ISO_8859_1))
                .putInt(text.length)
                .put(text)
                .array();
    }

    static byte[] npy(String descr, String shape, int dataBytes) {
        return npy("{'descr': '" + descr + "', 'fortran_order': False, 'shape': " + shape + "}", dataBytes);
    }

    static byte[] safetensors(String header, byte[] data) {
        byte[] text = header.getBytes(UTF_8);
        return ByteBuffer.allocate(8 + text.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(text.length)
                .put(text)
                .put(data)
                .array();
    }

    static byte[] gzip(byte[] plain) throws IOException {
        return bytesOf(out -> {
            try (OutputStream packed = new GZIPOutputStream(out)) {
                packed.write(plain);
            }
        });
    }

    static InputStream stream(byte[] bytes) {
        return new ByteArrayInputStream(bytes);
    }

    static byte[] bytesOf(AtomicFile.Content<OutputStream> writer) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writer.writeTo(out);
        return out.toByteArray();
    }

    static List<Path> shared(String folder, String extension) throws IOException {
        try (Stream<Path> files = Files.list(SharedData.path(folder))) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
        }
    }

    static void assertRefused(ThrowingCallable read, String... words) {
        assertThatThrownBy(read).isInstanceOf(TensorFormatException.class).hasMessageContainingAll(words);
    }
}
