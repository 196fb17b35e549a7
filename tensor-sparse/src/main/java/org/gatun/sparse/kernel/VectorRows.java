package org.gatun.sparse.kernel;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.gatun.tensor.kernel.Raw;

/**
 * The vector twins of loops over {@link ValueArithmetic#addProduct}, with the same rounding. Rows of no bytes, with
 * which {@link RowChoice} warms them, make no vector.
 */
final class VectorRows {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int BYTES = DOUBLES.vectorByteSize();
    private static final long MASK = Raw.ADDRESS_MASK;
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private final boolean single;

    VectorRows(boolean single) {
        this.single = single;
    }

    /** Adds whole vectors of {@code source}, times the value at {@code factor}, and returns the bytes covered. */
    long addScaled(long target, long factor, long source, long bytes) {
        return single ? addFloats(target, factor, source, bytes) : addDoubles(target, factor, source, bytes);
    }

    private static long addDoubles(long target, long factor, long source, long bytes) {
        if (bytes < BYTES) {
            return 0;
        }
        long at = 0;
        DoubleVector scale = DoubleVector.broadcast(DOUBLES, Raw.getDouble(factor));
        for (; at + BYTES <= bytes; at += BYTES) {
            DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, (source + at) & MASK, ORDER)
                    .mul(scale)
                    .add(DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, (target + at) & MASK, ORDER))
                    .intoMemorySegment(Raw.ALL, (target + at) & MASK, ORDER);
        }
        return at;
    }

    private static long addFloats(long target, long factor, long source, long bytes) {
        if (bytes < BYTES) {
            return 0;
        }
        long at = 0;
        FloatVector scale = FloatVector.broadcast(FLOATS, Raw.getFloat(factor));
        for (; at + BYTES <= bytes; at += BYTES) {
            FloatVector.fromMemorySegment(FLOATS, Raw.ALL, (source + at) & MASK, ORDER)
                    .mul(scale)
                    .add(FloatVector.fromMemorySegment(FLOATS, Raw.ALL, (target + at) & MASK, ORDER))
                    .intoMemorySegment(Raw.ALL, (target + at) & MASK, ORDER);
        }
        return at;
    }

    /** Returns whether a dense row of this size holds a vector, as {@link #gather} needs. */
    boolean fills(long rowBytes) {
        return rowBytes >= BYTES;
    }

    /**
     * Writes the sum of the dense rows that a range of entries names, each times its entry. Four vectors at a time are
     * summed in registers; those that would pass the end of the row are moved back, and repeat a few columns.
     */
    void gather(PinnedRows rows, long first, long end, long values, long dense, long rowBytes, long out) {
        long next = 0;
        do {
            long at = Math.min(next, rowBytes - BYTES);
            if (single) {
                gatherFloats(rows, first, end, values, dense, rowBytes, at, out);
            } else {
                gatherDoubles(rows, first, end, values, dense, rowBytes, at, out);
            }
            next += 4L * BYTES;
        } while (Long.compareUnsigned(next, rowBytes) < 0);
    }

    private static void gatherDoubles(
            PinnedRows rows, long first, long end, long values, long dense, long rowBytes, long at, long out) {
        if (rowBytes == 0) {
            return;
        }
        long second = Math.min(BYTES, rowBytes - BYTES - at);
        long third = Math.min(2L * BYTES, rowBytes - BYTES - at);
        long fourth = Math.min(3L * BYTES, rowBytes - BYTES - at);
        DoubleVector a = DoubleVector.zero(DOUBLES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (long position = first; Long.compareUnsigned(position, end) < 0; position++) {
            DoubleVector scale = DoubleVector.broadcast(DOUBLES, Raw.getDouble(values + position * Double.BYTES));
            long source = dense + rows.column(position) * rowBytes + at;
            a = a.lanewise(
                    VectorOperators.ADD,
                    scale.mul(DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, source & MASK, ORDER)));
            b = b.lanewise(
                    VectorOperators.ADD,
                    scale.mul(DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, (source + second) & MASK, ORDER)));
            c = c.lanewise(
                    VectorOperators.ADD,
                    scale.mul(DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, (source + third) & MASK, ORDER)));
            d = d.lanewise(
                    VectorOperators.ADD,
                    scale.mul(DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, (source + fourth) & MASK, ORDER)));
        }
        a.intoMemorySegment(Raw.ALL, (out + at) & MASK, ORDER);
        b.intoMemorySegment(Raw.ALL, (out + at + second) & MASK, ORDER);
        c.intoMemorySegment(Raw.ALL, (out + at + third) & MASK, ORDER);
        d.intoMemorySegment(Raw.ALL, (out + at + fourth) & MASK, ORDER);
    }

    private static void gatherFloats(
            PinnedRows rows, long first, long end, long values, long dense, long rowBytes, long at, long out) {
        if (rowBytes == 0) {
            return;
        }
        long second = Math.min(BYTES, rowBytes - BYTES - at);
        long third = Math.min(2L * BYTES, rowBytes - BYTES - at);
        long fourth = Math.min(3L * BYTES, rowBytes - BYTES - at);
        FloatVector a = FloatVector.zero(FLOATS);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        for (long position = first; Long.compareUnsigned(position, end) < 0; position++) {
            FloatVector scale = FloatVector.broadcast(FLOATS, Raw.getFloat(values + position * Float.BYTES));
            long source = dense + rows.column(position) * rowBytes + at;
            a = a.lanewise(
                    VectorOperators.ADD,
                    scale.mul(FloatVector.fromMemorySegment(FLOATS, Raw.ALL, source & MASK, ORDER)));
            b = b.lanewise(
                    VectorOperators.ADD,
                    scale.mul(FloatVector.fromMemorySegment(FLOATS, Raw.ALL, (source + second) & MASK, ORDER)));
            c = c.lanewise(
                    VectorOperators.ADD,
                    scale.mul(FloatVector.fromMemorySegment(FLOATS, Raw.ALL, (source + third) & MASK, ORDER)));
            d = d.lanewise(
                    VectorOperators.ADD,
                    scale.mul(FloatVector.fromMemorySegment(FLOATS, Raw.ALL, (source + fourth) & MASK, ORDER)));
        }
        a.intoMemorySegment(Raw.ALL, (out + at) & MASK, ORDER);
        b.intoMemorySegment(Raw.ALL, (out + at + second) & MASK, ORDER);
        c.intoMemorySegment(Raw.ALL, (out + at + third) & MASK, ORDER);
        d.intoMemorySegment(Raw.ALL, (out + at + fourth) & MASK, ORDER);
    }
}
