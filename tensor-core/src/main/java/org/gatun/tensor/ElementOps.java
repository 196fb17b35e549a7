package org.gatun.tensor;

import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.op.elementwise.Copies;

/**
 * Reads and writes single elements of a {@link Tensor}, and copies all of them out. There is one index per axis, and a
 * negative one counts from the end; a tensor of one element needs none. A value that the dtype cannot hold is refused.
 */
public sealed interface ElementOps permits Tensor {
    private StridedTensor self() {
        return StridedTensor.of((Tensor) this);
    }

    private long at(String op, long[] index) {
        return self().layout().locate(op, index);
    }

    /** Returns a real element as a double. */
    default double getDouble(long... index) {
        return Elements.getDouble("getDouble", self(), at("getDouble", index));
    }

    /** Returns a real element as a long: a float truncated, a {@code UINT64} as its bits. */
    default long getLong(long... index) {
        return Elements.getLong("getLong", self(), at("getLong", index));
    }

    /** Returns whether a real element is not zero. */
    default boolean getBoolean(long... index) {
        return Elements.getDouble("getBoolean", self(), at("getBoolean", index)) != 0;
    }

    /** Returns a numeric element as a complex number. */
    default Complex getComplex(long... index) {
        return Elements.getComplex("getComplex", self(), at("getComplex", index));
    }

    /** Returns an element of a {@code STRING} tensor. */
    default String getString(long... index) {
        return Elements.getString("getString", self(), at("getString", index));
    }

    /** Sets an element, truncating for an integer dtype. */
    default void setDouble(double value, long... index) {
        Elements.setDouble("setDouble", self(), at("setDouble", index), value);
    }

    /** Sets an element; for {@code UINT64} the value is taken as bits. */
    default void setLong(long value, long... index) {
        Elements.setLong("setLong", self(), at("setLong", index), value);
    }

    /** Sets an element to 1 or 0. */
    default void setBoolean(boolean value, long... index) {
        Elements.setLong("setBoolean", self(), at("setBoolean", index), value ? 1 : 0);
    }

    /** Sets an element of a complex tensor. */
    default void setComplex(Complex value, long... index) {
        Elements.setComplex("setComplex", self(), at("setComplex", index), value);
    }

    /** Sets an element of a {@code STRING} tensor. */
    default void setString(String value, long... index) {
        Elements.setString("setString", self(), at("setString", index), value);
    }

    /** Returns the elements in C order, converted as by {@code astype}. */
    default double[] toDoubleArray() {
        double[] array = new double[Copies.arrayLength("toDoubleArray", self())];
        Tensor.wrap(array, self().layout().shape()).copyFrom(self());
        return array;
    }

    /** Returns the elements in C order, converted as by {@code astype}. */
    default float[] toFloatArray() {
        float[] array = new float[Copies.arrayLength("toFloatArray", self())];
        Tensor.wrap(array, self().layout().shape()).copyFrom(self());
        return array;
    }

    /** Returns the elements in C order, converted as by {@code astype}. */
    default long[] toLongArray() {
        long[] array = new long[Copies.arrayLength("toLongArray", self())];
        Tensor.wrap(array, self().layout().shape()).copyFrom(self());
        return array;
    }
}
