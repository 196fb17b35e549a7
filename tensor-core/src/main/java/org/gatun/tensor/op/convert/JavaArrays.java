package org.gatun.tensor.op.convert;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.create.NestedArrays;

/** Copies a tensor's elements, in C order, into new Java arrays. */
public final class JavaArrays {
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    private final String op;
    /** The elements, contiguous and already in the arrays' type. */
    private final StridedTensor source;

    private long position;

    private JavaArrays(String op, StridedTensor source) {
        this.op = op;
        this.source = source;
    }

    /** Returns all elements in one array of {@code type}. */
    public static <T> T flat(String op, Tensor tensor, Class<T> type) {
        return copy(op, tensor, type, new long[] {tensor.size()});
    }

    /** Returns arrays nested as the tensor's axes are. */
    public static <T> T nested(Tensor tensor, Class<T> type) {
        return copy("toNestedArray", tensor, type, tensor.shape().toArray());
    }

    private static <T> T copy(String op, Tensor tensor, Class<T> type, long[] shape) {
        Class<?> element = type;
        int depth = 0;
        for (; element.isArray(); depth++) {
            element = element.getComponentType();
        }
        DType dtype = NestedArrays.dtypeOf(element);
        if (depth == 0 || depth != shape.length || dtype == null || !holds(element, dtype, tensor.dtype())) {
            throw new IllegalArgumentException(op + ": " + type.getSimpleName() + " cannot hold " + tensor.dtype()
                    + " of shape " + tensor.shape() + "; use one [] for each axis, and a primitive type for real"
                    + " numbers, Complex for complex ones or String for text");
        }
        int[] lengths = new int[depth];
        for (int axis = 0; axis < depth; axis++) {
            if (shape[axis] > MAX_LENGTH) {
                throw new IllegalArgumentException(
                        op + ": " + shape[axis] + " elements are more than a Java array holds; copy slices");
            }
            lengths[axis] = (int) shape[axis];
        }
        if (depth == 1 && element.isPrimitive()) {
            Object array = Array.newInstance(element, lengths[0]);
            long[] own = tensor.shape().toArray();
            Tensor wrapped = array instanceof boolean[] truths
                    ? Tensor.wrap(truths, own)
                    : Tensor.wrap(Tiles.segmentOver(array), dtype, own);
            wrapped.copyFrom(tensor);
            return type.cast(array);
        }
        try (Pins pins = new Pins()) {
            boolean ready = tensor.dtype() == dtype && tensor.isContiguous() && Pins.isAddressable(tensor);
            Tensor source = ready
                    ? tensor
                    : pins.temporary(dtype, tensor.shape().toArray()).copyFrom(tensor);
            JavaArrays arrays = new JavaArrays(op, pins.pin(source));
            Object array = Array.newInstance(element, lengths);
            arrays.fill(array);
            return type.cast(array);
        }
    }

    private static boolean holds(Class<?> element, DType dtype, DType source) {
        if (source == DType.STRING || dtype == DType.STRING) {
            return source == dtype;
        }
        return dtype.isComplex() || (element.isPrimitive() && !source.isComplex());
    }

    private void fill(Object array) {
        if (array instanceof Object[] objects) {
            for (int i = 0; i < objects.length; i++) {
                if (objects[i] != null) {
                    fill(objects[i]);
                } else if (source.dtype() == DType.STRING) {
                    objects[i] = Elements.getString(op, source, source.offset() + position++);
                } else {
                    objects[i] = Elements.getComplex(op, source, source.offset() + position++);
                }
            }
            return;
        }
        long address = source.address() + position * source.elementSize();
        if (array instanceof boolean[] truths) {
            for (int i = 0; i < truths.length; i++) {
                truths[i] = Raw.getByte(address + i) != 0;
            }
        } else {
            MemorySegment row = Tiles.segmentOver(array);
            Raw.copy(Raw.ALL, address, row, 0, row.byteSize());
        }
        position += Array.getLength(array);
    }
}
