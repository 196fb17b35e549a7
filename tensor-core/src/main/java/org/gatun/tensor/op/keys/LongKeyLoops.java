package org.gatun.tensor.op.keys;

import static jdk.incubator.vector.LongVector.fromMemorySegment;
import static org.gatun.tensor.kernel.Raw.ADDRESS_MASK;
import static org.gatun.tensor.kernel.Raw.ALL;

import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector loops over 64-bit keys. */
final class LongKeyLoops extends KeyLoops {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private LongKeyLoops() {
        super(true);
    }

    // Returning the supertype keeps the verifier from loading this class where the vector module is absent.
    static KeyLoops create() {
        return new LongKeyLoops();
    }

    @Override
    public long encode(KeyCodec codec, long elements, long keys, long n) {
        if (n < LANES) return encodeRest(codec, elements, keys, n);
        LongVector sign = LongVector.broadcast(SPECIES, codec.sign());
        LongVector magnitude = LongVector.broadcast(SPECIES, codec.magnitude());
        LongVector limit = LongVector.broadcast(SPECIES, codec.limit());
        LongVector flip = LongVector.broadcast(SPECIES, codec.flip());
        LongVector excess = LongVector.broadcast(SPECIES, codec.excessKey());
        LongVector largest = LongVector.broadcast(SPECIES, Long.MIN_VALUE);
        long end = (n & -LANES) * 8L;
        for (long at = 0; at < end; at += LANES * 8L) {
            LongVector bits = fromMemorySegment(SPECIES, ALL, (elements + at) & ADDRESS_MASK, ORDER);
            LongVector size = bits.and(magnitude);
            LongVector negative =
                    bits.and(sign).lanewise(VectorOperators.LSHR, 63).neg();
            LongVector key = size.lanewise(VectorOperators.XOR, negative)
                    .sub(negative)
                    .lanewise(VectorOperators.XOR, flip)
                    .blend(excess, limit.lt(size));
            key.intoMemorySegment(ALL, (keys + at) & ADDRESS_MASK, ORDER);
            largest = largest.lanewise(VectorOperators.MAX, key);
        }
        long done = end / 8L;
        long rest = encodeRest(codec, elements + end, keys + end, n - done);
        // Before AVX-512, reduceLanes on longs is not compiled to instructions and allocates.
        for (int lane = 0; lane < LANES; lane++) {
            rest = Math.max(rest, largest.lane(lane));
        }
        return rest;
    }

    @Override
    public void decode(KeyCodec codec, long keys, long elements, long n) {
        LongVector sign = LongVector.broadcast(SPECIES, codec.sign());
        LongVector flip = LongVector.broadcast(SPECIES, codec.flip());
        long end = (n & -LANES) * 8L;
        for (long at = 0; at < end; at += LANES * 8L) {
            LongVector signed = fromMemorySegment(SPECIES, ALL, (keys + at) & ADDRESS_MASK, ORDER)
                    .lanewise(VectorOperators.XOR, flip);
            LongVector negative =
                    signed.and(sign).lanewise(VectorOperators.LSHR, 63).neg();
            signed.lanewise(VectorOperators.XOR, negative)
                    .sub(negative)
                    .or(negative.and(sign))
                    .intoMemorySegment(ALL, (elements + at) & ADDRESS_MASK, ORDER);
        }
        decodeRest(codec, keys + end, elements + end, n - end / 8L);
    }

    @Override
    public void improve(long best, long rows, long keys, long n, int row) {
        long end = (n & -LANES) * 8L;
        for (long at = 0; at < end; at += LANES * 8L) {
            LongVector key = fromMemorySegment(SPECIES, ALL, (keys + at) & ADDRESS_MASK, ORDER);
            LongVector old = fromMemorySegment(SPECIES, ALL, (best + at) & ADDRESS_MASK, ORDER);
            VectorMask<Long> better = old.lt(key);
            old.blend(key, better).intoMemorySegment(ALL, (best + at) & ADDRESS_MASK, ORDER);
            fromMemorySegment(SPECIES, ALL, (rows + at) & ADDRESS_MASK, ORDER)
                    .blend(row, better)
                    .intoMemorySegment(ALL, (rows + at) & ADDRESS_MASK, ORDER);
        }
        super.improve(best + end, rows + end, keys + end, n - end / 8L, row);
    }
}
