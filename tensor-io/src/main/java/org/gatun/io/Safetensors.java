package org.gatun.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.FileMapping;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Reading;
import org.gatun.io.safetensors.SafetensorsReader;
import org.gatun.io.safetensors.SafetensorsWriter;
import org.gatun.tensor.Tensor;

/**
 * The safetensors format: named tensors and text metadata. Maps are unmodifiable and in the header's order. 4-bit
 * and 8-bit floats are widened exactly to {@code FLOAT32}; 6-bit floats come as their packed bytes, with a logged
 * warning. A path that is read or mapped may be a {@code model.safetensors.index.json}, which stands for its shards.
 *
 * {@snippet :
 * Safetensors.write(path, Map.of("weight", weight), Map.of("epoch", "3"));
 * Tensor mapped = Safetensors.map(path).get("weight");
 * }
 */
public final class Safetensors {
    private Safetensors() {}

    /**
     * Everything in one file.
     *
     * @param tensors the tensors by name
     * @param metadata the metadata, empty if the file has none
     */
    public record Contents(Map<String, Tensor> tensors, Map<String, String> metadata) {}

    /** Reads every tensor from a file. */
    public static Map<String, Tensor> read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads every tensor from a file, within the given limits. */
    public static Map<String, Tensor> read(Path path, ReadOptions options) throws IOException {
        return readWithMetadata(path, options).tensors();
    }

    /** Reads every tensor from a stream, which stays open. */
    public static Map<String, Tensor> read(InputStream in) throws IOException {
        return read(in, ReadOptions.defaults());
    }

    /** Reads every tensor from a stream, which stays open, within the given limits. */
    public static Map<String, Tensor> read(InputStream in, ReadOptions options) throws IOException {
        return readWithMetadata(in, options).tensors();
    }

    /** Reads the tensors and the metadata in one pass, so they belong together even if the file is being replaced. */
    public static Contents readWithMetadata(Path path) throws IOException {
        return readWithMetadata(path, ReadOptions.defaults());
    }

    /** Reads the tensors and the metadata from a file, within the given limits. */
    public static Contents readWithMetadata(Path path, ReadOptions options) throws IOException {
        return contents(Input.open(path, options));
    }

    /** Reads the tensors and the metadata from a stream, which stays open. */
    public static Contents readWithMetadata(InputStream in) throws IOException {
        return readWithMetadata(in, ReadOptions.defaults());
    }

    /** Reads the tensors and the metadata from a stream, which stays open, within the given limits. */
    public static Contents readWithMetadata(InputStream in, ReadOptions options) throws IOException {
        return contents(Input.of(in, options));
    }

    private static Contents contents(Input input) throws IOException {
        return contents(input, SafetensorsReader::read);
    }

    private static Contents contents(Input input, Reading.Parser<Contents> parser) throws IOException {
        Map<String, String> metadata = new LinkedHashMap<>();
        Map<String, Tensor> tensors = Reading.named(input, data -> {
            Contents contents = parser.parse(data);
            metadata.putAll(contents.metadata());
            return contents.tensors();
        });
        return new Contents(tensors, Collections.unmodifiableMap(metadata));
    }

    private static Map<String, Tensor> mapped(Path path, boolean writable, ReadOptions options) throws IOException {
        try (FileMapping mapping = FileMapping.open(path, writable, options)) {
            return contents(mapping.input(), _ -> SafetensorsReader.map(mapping, writable))
                    .tensors();
        }
    }

    /** Reads the metadata alone. */
    public static Map<String, String> metadata(Path path) throws IOException {
        try (Input input = Input.open(path, ReadOptions.defaults())) {
            return SafetensorsReader.metadata(input);
        }
    }

    /** Maps a file read-only. Only the header is read, and any 4-bit or 8-bit floats, which are widened into copies. */
    public static Map<String, Tensor> map(Path path) throws IOException {
        return map(path, ReadOptions.defaults());
    }

    /** Maps a file read-only, within the given limits on its header. */
    public static Map<String, Tensor> map(Path path, ReadOptions options) throws IOException {
        return mapped(path, false, options);
    }

    /** Maps a file so that writes to the tensors change it in place. One with 4-bit or 8-bit floats is refused. */
    public static Map<String, Tensor> mapWritable(Path path) throws IOException {
        return mapped(path, true, ReadOptions.defaults());
    }

    /** Replaces a file atomically. The format cannot hold {@code COMPLEX128} or {@code STRING}. */
    public static void write(Path path, Map<String, Tensor> tensors) throws IOException {
        write(path, tensors, Map.of());
    }

    /** Replaces a file atomically with tensors and metadata. */
    public static void write(Path path, Map<String, Tensor> tensors, Map<String, String> metadata) throws IOException {
        AtomicFile.write(path, out -> write(out, tensors, metadata));
    }

    /** Writes to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, Map<String, Tensor> tensors) throws IOException {
        write(out, tensors, Map.of());
    }

    /** Writes tensors and metadata to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, Map<String, Tensor> tensors, Map<String, String> metadata)
            throws IOException {
        SafetensorsWriter.write(tensors, metadata, out);
        out.flush();
    }
}
