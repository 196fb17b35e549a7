package org.gatun.tensor;

import java.util.Arrays;
import org.gatun.tensor.kernel.Shapes;
import org.jspecify.annotations.Nullable;

/** The lengths of a tensor's axes, as an immutable value that prints like {@code [2, 3]}. */
public final class Shape {
    private final long[] lengths;

    private Shape(long[] lengths) {
        this.lengths = lengths;
        Shapes.requireValid("Shape.of", lengths);
    }

    /** Returns the shape with these lengths; none gives the shape of a 0-d tensor. */
    public static Shape of(long... lengths) {
        return new Shape(lengths.clone());
    }

    /** Returns the number of axes. */
    public int ndim() {
        return lengths.length;
    }

    /** Returns the number of elements, and throws if that overflows, as a sparse matrix's can. */
    public long size() {
        return Shapes.size("size", lengths);
    }

    /** Returns the length of one axis; a negative axis counts from the last. */
    public long size(int axis) {
        return lengths[Shapes.axis("size", axis, lengths.length)];
    }

    /** Returns the lengths in a new array. */
    public long[] toArray() {
        return lengths.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shape shape && Arrays.equals(lengths, shape.lengths);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(lengths);
    }

    @Override
    public String toString() {
        return Shapes.text(lengths);
    }
}
