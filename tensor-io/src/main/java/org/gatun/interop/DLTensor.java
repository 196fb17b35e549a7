package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.MemorySegment;
import java.util.Set;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;

/** The {@code DLTensor} struct of {@code dlpack.h}, on a 64-bit machine. */
final class DLTensor {
    private static final long DATA = 0;
    private static final long DEVICE_TYPE = 8;
    private static final long NDIM = 16;
    private static final long CODE = 20;
    private static final long BITS = 21;
    private static final long LANES = 22;
    private static final long SHAPE = 24;
    private static final long STRIDES = 32;
    private static final long BYTE_OFFSET = 40;

    private static final int CPU = 1;
    /** The CPU, and host memory that CUDA or ROCm has pinned. */
    private static final Set<Integer> HOST_DEVICES = Set.of(CPU, 3, 11);

    private static final int MAX_AXES = 1024;

    private DLTensor() {}

    /** Fills a zeroed struct, putting its shape and strides in {@code arrays}. */
    static void write(MemorySegment struct, MemorySegment arrays, Tensor tensor, long address) {
        int ndim = tensor.ndim();
        MemorySegment strides = arrays.asSlice((long) ndim * Long.BYTES);
        MemorySegment.copy(tensor.shape().toArray(), 0, arrays, JAVA_LONG, 0, ndim);
        MemorySegment.copy(tensor.strides(), 0, strides, JAVA_LONG, 0, ndim);
        struct.set(JAVA_LONG, DATA, address);
        struct.set(JAVA_INT, DEVICE_TYPE, CPU);
        struct.set(JAVA_INT, NDIM, ndim);
        struct.set(JAVA_BYTE, CODE, (byte) code(tensor.dtype()));
        struct.set(JAVA_BYTE, BITS, (byte) (tensor.dtype().byteSize() * Byte.SIZE));
        struct.set(JAVA_SHORT, LANES, (short) 1);
        struct.set(JAVA_LONG, SHAPE, arrays.address());
        struct.set(JAVA_LONG, STRIDES, strides.address());
    }

    static Tensor read(String operation, MemorySegment struct, boolean readOnly, Runnable release) {
        int device = struct.get(JAVA_INT, DEVICE_TYPE);
        if (!HOST_DEVICES.contains(device)) {
            throw new IllegalArgumentException(
                    operation + ": the tensor is on a device of type " + device + "; move it to the CPU first");
        }
        int ndim = struct.get(JAVA_INT, NDIM);
        if (ndim < 0 || ndim > MAX_AXES) {
            throw new IllegalArgumentException(
                    operation + ": the struct claims " + ndim + " axes; check whether it is versioned or legacy");
        }
        long[] shape = longs(operation, struct.get(JAVA_LONG, SHAPE), ndim);
        long strides = struct.get(JAVA_LONG, STRIDES);
        Layout layout = strides == 0
                ? Layout.contiguous(operation, shape)
                : Layout.of(operation, shape, longs(operation, strides, ndim), 0);
        long data = struct.get(JAVA_LONG, DATA);
        long address = data == 0 ? 0 : data + struct.get(JAVA_LONG, BYTE_OFFSET);
        return Native.adopt(operation, address, dtype(operation, struct), layout, readOnly, release);
    }

    private static long[] longs(String operation, long address, int count) {
        return count == 0
                ? new long[0]
                : Native.at(operation, address, (long) count * Long.BYTES).toArray(JAVA_LONG);
    }

    private static DType dtype(String operation, MemorySegment struct) {
        int code = struct.get(JAVA_BYTE, CODE) & 0xff;
        int bits = struct.get(JAVA_BYTE, BITS) & 0xff;
        int lanes = struct.get(JAVA_SHORT, LANES) & 0xffff;
        for (DType dtype : DType.values()) {
            if (code(dtype) == code && dtype.byteSize() * Byte.SIZE == bits && lanes == 1) {
                return dtype;
            }
        }
        throw new IllegalArgumentException(operation + ": no dtype has type code " + code + ", " + bits + " bits and "
                + lanes + " lanes; convert the tensor before exporting it");
    }

    private static int code(DType dtype) {
        return switch (dtype) {
            case INT8, INT16, INT32, INT64 -> 0;
            case UINT8, UINT16, UINT32, UINT64 -> 1;
            case FLOAT16, FLOAT32, FLOAT64 -> 2;
            case BFLOAT16 -> 4;
            case COMPLEX64, COMPLEX128 -> 5;
            case BOOL -> 6;
            case STRING -> -1;
        };
    }
}
