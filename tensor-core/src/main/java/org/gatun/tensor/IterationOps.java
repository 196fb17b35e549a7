package org.gatun.tensor;

import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.gatun.tensor.op.convert.ElementMapping;
import org.gatun.tensor.op.convert.Iterators;
import org.gatun.tensor.op.convert.JavaArrays;

/**
 * A tensor's elements for Java code, in C order whatever the layout. Iterators and streams read each element when they
 * reach it, so the tensor must stay open; arrays are copies, converted as {@code astype} converts.
 */
public sealed interface IterationOps permits Tensor {
    /** Iterates over the elements as {@code getDouble} reads them. */
    default PrimitiveIterator.OfDouble doubleIterator() {
        return Iterators.doubles("doubleIterator", (Tensor) this);
    }

    /** Iterates over the elements as {@code getLong} reads them. */
    default PrimitiveIterator.OfLong longIterator() {
        return Iterators.longs("longIterator", (Tensor) this);
    }

    /** Streams the elements as {@code getDouble} reads them. */
    default DoubleStream doubleStream() {
        Tensor self = (Tensor) this;
        return StreamSupport.doubleStream(
                Spliterators.spliterator(Iterators.doubles("doubleStream", self), self.size(), Spliterator.ORDERED),
                false);
    }

    /** Streams the elements as {@code getLong} reads them. */
    default LongStream longStream() {
        Tensor self = (Tensor) this;
        return StreamSupport.longStream(
                Spliterators.spliterator(Iterators.longs("longStream", self), self.size(), Spliterator.ORDERED), false);
    }

    /** Streams the elements of a {@code STRING} tensor. */
    default Stream<String> stringStream() {
        Tensor self = (Tensor) this;
        return StreamSupport.stream(
                Spliterators.spliterator(Iterators.strings("stringStream", self), self.size(), Spliterator.ORDERED),
                false);
    }

    /**
     * Returns the views at each index of {@code axis}, which they lack.
     *
     * {@snippet :
     * for (Tensor row : matrix.alongAxis(0)) {
     *     System.out.println(row);
     * }
     * }
     */
    default Iterable<Tensor> alongAxis(int axis) {
        return Iterators.views((Tensor) this, axis);
    }

    /**
     * Applies a Java function to each real element, in order and on this thread. Floats keep their dtype; other dtypes
     * give {@code FLOAT64}. A {@code Formula} is faster where it can express the function.
     */
    default Tensor map(DoubleUnaryOperator function) {
        return ElementMapping.doubles((Tensor) this, function);
    }

    /** Applies a Java function to each element as a {@code long}, in order and on this thread, giving {@code INT64}. */
    default Tensor mapLong(LongUnaryOperator function) {
        return ElementMapping.longs((Tensor) this, function);
    }

    /**
     * Copies the elements into nested arrays of a primitive type, {@code String} or {@link Complex}.
     *
     * {@snippet :
     * float[][] rows = matrix.toNestedArray(float[][].class);
     * }
     */
    default <T> T toNestedArray(Class<T> type) {
        return JavaArrays.nested((Tensor) this, type);
    }

    /** Copies the elements into an {@code int[]}. */
    default int[] toIntArray() {
        return JavaArrays.flat("toIntArray", (Tensor) this, int[].class);
    }

    /** Copies the elements into a {@code short[]}. */
    default short[] toShortArray() {
        return JavaArrays.flat("toShortArray", (Tensor) this, short[].class);
    }

    /** Copies the elements into a {@code byte[]}; {@code UINT8} values keep their bits. */
    default byte[] toByteArray() {
        return JavaArrays.flat("toByteArray", (Tensor) this, byte[].class);
    }

    /** Copies the elements into a {@code boolean[]}, in which all but zeros are true. */
    default boolean[] toBooleanArray() {
        return JavaArrays.flat("toBooleanArray", (Tensor) this, boolean[].class);
    }

    /** Copies the numbers into a {@code Complex[]}. */
    default Complex[] toComplexArray() {
        return JavaArrays.flat("toComplexArray", (Tensor) this, Complex[].class);
    }

    /** Copies the elements of a {@code STRING} tensor into a {@code String[]}. */
    default String[] toStringArray() {
        return JavaArrays.flat("toStringArray", (Tensor) this, String[].class);
    }
}
