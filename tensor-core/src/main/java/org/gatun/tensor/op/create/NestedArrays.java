package org.gatun.tensor.op.create;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.Tiles;
import org.jspecify.annotations.Nullable;

/** Copies nested Java arrays into a tensor. */
public final class NestedArrays implements Consumer<StridedTensor> {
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

    private final Object array;
    private final DType dtype;
    private final long[] shape;
    private final long[] index;
    private long position;

    private NestedArrays(Object array, DType dtype, long[] shape) {
        this.array = array;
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
        return Creation.filled("of", new TensorType(nested.dtype, nested.shape), nested);
    }

    /** This pass checks again, since another thread may have replaced a row. */
    @Override
    public void accept(StridedTensor result) {
        visit(array, 0, result);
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
        return new NestedArrays(array, dtype, shape);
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
            Tiles tiles = Tiles.ofThisThread();
            byte[] bytes = tiles.bytes();
            for (int done = 0, n; done < truths.length; done += n) {
                n = Math.min(Tiles.LENGTH, truths.length - done);
                for (int i = 0; i < n; i++) bytes[i] = (byte) (truths[done + i] ? 1 : 0);
                tiles.write(bytes, address + done, n);
            }
        } else {
            MemorySegment source = Tiles.segmentOver(row);
            Raw.copy(source, 0, Raw.ALL, address, source.byteSize());
        }
    }
}
