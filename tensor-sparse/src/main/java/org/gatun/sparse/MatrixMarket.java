package org.gatun.sparse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.gatun.io.ReadOptions;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Reading;
import org.gatun.sparse.file.MatrixMarketReader;
import org.gatun.sparse.file.MatrixMarketWriter;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * Matrix Market files, plain or gzipped. Real and pattern files are read as {@code FLOAT64}, integer ones as
 * {@code INT64} and complex ones as {@code COMPLEX128}; a symmetric file gives the whole matrix. A damaged file throws
 * {@link TensorFormatException} with the line number.
 *
 * <p>Writing to a path replaces the file atomically, and gzips it if the name ends in {@code .gz}. Streams are left
 * open.
 */
public final class MatrixMarket {
    private MatrixMarket() {}

    /** Reads the entries of a coordinate file, or the non-zero elements of an array file. */
    public static CooMatrix read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads a file with the given limits and progress listener. */
    public static CooMatrix read(Path path, ReadOptions options) throws IOException {
        return read(Input.open(path, options));
    }

    /** Reads a stream to its end. */
    public static CooMatrix read(InputStream in) throws IOException {
        return read(in, ReadOptions.defaults());
    }

    /** Reads a stream to its end, with the given limits and progress listener. */
    public static CooMatrix read(InputStream in, ReadOptions options) throws IOException {
        return read(Input.of(in, options));
    }

    /** Reads a file of either layout into a dense tensor. */
    public static Tensor readDense(Path path) throws IOException {
        return readDense(path, ReadOptions.defaults());
    }

    /** Reads a file into a dense tensor, with the given limits and progress listener. */
    public static Tensor readDense(Path path, ReadOptions options) throws IOException {
        return Reading.one(Input.open(path, options), input -> new MatrixMarketReader(input).dense());
    }

    /** Writes a general coordinate file. */
    public static void write(Path path, SparseMatrix matrix) throws IOException {
        write(path, matrix, MatrixMarketOptions.defaults());
    }

    /** Writes a coordinate file with the given symmetry, field and comment. */
    public static void write(Path path, SparseMatrix matrix, MatrixMarketOptions options) throws IOException {
        AtomicFile.write(path, out -> write(out, matrix, options));
    }

    /** Writes a coordinate file to a stream. */
    public static void write(OutputStream out, SparseMatrix matrix, MatrixMarketOptions options) throws IOException {
        try (Scope _ = Scope.open()) {
            writer(out, options).coordinate(matrix.storage());
        }
    }

    /** Writes a dense matrix as a general array file. */
    public static void write(Path path, Tensor matrix) throws IOException {
        write(path, matrix, MatrixMarketOptions.defaults());
    }

    /** Writes a dense matrix as an array file with the given symmetry and comment. */
    public static void write(Path path, Tensor matrix, MatrixMarketOptions options) throws IOException {
        AtomicFile.write(path, out -> write(out, matrix, options));
    }

    /** Writes a dense matrix as an array file to a stream. */
    public static void write(OutputStream out, Tensor matrix, MatrixMarketOptions options) throws IOException {
        try (Scope _ = Scope.open()) {
            writer(out, options).array(matrix);
        }
    }

    private static MatrixMarketWriter writer(OutputStream out, MatrixMarketOptions options) {
        return new MatrixMarketWriter(out, options.symmetry, options.pattern, options.comment);
    }

    private static CooMatrix read(Input input) throws IOException {
        try (input;
                Scope scope = Scope.open()) {
            CooMatrix matrix = new CooMatrix(new MatrixMarketReader(input).sparse());
            input.finish();
            return matrix.keep(scope);
        }
    }
}
