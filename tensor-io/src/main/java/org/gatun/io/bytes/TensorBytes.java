package org.gatun.io.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.gatun.io.TensorFormatException;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker;

/** Moves raw elements, in C order and either byte order, between tensors and streams. */
public final class TensorBytes {
    /** NumPy's limit on the number of axes. */
    public static final int MAX_AXES = 64;

    private static final int BUFFER = 1 << 16;
    private static final long TRUSTED_BYTES = 1 << 20;
    private static final int GROWTH = 8;

    /** A tensor is written in views of this size, so that it may be larger than memory. */
    public static final long BLOCK_ELEMENTS = 1 << 18;

    private TensorBytes() {}

    /** Returns the size in bytes of a shape that a header declared, refusing one that no tensor can have. */
    public static long size(Input input, long[] shape, long itemBytes) throws TensorFormatException {
        if (shape.length > MAX_AXES) {
            throw input.error("the header declares " + shape.length + " axes; at most " + MAX_AXES + " are supported");
        }
        // An empty tensor takes no bytes, but its strides must not overflow.
        boolean empty = false;
        for (long length : shape) {
            empty |= length == 0;
        }
        long limit = empty ? Long.MAX_VALUE : (Long.MAX_VALUE >> 4) / Math.max(1, itemBytes);
        long span = 1;
        long bytes = itemBytes;
        for (long length : shape) {
            if (length < 0 || length > limit / span) {
                throw input.error("no tensor can have the shape " + Arrays.toString(shape)
                        + ": no length may be negative, nor their product, zeros aside, over " + limit
                        + "; the header is damaged");
            }
            span *= Math.max(1, length);
            bytes *= length;
        }
        return bytes;
    }

    /** Returns a tensor's storage without announcing, as {@link Tensor#segment} does, that foreign code may write it. */
    public static MemorySegment memory(Tensor tensor) {
        return StridedTensor.of(tensor).storage().segment();
    }

    /** Describes a tensor's data for a message. */
    public static String describe(DType dtype, long[] shape) {
        return dtype + " " + Arrays.toString(shape);
    }

    /** Reads a C-order tensor. Workspace is left to the current scope. */
    public static Tensor read(Input input, DType dtype, long[] shape, ByteOrder order) throws IOException {
        long bytes = size(input, shape, dtype.byteSize());
        input.require(bytes, describe(dtype, shape));
        Tensor tensor;
        if (input.channel() == null) {
            tensor = readStream(input, dtype, shape, bytes);
        } else {
            tensor = StridedTensor.allocate(dtype, shape);
            FileBlocks.read(input, tensor, bytes);
        }
        MemorySegment data = memory(tensor).asSlice(0, bytes);
        if (dtype == DType.BOOL) {
            for (long i = 0; i < bytes; i++) {
                data.set(ValueLayout.JAVA_BYTE, i, (byte) (data.get(ValueLayout.JAVA_BYTE, i) == 0 ? 0 : 1));
            }
        } else if (order != ByteOrder.nativeOrder()) {
            copy(dtype, data, data, order);
        }
        return tensor;
    }

    /** A stream's header is only a claim, so memory is taken in steps, each earned by the bytes that have arrived. */
    private static Tensor readStream(Input input, DType dtype, long[] shape, long bytes) throws IOException {
        long divisor = 1;
        while (bytes / divisor > TRUSTED_BYTES) {
            divisor *= GROWTH;
        }
        byte[] buffer = new byte[(int) Math.min(BUFFER, bytes)];
        MemorySegment arrived = MemorySegment.NULL;
        for (; ; divisor /= GROWTH) {
            long capacity = bytes / divisor;
            Tensor step =
                    divisor == 1 ? StridedTensor.allocate(dtype, shape) : StridedTensor.allocate(DType.UINT8, capacity);
            MemorySegment data = memory(step).asSlice(0, capacity);
            Raw.copy(arrived, 0, data, 0, arrived.byteSize());
            for (long at = arrived.byteSize(); at < capacity; ) {
                int read = input.read(buffer, 0, (int) Math.min(buffer.length, capacity - at));
                if (read < 0) {
                    throw input.truncated(describe(dtype, shape), bytes, at);
                }
                MemorySegment.copy(buffer, 0, data, ValueLayout.JAVA_BYTE, at, read);
                at += read;
            }
            if (divisor == 1) {
                return step;
            }
            arrived = data;
        }
    }

    /** Writes any view's elements in C order, in bounded memory. */
    public static void write(Tensor tensor, ByteOrder order, OutputStream out) throws IOException {
        write(tensor, tensor.dtype(), order, out);
    }

    /** Writes any view's elements in C order as {@code dtype}, in bounded memory. */
    public static void write(Tensor tensor, DType dtype, ByteOrder order, OutputStream out) throws IOException {
        long itemBytes = dtype.byteSize();
        byte[] buffer = new byte[(int) (Math.min(BUFFER / itemBytes, tensor.size()) * itemBytes)];
        for (Tensor block : Walker.blocks(tensor, BLOCK_ELEMENTS)) {
            try (Scope _ = Scope.open()) {
                // A boolean[] has no segment, so BOOL is always copied.
                Tensor dense = block.dtype() == dtype && dtype != DType.BOOL ? block.contiguous() : block.astype(dtype);
                MemorySegment data = memory(dense).asSlice(dense.offset() * itemBytes, dense.size() * itemBytes);
                for (long at = 0; at < data.byteSize(); at += buffer.length) {
                    int length = (int) Math.min(buffer.length, data.byteSize() - at);
                    copy(dtype, data.asSlice(at, length), MemorySegment.ofArray(buffer), order);
                    out.write(buffer, 0, length);
                }
            }
        }
    }

    /** Copies elements, reversing the bytes of each number unless {@code order} is the machine's. */
    private static void copy(DType dtype, MemorySegment from, MemorySegment to, ByteOrder order) {
        ValueLayout word = switch (dtype.isComplex() ? dtype.byteSize() / 2 : dtype.byteSize()) {
            case 2 -> ValueLayout.JAVA_SHORT_UNALIGNED;
            case 4 -> ValueLayout.JAVA_INT_UNALIGNED;
            case 8 -> ValueLayout.JAVA_LONG_UNALIGNED;
            default -> ValueLayout.JAVA_BYTE;
        };
        MemorySegment.copy(from, word, 0, to, word.withOrder(order), 0, from.byteSize() / word.byteSize());
    }
}
