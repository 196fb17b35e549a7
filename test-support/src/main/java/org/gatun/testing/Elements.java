package org.gatun.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.BooleanStorage;
import org.gatun.tensor.kernel.StridedTensor;

/** Reads and writes the elements of a tensor in C order by plain loops, independently of the engine under test. */
public final class Elements {
    private Elements() {}

    /** Returns the raw elements. */
    public static byte[] bytes(Tensor tensor) {
        byte[] bytes = new byte[Math.toIntExact(tensor.size() * tensor.dtype().byteSize())];
        transfer(tensor, bytes, false);
        return bytes;
    }

    /** Returns a new tensor of these raw elements. */
    public static Tensor fromBytes(DType dtype, byte[] bytes, long... shape) {
        Tensor tensor = Tensor.zeros(dtype, shape);
        if (bytes.length != tensor.size() * dtype.byteSize()) {
            throw new IllegalArgumentException(bytes.length + " bytes do not fill " + dtype + " " + tensor.shape());
        }
        transfer(tensor, bytes, true);
        return tensor;
    }

    /** Returns the elements of a {@code STRING} tensor. */
    public static List<String> strings(Tensor tensor) {
        List<String> strings = new ArrayList<>();
        forEachIndex(tensor.shape().toArray(), index -> strings.add(tensor.getString(index)));
        return strings;
    }

    /** Returns the elements of a floating or complex tensor; a complex element gives its real and imaginary part. */
    public static double[] parts(Tensor tensor) {
        DType real = tensor.dtype().realType();
        ByteBuffer in = ByteBuffer.wrap(bytes(tensor)).order(ByteOrder.LITTLE_ENDIAN);
        double[] parts = new double[in.limit() / real.byteSize()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = switch (real) {
                case FLOAT16 -> Float.float16ToFloat(in.getShort());
                case BFLOAT16 -> Float.intBitsToFloat(in.getShort() << 16);
                case FLOAT32 -> in.getFloat();
                case FLOAT64 -> in.getDouble();
                default -> throw new IllegalArgumentException(tensor.dtype() + " is neither floating nor complex");
            };
        }
        return parts;
    }

    /** Returns a new floating or complex tensor, the inverse of {@link #parts}; {@code BFLOAT16} is cut off, not rounded. */
    public static Tensor fromParts(DType dtype, double[] parts, long... shape) {
        DType real = dtype.realType();
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact((long) parts.length * real.byteSize()))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (double part : parts) {
            switch (real) {
                case FLOAT16 -> out.putShort(Float.floatToFloat16((float) part));
                case BFLOAT16 -> out.putShort((short) (Float.floatToIntBits((float) part) >>> 16));
                case FLOAT32 -> out.putFloat((float) part);
                case FLOAT64 -> out.putDouble(part);
                default -> throw new IllegalArgumentException(dtype + " is neither floating nor complex");
            }
        }
        return fromBytes(dtype, out.array(), shape);
    }

    /** Copies between tensors of the same dtype and shape. */
    public static void copy(Tensor source, Tensor target) {
        if (source.dtype() == DType.STRING) {
            Iterator<String> strings = strings(source).iterator();
            forEachIndex(target.shape().toArray(), index -> target.setString(strings.next(), index));
        } else {
            transfer(target, bytes(source), true);
        }
    }

    /** Visits every index of a shape in C order; the array is reused. */
    public static void forEachIndex(long[] shape, Consumer<long[]> action) {
        long[] index = new long[shape.length];
        for (long left = size(shape); left > 0; left--) {
            action.accept(index);
            for (int axis = shape.length - 1; axis >= 0 && ++index[axis] == shape[axis]; axis--) {
                index[axis] = 0;
            }
        }
    }

    /** Returns where in its storage each element lies. */
    static long[] positions(Tensor tensor) {
        long[] positions = {tensor.offset()};
        long[] strides = tensor.strides();
        for (int axis = 0; axis < strides.length; axis++) {
            int length = tensor.size() == 0 ? 0 : Math.toIntExact(tensor.size(axis));
            long[] outer = positions;
            positions = new long[outer.length * length];
            for (int i = 0; i < positions.length; i++) {
                positions[i] = outer[i / length] + i % length * strides[axis];
            }
        }
        return positions;
    }

    static int size(long[] shape) {
        long size = 1;
        for (long length : shape) {
            size *= length;
        }
        return Math.toIntExact(size);
    }

    private static void transfer(Tensor tensor, byte[] bytes, boolean intoTensor) {
        if (bytes.length == 0) {
            return;
        }
        if (StridedTensor.of(tensor).storage() instanceof BooleanStorage flags) {
            transfer(flags, positions(tensor), bytes, intoTensor);
            return;
        }
        long width = tensor.dtype().byteSize();
        MemorySegment storage = tensor.segment();
        long[] runs = tensor.isContiguous() ? new long[] {tensor.offset()} : positions(tensor);
        int runBytes = bytes.length / runs.length;
        try {
            for (int run = 0; run < runs.length; run++) {
                if (intoTensor) {
                    MemorySegment.copy(bytes, run * runBytes, storage, JAVA_BYTE, runs[run] * width, runBytes);
                } else {
                    MemorySegment.copy(storage, JAVA_BYTE, runs[run] * width, bytes, run * runBytes, runBytes);
                }
            }
        } finally {
            Reference.reachabilityFence(tensor);
        }
    }

    /** A {@code boolean[]} has no segment. */
    private static void transfer(BooleanStorage flags, long[] positions, byte[] bytes, boolean intoTensor) {
        for (int i = 0; i < positions.length; i++) {
            if (intoTensor) {
                flags.setBits(positions[i], 1, bytes[i]);
            } else {
                bytes[i] = (byte) flags.getBits(positions[i], 1);
            }
        }
    }
}
