package org.gatun.tensor.iteration;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.layout.Shapes;
import org.gatun.tensor.strided.Elements;
import org.gatun.tensor.strided.StridedTensor;

/** Iterators that read each element when it is asked for, checking the tensor's lifetime every time. */
public final class Iterators {
    private Iterators() {}

    /** Iterates over real elements as doubles. */
    public static PrimitiveIterator.OfDouble doubles(String op, Tensor tensor) {
        Elements.requireReal(op, tensor.dtype());
        StridedTensor strided = StridedTensor.of(tensor);
        Cursor cursor = new Cursor(strided.layout());
        return new PrimitiveIterator.OfDouble() {
            @Override
            public boolean hasNext() {
                return cursor.hasNext();
            }

            @Override
            public double nextDouble() {
                return Elements.getDouble(op, strided, cursor.next());
            }
        };
    }

    /** Iterates over real elements as longs. */
    public static PrimitiveIterator.OfLong longs(String op, Tensor tensor) {
        Elements.requireReal(op, tensor.dtype());
        StridedTensor strided = StridedTensor.of(tensor);
        Cursor cursor = new Cursor(strided.layout());
        return new PrimitiveIterator.OfLong() {
            @Override
            public boolean hasNext() {
                return cursor.hasNext();
            }

            @Override
            public long nextLong() {
                return Elements.getLong(op, strided, cursor.next());
            }
        };
    }

    /** Iterates over the elements of a {@code STRING} tensor. */
    public static Iterator<String> strings(String op, Tensor tensor) {
        if (tensor.dtype() != DType.STRING) {
            throw new IllegalArgumentException(op + ": " + tensor.dtype() + " elements are not text; read numbers");
        }
        StridedTensor strided = StridedTensor.of(tensor);
        Cursor cursor = new Cursor(strided.layout());
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return cursor.hasNext();
            }

            @Override
            public String next() {
                return Elements.getString(op, strided, cursor.next());
            }
        };
    }

    /** Returns the views at each index of {@code axis}, made as they are asked for. */
    public static Iterable<Tensor> views(Tensor tensor, int axis) {
        int along = Shapes.axis("alongAxis", axis, tensor.ndim());
        return () -> new Iterator<>() {
            private long index;

            @Override
            public boolean hasNext() {
                return index < tensor.size(along);
            }

            @Override
            public Tensor next() {
                if (!hasNext()) {
                    throw new NoSuchElementException("the iterator has passed the end of axis " + along);
                }
                return tensor.select(along, index++);
            }
        };
    }
}
