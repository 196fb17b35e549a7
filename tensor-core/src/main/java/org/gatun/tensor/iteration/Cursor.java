package org.gatun.tensor.iteration;

import java.util.NoSuchElementException;
import org.gatun.tensor.layout.Layout;

/** Steps through the storage positions of a layout's elements in C order. */
final class Cursor {
    private final long[] shape;
    private final long[] strides;
    private final long[] index;
    private long position;
    private long remaining;

    Cursor(Layout layout) {
        boolean flat = layout.isContiguous();
        this.shape = flat ? new long[] {layout.size()} : layout.shape();
        this.strides = flat ? new long[] {1} : layout.strides();
        this.index = new long[shape.length];
        this.position = layout.offset();
        this.remaining = layout.size();
    }

    boolean hasNext() {
        return remaining > 0;
    }

    long next() {
        if (remaining == 0) {
            throw new NoSuchElementException("the iterator has passed the tensor's last element");
        }
        remaining--;
        long current = position;
        int axis = shape.length - 1;
        while (++index[axis] == shape[axis] && axis > 0) {
            position -= (shape[axis] - 1) * strides[axis];
            index[axis--] = 0;
        }
        position += strides[axis];
        return current;
    }
}
