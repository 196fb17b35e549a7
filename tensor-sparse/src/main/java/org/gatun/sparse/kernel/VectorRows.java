package org.gatun.sparse.kernel;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.gatun.tensor.memory.Raw;

/** The vector twin of a loop over {@link Arithmetic#addProduct}, with the same rounding. */
final class VectorRows {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int BYTES = DOUBLES.vectorByteSize();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private VectorRows() {}

    /** Adds whole vectors of {@code source}, times the value at {@code factor}, and returns the bytes covered. */
    static long addScaled(Arithmetic arithmetic, long target, long factor, long source, long bytes) {
        long at = 0;
        if (arithmetic == Arithmetic.FLOAT64) {
            DoubleVector scale = DoubleVector.broadcast(DOUBLES, Raw.getDouble(factor));
            for (; at + BYTES <= bytes; at += BYTES) {
                DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, (source + at) & Raw.ADDRESS_MASK, ORDER)
                        .mul(scale)
                        .add(DoubleVector.fromMemorySegment(DOUBLES, Raw.ALL, (target + at) & Raw.ADDRESS_MASK, ORDER))
                        .intoMemorySegment(Raw.ALL, (target + at) & Raw.ADDRESS_MASK, ORDER);
            }
        } else if (arithmetic == Arithmetic.FLOAT32) {
            FloatVector scale = FloatVector.broadcast(FLOATS, Raw.getFloat(factor));
            for (; at + BYTES <= bytes; at += BYTES) {
                FloatVector.fromMemorySegment(FLOATS, Raw.ALL, (source + at) & Raw.ADDRESS_MASK, ORDER)
                        .mul(scale)
                        .add(FloatVector.fromMemorySegment(FLOATS, Raw.ALL, (target + at) & Raw.ADDRESS_MASK, ORDER))
                        .intoMemorySegment(Raw.ALL, (target + at) & Raw.ADDRESS_MASK, ORDER);
            }
        }
        return at;
    }
}
