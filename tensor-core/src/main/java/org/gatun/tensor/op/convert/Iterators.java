package org.gatun.tensor.op.convert;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.Walker;

/** Iterators that read each element when it is asked for, checking the tensor's lifetime every time. */
public final class Iterators {
    private Iterators() {}

    /** Steps through the storage positions of a tensor's elements. */
    private static final class Positions {
        final StridedTensor tensor;
        private final Walker walker;
        private long next;

        Positions(Tensor tensor) {
            this.tensor = StridedTensor.of(tensor);
            this.walker = Walker.of(tensor);
        }

        boolean hasNext() {
            return next < tensor.size();
        }

        long advance() {
            if (!hasNext()) {
                throw new NoSuchElementException("the iterator has passed the tensor's last element");
            }
            return tensor.offset() + walker.offset(next++, 0);
        }
    }

    /** Iterates over real elements as doubles. */
    public static PrimitiveIterator.OfDouble doubles(String op, Tensor tensor) {
        Elements.requireReal(op, tensor.dtype());
        Positions cursor = new Positions(tensor);
        return new PrimitiveIterator.OfDouble() {
            @Override
            public boolean hasNext() {
                return cursor.hasNext();
            }

            @Override
            public double nextDouble() {
                return Elements.getDouble(op, cursor.tensor, cursor.advance());
            }
        };
    }

    /** Iterates over real elements as longs. */
    public static PrimitiveIterator.OfLong longs(String op, Tensor tensor) {
        Elements.requireReal(op, tensor.dtype());
        Positions cursor = new Positions(tensor);
        return new PrimitiveIterator.OfLong() {
            @Override
            public boolean hasNext() {
                return cursor.hasNext();
            }

            @Override
            public long nextLong() {
                return Elements.getLong(op, cursor.tensor, cursor.advance());
            }
        };
    }

    /** Iterates over the elements of a {@code STRING} tensor. */
    public static Iterator<String> strings(String op, Tensor tensor) {
        if (tensor.dtype() != DType.STRING) {
            throw new IllegalArgumentException(op + ": " + tensor.dtype() + " elements are not text; read numbers");
        }
        Positions cursor = new Positions(tensor);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return cursor.hasNext();
            }

            @Override
            public String next() {
                return Elements.getString(op, cursor.tensor, cursor.advance());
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
