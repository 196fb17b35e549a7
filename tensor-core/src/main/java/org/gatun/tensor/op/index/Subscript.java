package org.gatun.tensor.op.index;

import java.util.Arrays;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Walker;

/** An index tensor and the axis of the indexed tensor that its values address. */
final class Subscript {
    private static final int FLAT = -1;

    final Tensor indices;
    /** How many positions the values may address. */
    final long length;
    /** The addressed axes: one, or several where a flat index runs over axes that do not merge. */
    final Walker addressed;

    /** The stride of the last addressed axis. */
    final long step;
    /** How many axes of the selection follow those that the indices are broadcast over. */
    final int trailingAxes;

    private final String op;
    private final Tensor table;
    private final int axis;

    Subscript(String op, Tensor table, int axis, Tensor indices, int trailingAxes) {
        if (!indices.dtype().isInteger()) {
            throw new IllegalArgumentException(op + ": indices are " + indices.dtype()
                    + ", not integers; convert them with astype(DType.INT64), or a mask with nonzero()");
        }
        this.op = op;
        this.table = table;
        this.axis = axis;
        this.indices = indices;
        this.trailingAxes = trailingAxes;
        this.length = axis == FLAT ? table.size() : table.size(axis);
        this.addressed =
                axis == FLAT ? Walker.of(table) : Walker.of(new long[] {length}, new long[] {table.strides()[axis]});
        this.step = addressed.last().strides()[0];
    }

    /** Returns the subscript whose values count the table's elements in C order. */
    static Subscript flat(String op, Tensor table, Tensor indices) {
        return new Subscript(op, table, FLAT, indices, 0);
    }

    /** Returns this subscript for a selection that has the axes of its indices and no others. */
    Subscript alone() {
        return new Subscript(op, table, axis, indices, 0);
    }

    /** Returns the strides that walk {@code data}, which holds the indices, over a selection of {@code ndim} axes. */
    long[] stridesOver(Tensor data, int ndim) {
        return Arrays.copyOf(Selection.broadcastStrides(data, ndim - trailingAxes), ndim);
    }

    IndexOutOfBoundsException outside(long index) {
        String value = indices.dtype().isUnsigned() ? Long.toUnsignedString(index) : Long.toString(index);
        String where = axis == FLAT ? "the " + length + " elements" : "axis " + axis;
        String remedy = length == 0 ? "there is nothing to select" : "use " + -length + " to " + (length - 1);
        return new IndexOutOfBoundsException(op + ": index " + value + " is outside " + where + " of shape "
                + Shapes.text(table.shape().toArray()) + "; " + remedy);
    }
}
