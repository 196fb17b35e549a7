package org.gatun.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.Input;
import org.gatun.io.csv.TableReader;
import org.gatun.io.csv.TableWriter;
import org.gatun.tensor.Tensor;

/**
 * Delimited text as people save it. The encoding, the delimiter, the decimal mark, a header and a title are detected,
 * and missing numbers are NaN. A file with two equally good readings is refused with the option that settles it, and
 * {@link CsvTable#notes} lists what was assumed. Words and codes are returned as text; measurements with a stray word
 * are refused. Written text that a spreadsheet would run as a formula gets an apostrophe in front.
 *
 * {@snippet :
 * Tensor measurements = Csv.read(Path.of("iris.csv")).values();
 * Csv.write(Path.of("means.csv"), measurements.mean(0));
 * }
 */
public final class Csv {
    private Csv() {}

    /** Reads a table from a file, plain or gzipped. */
    public static CsvTable read(Path path) throws IOException {
        return read(path, CsvOptions.defaults());
    }

    /** Reads a table from a file with the given options. */
    public static CsvTable read(Path path, CsvOptions options) throws IOException {
        try (Input input = Input.open(path, options.readOptions)) {
            return parse(input, options);
        }
    }

    /** Reads a table from a stream, which stays open. */
    public static CsvTable read(InputStream in) throws IOException {
        return read(in, CsvOptions.defaults());
    }

    /** Reads a table from a stream, which stays open, with the given options. */
    public static CsvTable read(InputStream in, CsvOptions options) throws IOException {
        try (Input input = Input.of(in, options.readOptions)) {
            return parse(input, options);
        }
    }

    static CsvTable parse(Input input, CsvOptions options) throws IOException {
        return new CsvTable(TableReader.read(input, options.settings));
    }

    /** Replaces a file atomically with a matrix, or a vector as one column, and no header. */
    public static void write(Path path, Tensor values) throws IOException {
        write(path, CsvTable.of(values));
    }

    /** Replaces a file atomically with a table in UTF-8: with tabs if its name ends in {@code .tsv}, else commas. */
    public static void write(Path path, CsvTable table) throws IOException {
        write(path, table, CsvOptions.defaults());
    }

    /** Replaces a file atomically with a table, written with the given options. */
    public static void write(Path path, CsvTable table, CsvOptions options) throws IOException {
        boolean tabs =
                options.settings.delimiter == null && AtomicFile.extension(path).equals("tsv");
        AtomicFile.write(path, out -> write(out, table, tabs ? options.withDelimiter('\t') : options));
    }

    /** Writes a matrix, or a vector as one column, to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, Tensor values) throws IOException {
        write(out, CsvTable.of(values));
    }

    /** Writes a table to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, CsvTable table) throws IOException {
        write(out, table, CsvOptions.defaults());
    }

    /** Writes a table with the given options to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, CsvTable table, CsvOptions options) throws IOException {
        TableWriter.write(table.columns, options.settings, out);
    }
}
