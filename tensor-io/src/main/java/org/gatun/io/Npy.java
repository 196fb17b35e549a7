package org.gatun.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Reading;
import org.gatun.io.npy.NpyArray;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/**
 * NumPy's {@code .npy} files, versions 1 to 3, in either byte order. A Fortran-order file gives a column-major tensor,
 * and text gives {@code STRING}. Pickled and structured arrays are refused. A read from a stream consumes exactly one
 * array.
 *
 * {@snippet :
 * Npy.write(path, Tensor.arange(12).reshape(3, 4));
 * Tensor lastRow = Npy.map(path).select(0, -1);
 * }
 */
public final class Npy {
    private Npy() {}

    /** Reads an array from a file. */
    public static Tensor read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads an array from a file, within the given limits. */
    public static Tensor read(Path path, ReadOptions options) throws IOException {
        return Reading.one(Input.open(path, options), NpyArray::read);
    }

    /** Reads an array from a stream, which stays open. */
    public static Tensor read(InputStream in) throws IOException {
        return read(in, ReadOptions.defaults());
    }

    /** Reads an array from a stream, which stays open, within the given limits. */
    public static Tensor read(InputStream in, ReadOptions options) throws IOException {
        return Reading.one(Input.of(in, options), NpyArray::read);
    }

    /** Maps a file read-only, in constant time. It stays mapped as long as the tensor lives. */
    public static Tensor map(Path path) throws IOException {
        return NpyArray.map(path, false);
    }

    /** Maps a file so that writes to the tensor change it in place. */
    public static Tensor mapWritable(Path path) throws IOException {
        return NpyArray.map(path, true);
    }

    /** Replaces {@code path} with a file of zeros, which may be larger than memory, and maps it for writing. */
    public static Tensor create(Path path, DType dtype, long... shape) throws IOException {
        NpyArray.create(path, dtype, Shape.of(shape));
        return mapWritable(path);
    }

    /** Replaces a file atomically. {@code BFLOAT16}, which NumPy lacks, is stored exactly as {@code FLOAT32}. */
    public static void write(Path path, Tensor tensor) throws IOException {
        AtomicFile.write(path, out -> write(out, tensor));
    }

    /** Writes to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, Tensor tensor) throws IOException {
        NpyArray.write(tensor, out);
        out.flush();
    }
}
