package org.gatun.interop;

import java.lang.foreign.MemorySegment;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.StridedTensor;

/**
 * NIO buffers as tensors and contiguous tensors as buffers; writes show on both sides, and read-only stays read-only.
 * {@code wrap} covers a buffer from its position to its limit and keeps it alive. A buffer made from a tensor throws
 * once the tensor's scope has closed. JNI code makes no such check, so the memory is neither freed nor reused until the
 * collector finds the buffer unreachable; {@link Pointers#lend} gives a buffer a lifetime that you end yourself.
 *
 * {@snippet :
 * channel.read(NioBuffers.asByteBuffer(tensor));
 * }
 */
public final class NioBuffers {
    private static final long MAX_BYTES = Integer.MAX_VALUE - 8;

    private NioBuffers() {}

    /** Views a buffer's bytes as a tensor. Unless the elements are single bytes, its order must be the native one. */
    public static Tensor wrap(ByteBuffer buffer, DType dtype, long... shape) {
        return wrap(buffer, buffer.order(), dtype, shape);
    }

    /** Views a buffer as {@code UINT16}. */
    public static Tensor wrap(CharBuffer buffer, long... shape) {
        return wrap(buffer, buffer.order(), DType.UINT16, shape);
    }

    /** Views a buffer as {@code INT16}. */
    public static Tensor wrap(ShortBuffer buffer, long... shape) {
        return wrap(buffer, buffer.order(), DType.INT16, shape);
    }

    /** Views a buffer as {@code INT32}. */
    public static Tensor wrap(IntBuffer buffer, long... shape) {
        return wrap(buffer, buffer.order(), DType.INT32, shape);
    }

    /** Views a buffer as {@code INT64}. */
    public static Tensor wrap(LongBuffer buffer, long... shape) {
        return wrap(buffer, buffer.order(), DType.INT64, shape);
    }

    /** Views a buffer as {@code FLOAT32}. */
    public static Tensor wrap(FloatBuffer buffer, long... shape) {
        return wrap(buffer, buffer.order(), DType.FLOAT32, shape);
    }

    /** Views a buffer as {@code FLOAT64}. */
    public static Tensor wrap(DoubleBuffer buffer, long... shape) {
        return wrap(buffer, buffer.order(), DType.FLOAT64, shape);
    }

    private static Tensor wrap(Buffer buffer, ByteOrder order, DType dtype, long[] shape) {
        if (order != ByteOrder.nativeOrder() && dtype.byteSize() > 1) {
            throw new IllegalArgumentException("NioBuffers.wrap: the buffer is " + order + " but tensors are "
                    + ByteOrder.nativeOrder() + "; fill it after calling order(ByteOrder.nativeOrder())");
        }
        MemorySegment memory;
        try {
            memory = MemorySegment.ofBuffer(buffer);
        } catch (IllegalArgumentException | UnsupportedOperationException e) {
            throw new IllegalArgumentException("NioBuffers.wrap: the buffer has no memory of its own; copy it", e);
        }
        if (dtype != DType.STRING && (double) Shape.of(shape).size() * dtype.byteSize() != (double) memory.byteSize()) {
            throw new IllegalArgumentException(
                    "NioBuffers.wrap: " + dtype + " " + Shape.of(shape) + " does not fill the " + memory.byteSize()
                            + " bytes that remain in the buffer; set its position and limit, or the shape");
        }
        return Tensor.wrap(memory, dtype, shape);
    }

    /** Views any numeric tensor of less than 2 GiB as bytes in the native order. */
    public static ByteBuffer asByteBuffer(Tensor tensor) {
        return bytes("asByteBuffer", elements("asByteBuffer", tensor));
    }

    private static ByteBuffer bytes(String operation, MemorySegment elements) {
        if (elements.byteSize() > MAX_BYTES) {
            throw new IllegalArgumentException(operation + ": the tensor has " + elements.byteSize()
                    + " bytes and a buffer holds under 2 GiB; take buffers of slices, or pass its segment()");
        }
        try {
            return elements.asByteBuffer().order(ByteOrder.nativeOrder());
        } catch (UnsupportedOperationException e) {
            throw new IllegalArgumentException(
                    operation + ": the tensor wraps a Java array that cannot back such a"
                            + " buffer, as it is of another type or read-only; take a copy()",
                    e);
        }
    }

