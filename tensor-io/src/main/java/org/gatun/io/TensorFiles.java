package org.gatun.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Reading;
import org.gatun.io.image.ImageDecoder;
import org.gatun.io.npy.NpyArray;
import org.gatun.io.npy.NpyHeader;
import org.gatun.io.npy.NpzReader;
import org.gatun.io.safetensors.SafetensorsHeader;
import org.gatun.io.safetensors.SafetensorsReader;
import org.gatun.io.safetensors.ShardIndex;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.JsonSample;
import org.gatun.io.text.TextReader;
import org.gatun.tensor.Tensor;

/**
 * Reads any supported file, plain or gzipped, telling its format from its content. {@code read} returns a file's one
 * tensor and never picks among several: an archive of many, or a table with text columns, needs {@link #readAll} or its
 * format's own class.
 *
 * {@snippet :
 * Tensor images = TensorFiles.read(Path.of("train-images-idx3-ubyte.gz"));
 * }
 */
public final class TensorFiles {
    private static final String VALUES = "values";
    private static final int MAGIC_BYTES = 16;
    private static final int TEXT_BYTES = 512;

    private TensorFiles() {}

    /** Reads the one tensor from a file. */
    public static Tensor read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads the one tensor from a file, within the given limits. */
    public static Tensor read(Path path, ReadOptions options) throws IOException {
        return Reading.one(Input.open(path, options), TensorFiles::only);
    }

    /** Reads the one tensor from a stream, which stays open. */
    public static Tensor read(InputStream in) throws IOException {
        return read(in, ReadOptions.defaults());
    }

    /** Reads the one tensor from a stream, which stays open, within the given limits. */
    public static Tensor read(InputStream in, ReadOptions options) throws IOException {
        return Reading.one(Input.of(in, options), TensorFiles::only);
    }

    /**
     * Reads all that a file holds, in file order. A tensor with no name of its own is called {@code values}; so are a
     * table's numeric columns, which its text columns follow.
     */
    public static Map<String, Tensor> readAll(Path path) throws IOException {
        return readAll(path, ReadOptions.defaults());
    }

    /** Reads all that a file holds, within the given limits. */
    public static Map<String, Tensor> readAll(Path path, ReadOptions options) throws IOException {
        return Reading.named(Input.open(path, options), input -> all(input, format(input)));
    }

    /** Tells a file's format from its first bytes. */
    public static FileFormat format(Path path) throws IOException {
        try (Input input = Input.open(path, ReadOptions.defaults())) {
            return format(input);
        }
    }

    private static Tensor only(Input input) throws IOException {
        FileFormat format = format(input);
        Map<String, Tensor> tensors = all(input, format);
        if (tensors.size() == 1) {
            return tensors.values().iterator().next();
        }
        throw input.error(
                format == FileFormat.CSV
                        ? "has the text columns "
                                + Excerpt.of(tensors.keySet().stream().skip(1).toList())
                                + "; Csv.read returns them beside the numbers, and CsvOptions.withColumns picks columns"
                        : "holds " + tensors.size() + " tensors, " + Excerpt.of(tensors.keySet())
                                + "; TensorFiles.readAll returns them by name");
    }

    private static Map<String, Tensor> all(Input input, FileFormat format) throws IOException {
        return switch (format) {
            case NPY -> Map.of(VALUES, NpyArray.read(input));
            case NPZ -> NpzReader.readAll(input);
            case SAFETENSORS -> SafetensorsReader.read(input).tensors();
            case IDX -> Map.of(VALUES, Idx.parse(input));
            case PNG, JPEG ->
                Map.of(VALUES, ImageDecoder.read(input, /* paletteIndices= */ false, /* upright= */ false));
            case CSV -> columns(input);
        };
    }

    private static Map<String, Tensor> columns(Input input) throws IOException {
        CsvTable table = Csv.parse(input, CsvOptions.defaults());
        if (table.values().size(0) == 0) {
            throw input.error("is text, but holds no rows of a table");
        }
        Map<String, Tensor> tensors = new LinkedHashMap<>(Map.of(VALUES, table.values()));
        table.text().forEach((name, column) -> {
            String key = name;
            while (tensors.putIfAbsent(key, column) != null) {
                key += " (text)";
            }
        });
        return tensors;
    }

    private static FileFormat format(Input input) throws IOException {
        byte[] start = input.peek(MAGIC_BYTES);
        if (start.length == 0) {
            throw input.error("is empty");
        } else if (NpyHeader.matches(start)) {
            return FileFormat.NPY;
        } else if (SafetensorsHeader.matches(start)) {
            return FileFormat.SAFETENSORS;
        } else if (NpzReader.matches(start)) {
            return FileFormat.NPZ;
        } else if (ImageDecoder.isPng(start)) {
            return FileFormat.PNG;
        } else if (ImageDecoder.isJpeg(start)) {
            return FileFormat.JPEG;
        } else if (Idx.matches(start)) {
            return FileFormat.IDX;
        } else if (new String(start, StandardCharsets.ISO_8859_1).regionMatches(true, 0, "%%MatrixMarket", 0, 14)) {
            throw input.error("is a Matrix Market file; read it with MatrixMarket.read, from tensor-sparse");
        } else if (ShardIndex.matches(input)) {
            return FileFormat.SAFETENSORS;
        } else if (JsonSample.of(input).isPresent()) {
            throw input.error("is JSON, which is read only as an index of safetensors shards, and it has no weight_map;"
                    + " save its numbers as CSV or .npy");
        } else if (TextReader.isText(input.peek(TEXT_BYTES))) {
            return FileFormat.CSV;
        }
        throw input.error("starts with " + HexFormat.ofDelimiter(" ").formatHex(start)
                + ", which is not .npy, .npz, safetensors, IDX, PNG, JPEG or CSV; convert it to one of them");
    }
}
