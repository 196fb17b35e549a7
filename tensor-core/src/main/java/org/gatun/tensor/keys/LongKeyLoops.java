package org.gatun.tensor.keys;

import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.gatun.tensor.memory.Raw;

/** The vector loops over 64-bit keys. */
final class LongKeyLoops extends KeyLoops {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private LongKeyLoops() {
        super(true);
    }

    // Returning the supertype keeps the verifier from loading this class where the vector module is absent.
    static KeyLoops create() {
        return new LongKeyLoops();
    }

    @Override
    public long encode(KeyCodec codec, long elements, long keys, long n) {
        if (n < LANES) return super.encode(codec, elements, keys, n);
        LongVector sign = LongVector.broadcast(SPECIES, codec.sign());
        LongVector magnitude = LongVector.broadcast(SPECIES, codec.magnitude());
        LongVector limit = LongVector.broadcast(SPECIES, codec.limit());
        LongVector flip = LongVector.broadcast(SPECIES, codec.flip());
        LongVector excess = LongVector.broadcast(SPECIES, codec.excessKey());
        LongVector largest = LongVector.broadcast(SPECIES, Long.MIN_VALUE);
        long end = (n & -LANES) * 8L;
        for (long at = 0; at < end; at += LANES * 8L) {
            LongVector bits = load(elements + at);
            LongVector size = bits.and(magnitude);
            LongVector negative =
                    bits.and(sign).lanewise(VectorOperators.LSHR, 63).neg();
            LongVector key = size.lanewise(VectorOperators.XOR, negative)
                    .sub(negative)
                    .lanewise(VectorOperators.XOR, flip)
                    .blend(excess, limit.lt(size));
            store(key, keys + at);
            largest = largest.max(key);
        }
        long done = end / 8L;
        long rest = super.encode(codec, elements + end, keys + end, n - done);
        // Before AVX-512, reduceLanes on longs is not compiled to instructions and allocates.
        for (int lane = 0; lane < LANES; lane++) {
            rest = Math.max(rest, largest.lane(lane));
        }
        return rest;
    }

    @Override
    public void improve(long best, long rows, long keys, long n, int row) {
        long end = (n & -LANES) * 8L;
        for (long at = 0; at < end; at += LANES * 8L) {
            LongVector key = load(keys + at);
            LongVector old = load(best + at);
            VectorMask<Long> better = old.lt(key);
            store(old.blend(key, better), best + at);
            store(load(rows + at).blend(row, better), rows + at);
        }
        super.improve(best + end, rows + end, keys + end, n - end / 8L, row);
    }

    private static LongVector load(long address) {
        return LongVector.fromMemorySegment(SPECIES, Raw.ALL, address & Raw.ADDRESS_MASK, ByteOrder.nativeOrder());
    }

    private static void store(LongVector vector, long address) {
        vector.intoMemorySegment(Raw.ALL, address & Raw.ADDRESS_MASK, ByteOrder.nativeOrder());
    }
}