    /** Views a tensor of {@code UINT16} as a buffer. */
    public static CharBuffer asCharBuffer(Tensor tensor) {
        MemorySegment elements = elements("asCharBuffer", tensor, DType.UINT16);
        return elements.heapBase().orElse(null) instanceof char[] array
                ? CharBuffer.wrap(array).slice(first(elements, Character.BYTES), count(elements, Character.BYTES))
                : bytes("asCharBuffer", elements).asCharBuffer();
    }

    /** Views a tensor of {@code INT16}, {@code UINT16}, {@code FLOAT16} or {@code BFLOAT16} as a buffer. */
    public static ShortBuffer asShortBuffer(Tensor tensor) {
        MemorySegment elements =
                elements("asShortBuffer", tensor, DType.INT16, DType.UINT16, DType.FLOAT16, DType.BFLOAT16);
        return elements.heapBase().orElse(null) instanceof short[] array
                ? ShortBuffer.wrap(array).slice(first(elements, Short.BYTES), count(elements, Short.BYTES))
                : bytes("asShortBuffer", elements).asShortBuffer();
    }

    /** Views a tensor of {@code INT32} or {@code UINT32} as a buffer. */
    public static IntBuffer asIntBuffer(Tensor tensor) {
        MemorySegment elements = elements("asIntBuffer", tensor, DType.INT32, DType.UINT32);
        return elements.heapBase().orElse(null) instanceof int[] array
                ? IntBuffer.wrap(array).slice(first(elements, Integer.BYTES), count(elements, Integer.BYTES))
                : bytes("asIntBuffer", elements).asIntBuffer();
    }

    /** Views a tensor of {@code INT64} or {@code UINT64} as a buffer. */
    public static LongBuffer asLongBuffer(Tensor tensor) {
        MemorySegment elements = elements("asLongBuffer", tensor, DType.INT64, DType.UINT64);
        return elements.heapBase().orElse(null) instanceof long[] array
                ? LongBuffer.wrap(array).slice(first(elements, Long.BYTES), count(elements, Long.BYTES))
                : bytes("asLongBuffer", elements).asLongBuffer();
    }

    /** Views a tensor of {@code FLOAT32} or {@code COMPLEX64} as a buffer. */
    public static FloatBuffer asFloatBuffer(Tensor tensor) {
        MemorySegment elements = elements("asFloatBuffer", tensor, DType.FLOAT32, DType.COMPLEX64);
        return elements.heapBase().orElse(null) instanceof float[] array
                ? FloatBuffer.wrap(array).slice(first(elements, Float.BYTES), count(elements, Float.BYTES))
                : bytes("asFloatBuffer", elements).asFloatBuffer();
    }

    /** Views a tensor of {@code FLOAT64} or {@code COMPLEX128} as a buffer. */
    public static DoubleBuffer asDoubleBuffer(Tensor tensor) {
        MemorySegment elements = elements("asDoubleBuffer", tensor, DType.FLOAT64, DType.COMPLEX128);
        return elements.heapBase().orElse(null) instanceof double[] array
                ? DoubleBuffer.wrap(array).slice(first(elements, Double.BYTES), count(elements, Double.BYTES))
                : bytes("asDoubleBuffer", elements).asDoubleBuffer();
    }

    private static MemorySegment elements(String operation, Tensor tensor, DType... allowed) {
        if (allowed.length > 0 && !List.of(allowed).contains(tensor.dtype())) {
            throw new IllegalArgumentException(operation + ": the tensor is " + tensor.dtype() + ", not one of "
                    + List.of(allowed) + "; convert it with astype, or use asByteBuffer");
        }
        Native.requireContiguous(operation, tensor);
        long width = tensor.dtype().byteSize();
        // A buffer that is refused for its size must not keep the memory waiting for the collector.
        if (tensor.size() * width <= MAX_BYTES) {
            StridedTensor.of(tensor).storage().keepForBuffers();
        }
        return tensor.segment().asSlice(tensor.size() == 0 ? 0 : tensor.offset() * width, tensor.size() * width);
    }

    private static int first(MemorySegment inArray, int width) {
        if (inArray.address() % width != 0) {
            throw new IllegalArgumentException("NioBuffers: the tensor straddles its array's elements; take a copy()");
        }
        return (int) (inArray.address() / width);
    }

    private static int count(MemorySegment inArray, int width) {
        return (int) (inArray.byteSize() / width);
    }
}
