package org.gatun.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Reading;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/**
 * IDX, the format of MNIST, plain or gzipped. It holds {@code UINT8}, {@code INT8}, {@code INT16}, {@code INT32},
 * {@code FLOAT32} or {@code FLOAT64}.
 *
 * {@snippet :
 * Tensor images = Idx.read(Path.of("train-images-idx3-ubyte.gz"));
 * }
 */
public final class Idx {
    private static final Map<DType, Integer> CODES = Map.of(
            DType.UINT8, 0x08,
            DType.INT8, 0x09,
            DType.INT16, 0x0b,
            DType.INT32, 0x0c,
            DType.FLOAT32, 0x0d,
            DType.FLOAT64, 0x0e);

    private Idx() {}

    /** Reads a tensor from a file. */
    public static Tensor read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads a tensor from a file, within the given limits. */
    public static Tensor read(Path path, ReadOptions options) throws IOException {
        return Reading.one(Input.open(path, options), Idx::parse);
    }

    /** Reads a tensor from a stream, which stays open. */
    public static Tensor read(InputStream in) throws IOException {
        return read(in, ReadOptions.defaults());
    }

    /** Reads a tensor from a stream, which stays open, within the given limits. */
    public static Tensor read(InputStream in, ReadOptions options) throws IOException {
        return Reading.one(Input.of(in, options), Idx::parse);
    }

    static boolean matches(byte[] start) {
        return start.length >= Integer.BYTES && start[0] == 0 && start[1] == 0 && CODES.containsValue((int) start[2]);
    }

    static Tensor parse(Input input) throws IOException {
        if (!matches(input.peek(Integer.BYTES))) {
            throw input.error("not an IDX file: it does not start with two zeros and an element type;"
                    + " TensorFiles.read opens the other supported formats");
        }
        byte[] magic = input.readExactly(Integer.BYTES, "the header");
        DType dtype = DType.UINT8;
        for (Map.Entry<DType, Integer> code : CODES.entrySet()) {
            dtype = code.getValue() == magic[2] ? code.getKey() : dtype;
        }
        long[] shape = new long[magic[3] & 0xff];
        ByteBuffer lengths = ByteBuffer.wrap(input.readExactly(shape.length * Integer.BYTES, "the shape"));
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = Integer.toUnsignedLong(lengths.getInt());
        }
        Tensor tensor = TensorBytes.read(input, dtype, shape, ByteOrder.BIG_ENDIAN);
        input.requireEnd("the " + TensorBytes.describe(dtype, shape) + " that the header declares");
        return tensor;
    }

    /** Replaces a file atomically, gzipped if its name ends in {@code .gz}. */
    public static void write(Path path, Tensor tensor) throws IOException {
        AtomicFile.write(path, out -> write(out, tensor));
    }

    /** Writes to a stream, which is flushed and stays open. */
    public static void write(OutputStream out, Tensor tensor) throws IOException {
        Integer code = CODES.get(tensor.dtype());
        if (code == null) {
            throw new IllegalArgumentException(
                    "Idx.write: IDX cannot hold " + tensor.dtype() + "; convert with astype to one of "
                            + CODES.keySet().stream().sorted().toList());
        }
        long[] shape = tensor.shape().toArray();
        if (shape.length > TensorBytes.MAX_AXES || Arrays.stream(shape).anyMatch(length -> length > 0xffff_ffffL)) {
            throw new IllegalArgumentException(
                    "Idx.write: IDX cannot hold the shape " + tensor.shape() + "; reshape it, or use Npy.write");
        }
        ByteBuffer header =
                ByteBuffer.allocate((1 + shape.length) * Integer.BYTES).putInt(code << 8 | shape.length);
        Arrays.stream(shape).forEach(length -> header.putInt((int) length));
        out.write(header.array());
        TensorBytes.write(tensor, ByteOrder.BIG_ENDIAN, out);
        out.flush();
    }
}
