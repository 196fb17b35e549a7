package org.gatun.tensor.op.create;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Map;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.jspecify.annotations.Nullable;

/** Copies nested Java arrays into a tensor. */
public final class NestedArrays {
    private static final Map<Class<?>, DType> DTYPES = Map.ofEntries(
            Map.entry(boolean.class, DType.BOOL),
            Map.entry(Boolean.class, DType.BOOL),
            Map.entry(byte.class, DType.INT8),
            Map.entry(Byte.class, DType.INT8),
            Map.entry(short.class, DType.INT16),
            Map.entry(Short.class, DType.INT16),
            Map.entry(char.class, DType.UINT16),
            Map.entry(Character.class, DType.UINT16),
            Map.entry(int.class, DType.INT32),
            Map.entry(Integer.class, DType.INT32),
            Map.entry(long.class, DType.INT64),
            Map.entry(Long.class, DType.INT64),
            Map.entry(float.class, DType.FLOAT32),
            Map.entry(Float.class, DType.FLOAT32),
            Map.entry(double.class, DType.FLOAT64),
            Map.entry(Double.class, DType.FLOAT64),
            Map.entry(Complex.class, DType.COMPLEX128),
            Map.entry(String.class, DType.STRING));

    private final DType dtype;
    private final long[] shape;
    private final long[] index;
    private long position;

    private NestedArrays(DType dtype, long[] shape) {
        this.dtype = dtype;
        this.shape = shape;
        this.index = new long[shape.length];
    }

    /** Returns the dtype for a Java element type, or null if it has none. */
    public static @Nullable DType dtypeOf(Class<?> type) {
        return DTYPES.get(type);
    }

    /** Returns the elements of {@code array}, which may also be a single value. */
    public static Tensor copy(Object array) {
        NestedArrays nested = measure(array);
        nested.visit(array, 0, null);
        // This pass checks again, since another thread may have replaced a row.
        return Creation.filled(
                "of", new TensorType(nested.dtype, nested.shape), result -> nested.visit(array, 0, result));
    }

    /** Follows the first element down each level, or the declared type where a level is empty. */
    private static NestedArrays measure(Object array) {
        long[] shape = new long[Shapes.MAX_AXES + 1];
        int ndim = 0;
        Object node = array;
        Class<?> type = array.getClass();
        while (type.isArray() && ndim < shape.length) {
            shape[ndim++] = node == null ? 0 : Array.getLength(node);
            node = node instanceof Object[] children && children.length > 0 ? children[0] : null;
            type = node == null ? type.getComponentType() : node.getClass();
        }
        shape = Arrays.copyOf(shape, ndim);
        Shapes.size("of", shape);
        DType dtype = dtypeOf(type);
        if (dtype == null) {
            throw new IllegalArgumentException("of: " + type.getTypeName()
                    + " is not an element type; give arrays of a primitive type, String or Complex");
        }
        return new NestedArrays(dtype, shape);
    }

    private void visit(@Nullable Object node, int depth, @Nullable StridedTensor result) {
        if (node == null) {
            throw fault(depth, "is null", "give every element a value");
        }
        if (depth == shape.length) {
            requireType(node.getClass(), depth);
            if (result != null) {
                storeElement(node, result);
            }
        } else if (!node.getClass().isArray() || Array.getLength(node) != shape[depth]) {
            throw fault(depth, "is not an array of length " + shape[depth], "ragged arrays must be padded first");
        } else if (node instanceof Object[] children) {
            for (int i = 0; i < children.length; i++) {
                index[depth] = i;
                visit(children[i], depth + 1, result);
            }
        } else if (depth + 1 < shape.length) {
            throw fault(depth, "is nested less deeply than the first", "ragged arrays must be padded first");
        } else {
            requireType(node.getClass().getComponentType(), depth);
            if (result != null) {
                storeRow(node, result.address() + position * dtype.byteSize());
                position += shape[depth];
            }
        }
    }

    private void requireType(Class<?> type, int depth) {
        if (dtypeOf(type) != dtype) {
            throw fault(depth, "holds " + type.getTypeName() + ", not " + dtype, "use one element type and depth");
        }
    }

    private IllegalArgumentException fault(int depth, String problem, String remedy) {
        return new IllegalArgumentException("of: the entry at " + Shapes.text(Arrays.copyOf(index, depth))
                + " of an array of shape " + Shapes.text(shape) + " " + problem + "; " + remedy);
    }

    private void storeElement(Object value, StridedTensor result) {
        long at = position++;
        switch (value) {
            case String text -> Elements.setString("of", result, at, text);
            case Complex complex -> Elements.setComplex("of", result, at, complex);
            case Boolean truth -> Elements.setLong("of", result, at, truth ? 1 : 0);
            case Character unit -> Elements.setLong("of", result, at, unit);
            case Long integer -> Elements.setLong("of", result, at, integer);
            default -> Elements.setDouble("of", result, at, ((Number) value).doubleValue());
        }
    }

    private static void storeRow(Object row, long address) {
        if (row instanceof boolean[] truths) {
            for (int i = 0; i < truths.length; i++) {
                Raw.setByte(address + i, (byte) (truths[i] ? 1 : 0));
            }
        } else {
            MemorySegment source = segment(row);
            Raw.copy(source, 0, Raw.ALL, address, source.byteSize());
        }
    }

    /** Returns the segment over an array of a numeric primitive type. */
    public static MemorySegment segment(Object row) {
        return switch (row) {
            case double[] values -> MemorySegment.ofArray(values);
            case float[] values -> MemorySegment.ofArray(values);
            case long[] values -> MemorySegment.ofArray(values);
            case int[] values -> MemorySegment.ofArray(values);
            case short[] values -> MemorySegment.ofArray(values);
            case char[] values -> MemorySegment.ofArray(values);
            default -> MemorySegment.ofArray((byte[]) row);
        };
    }
}
