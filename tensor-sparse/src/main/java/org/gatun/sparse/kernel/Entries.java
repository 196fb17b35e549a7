package org.gatun.sparse.kernel;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;

/** Column indices and their values, side by side in pinned memory. */
record Entries(IndexArray columns, long values, ValueArithmetic arithmetic) {
    static Entries of(Pins pins, Tensor columns, Tensor values, ValueArithmetic arithmetic) {
        return new Entries(IndexArray.of(pins, columns), pins.contiguous(arithmetic.widen(values)), arithmetic);
    }

    /** Returns the address of a value. */
    long value(long position) {
        return values + position * arithmetic.size;
    }

    void set(long position, Entries source, long from) {
        columns.set(position, source.columns.get(from));
        arithmetic.copy(value(position), source.value(from));
    }

    /** Copies a range from entries of the same types. */
    void setRange(long position, Entries source, long from, long count) {
        Raw.copy(source.columns.from(from).address(), columns.from(position).address(), columns.bytes(count));
        Raw.copy(source.value(from), value(position), count * arithmetic.size);
    }

    /** Cuts rows or entries into blocks whose number depends on the amount of work alone. */
    static Split split(long extent, long work) {
        return Split.fixed(extent, work >> 15, 256);
    }
}
