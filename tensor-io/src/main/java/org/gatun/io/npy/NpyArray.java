package org.gatun.io.npy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import org.gatun.io.ReadOptions;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.FileMapping;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** One array in NumPy's format: a header, then the elements. */
public final class NpyArray {
    private NpyArray() {}

    public static Tensor read(Input input) throws IOException {
        NpyHeader header = NpyHeader.read(input);
        Tensor stored = header.dtype() == DType.STRING
                ? NpyText.read(input, header)
                : TensorBytes.read(input, header.dtype(), header.storedShape(), header.order());
        return oriented(header, stored);
    }

    public static Tensor map(Path path, boolean writable) throws IOException {
        try (FileMapping mapping = FileMapping.open(path, writable, ReadOptions.defaults())) {
            Input input = mapping.input();
            NpyHeader header = NpyHeader.read(input);
            if (header.dtype() == DType.STRING) {
                throw input.error("text cannot be mapped; use Npy.read");
            }
            return oriented(
                    header, mapping.tensor(input.position(), header.dtype(), header.storedShape(), header.order()));
        }
    }

    private static Tensor oriented(NpyHeader header, Tensor stored) {
        return header.fortranOrder() ? stored.transpose() : stored;
    }

    public static void write(Tensor tensor, OutputStream out) throws IOException {
        if (tensor.dtype() == DType.STRING) {
            NpyText.write(tensor, out);
            return;
        }
        DType stored = tensor.dtype() == DType.BFLOAT16 ? DType.FLOAT32 : tensor.dtype();
        NpyHeader header = NpyHeader.of(stored, tensor.shape());
        out.write(header.encode());
        TensorBytes.write(tensor, stored, header.order(), out);
    }

    /** Writes a file of zeros without writing the zeros: the file system supplies them. */
    public static void create(Path path, DType dtype, Shape shape) throws IOException {
        if (dtype == DType.STRING || dtype == DType.BFLOAT16) {
            throw new IllegalArgumentException(
                    "Npy.create: a mapped .npy file cannot hold " + dtype + "; choose another dtype, or use Npy.write");
        }
        if (AtomicFile.isGzip(path)) {
            throw new IllegalArgumentException("Npy.create: " + path + " cannot be mapped gzipped; drop the .gz");
        }
        if (shape.size() > (Long.MAX_VALUE >> 4) / dtype.byteSize()) {
            throw new IllegalArgumentException("Npy.create: no file can hold " + dtype + " " + shape);
        }
        byte[] header = NpyHeader.of(dtype, shape).encode();
        long bytes = shape.size() * dtype.byteSize();
        AtomicFile.replace(path, channel -> {
            Channels.newOutputStream(channel).write(header);
            if (bytes > 0) {
                channel.write(ByteBuffer.allocate(1), header.length + bytes - 1);
            }
        });
    }
}
