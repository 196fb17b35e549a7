package org.gatun.tensor.iteration;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.PrimitiveIterator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.memory.Raw;
import org.gatun.tensor.strided.Elements;
import org.gatun.tensor.strided.Pins;
import org.gatun.tensor.strided.RawElements;
import org.gatun.tensor.strided.StridedTensor;

/** Applies a user's function a block at a time, so that no address is held while the function runs. */
public final class Mapping {
    private static final int BLOCK = 2048;

    private Mapping() {}

    /** Maps real elements through doubles. */
    public static Tensor doubles(Tensor tensor, DoubleUnaryOperator function) {
        DType dtype = Elements.requireReal("map", tensor.dtype()).isFloating() ? tensor.dtype() : DType.FLOAT64;
        StridedTensor source = StridedTensor.of(tensor);
        Cursor cursor = new Cursor(source.layout());
        Tensor result = StridedTensor.allocate(dtype, tensor.shape().toArray());
        long size = tensor.size();
        double[] block = new double[(int) Math.min(BLOCK, size)];
        for (long done = 0; done < size; done += BLOCK) {
            int count = (int) Math.min(BLOCK, size - done);
            read(source, cursor, block, count);
            for (int i = 0; i < count; i++) {
                block[i] = function.applyAsDouble(block[i]);
            }
            write(block, count, result, done);
        }
        return result;
    }

    /** Maps real elements through longs. */
    public static Tensor longs(Tensor tensor, LongUnaryOperator function) {
        PrimitiveIterator.OfLong source = Iterators.longs("mapLong", tensor);
        Tensor result = StridedTensor.allocate(DType.INT64, tensor.shape().toArray());
        long size = tensor.size();
        long[] block = new long[(int) Math.min(BLOCK, size)];
        for (long done = 0; done < size; done += BLOCK) {
            int count = (int) Math.min(BLOCK, size - done);
            for (int i = 0; i < count; i++) {
                block[i] = function.applyAsLong(source.nextLong());
            }
            try (Pins pins = new Pins()) {
                long address = pins.address(result) + done * Long.BYTES;
                MemorySegment.copy(block, 0, Raw.ALL, ValueLayout.JAVA_LONG_UNALIGNED, address, count);
            }
        }
        return result;
    }

    private static void read(StridedTensor source, Cursor cursor, double[] block, int count) {
        if (!Pins.isAddressable(source)) {
            for (int i = 0; i < count; i++) {
                block[i] = Elements.getDouble("map", source, cursor.next());
            }
            return;
        }
        DType dtype = source.dtype();
        try (Pins pins = new Pins()) {
            long storage = pins.pin(source).storage().address();
            for (int i = 0; i < count; i++) {
                block[i] = RawElements.getDouble(dtype, storage + cursor.next() * dtype.byteSize());
            }
        }
    }

    private static void write(double[] block, int count, Tensor result, long first) {
        DType dtype = result.dtype();
        try (Pins pins = new Pins()) {
            long address = pins.address(result);
            for (int i = 0; i < count; i++) {
                RawElements.setDouble(dtype, address + (first + i) * dtype.byteSize(), block[i]);
            }
        }
    }
}
