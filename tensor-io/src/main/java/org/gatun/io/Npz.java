package org.gatun.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Reading;
import org.gatun.io.npy.NpzReader;
import org.gatun.io.npy.NpzWriter;
import org.gatun.tensor.Tensor;

/**
 * NumPy's {@code .npz} archives of named arrays, stored or deflated. Maps are unmodifiable and in file order.
 *
 * {@snippet :
 * Npz.writeCompressed(path, Map.of("x", x, "y", y));
 * Tensor labels = Npz.read(path, "y");
 * }
 */
public final class Npz {
    private Npz() {}

    /** Reads every member from a file. */
    public static Map<String, Tensor> read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads every member from a file, within the given limits. */
    public static Map<String, Tensor> read(Path path, ReadOptions options) throws IOException {
        return Reading.named(Input.open(path, options), NpzReader::readAll);
    }

    /** Reads every member from a stream, which stays open. */
    public static Map<String, Tensor> read(InputStream in) throws IOException {
        return read(in, ReadOptions.defaults());
    }

    /** Reads every member from a stream, which stays open, within the given limits. */
    public static Map<String, Tensor> read(InputStream in, ReadOptions options) throws IOException {
        return Reading.named(Input.of(in, options), NpzReader::readAll);
    }

    /** Reads one member, whatever the others hold. */
    public static Tensor read(Path path, String name) throws IOException {
        return read(path, name, ReadOptions.defaults());
    }

    /** Reads one member, within the given limits. */
    public static Tensor read(Path path, String name, ReadOptions options) throws IOException {
        return Reading.one(Input.open(path, options), input -> NpzReader.readOne(input, name));
    }

    /** Lists the members without reading them. */
    public static List<String> names(Path path) throws IOException {
        try (Input input = Input.open(path, ReadOptions.defaults())) {
            return NpzReader.names(input);
        }
    }

    /** Replaces a file atomically with an uncompressed archive, as {@code numpy.savez} writes. */
    public static void write(Path path, Map<String, Tensor> tensors) throws IOException {
        AtomicFile.write(path, out -> write(out, tensors));
    }

    /** Writes an uncompressed archive to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, Map<String, Tensor> tensors) throws IOException {
        NpzWriter.write(tensors, false, out);
    }

    /** Replaces a file atomically with a deflated archive, as {@code numpy.savez_compressed} writes. */
    public static void writeCompressed(Path path, Map<String, Tensor> tensors) throws IOException {
        AtomicFile.write(path, out -> writeCompressed(out, tensors));
    }

    /** Writes a deflated archive to a stream, which is flushed and stays open. */
    public static void writeCompressed(OutputStream out, Map<String, Tensor> tensors) throws IOException {
        NpzWriter.write(tensors, true, out);
    }
}
