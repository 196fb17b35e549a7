package org.gatun.tensor.op.sort;

import static jdk.incubator.vector.LongVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.gatun.tensor.kernel.Raw.ADDRESS_MASK;
import static org.gatun.tensor.kernel.Raw.ALL;

import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.gatun.tensor.kernel.Vectors;

/** The loops over 64-bit words. The species must be a constant, so each width needs a class. */
final class LongSortLoops extends SortLoops {
    private static final VectorSpecies<Long> SPECIES =
            LongVector.SPECIES_PREFERRED.withShape(VectorShape.forBitSize(Vectors.Width.BITS));
    private static final int LANES = SPECIES.length();
    private static final int LEVELS = Integer.numberOfTrailingZeros(LANES);
    private static final long BYTES = SPECIES.vectorByteSize();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();
    private static final LongVector LANE = LongVector.zero(SPECIES).addIndex(1);

    private LongSortLoops() {
        super(true, LEAF_VECTORS * LANES);
    }

    // Returning the supertype keeps the verifier from loading this class where the vector module is absent.
    static SortLoops create() {
        return new LongSortLoops();
    }

    @Override
    long partition(long words, long n, long pivot, long below, long rest) {
        if (n == 0) return 0;
        LongVector limit = LongVector.broadcast(SPECIES, pivot);
        long end = words + (n - 1) / LANES * BYTES;
        // The last vector overlaps the one before it, which the loop may overwrite.
        LongVector last = fromMemorySegment(SPECIES, ALL, (words + n * Long.BYTES - BYTES) & ADDRESS_MASK, ORDER);
        long low = below;
        long high = rest;
        long at = words;
        // Four loads go first: where loads may not overtake stores, each vector would wait for the one before it.
        for (; at < end - 3 * BYTES; at += 4 * BYTES) {
            LongVector a = fromMemorySegment(SPECIES, ALL, at & ADDRESS_MASK, ORDER);
            LongVector b = fromMemorySegment(SPECIES, ALL, (at + BYTES) & ADDRESS_MASK, ORDER);
            LongVector c = fromMemorySegment(SPECIES, ALL, (at + 2 * BYTES) & ADDRESS_MASK, ORDER);
            LongVector d = fromMemorySegment(SPECIES, ALL, (at + 3 * BYTES) & ADDRESS_MASK, ORDER);
            for (int turn = 0; turn < 4; turn++) {
                VectorMask<Long> isBelow = a.compare(LT, limit);
                a.compress(isBelow).intoMemorySegment(ALL, low & ADDRESS_MASK, ORDER);
                a.compress(isBelow.not()).intoMemorySegment(ALL, high & ADDRESS_MASK, ORDER);
                long moved = (long) isBelow.trueCount() * Long.BYTES;
                low += moved;
                high += BYTES - moved;
                a = b;
                b = c;
                c = d;
            }
        }
        for (; at < end; at += BYTES) {
            LongVector vector = fromMemorySegment(SPECIES, ALL, at & ADDRESS_MASK, ORDER);
            VectorMask<Long> isBelow = vector.compare(LT, limit);
            vector.compress(isBelow).intoMemorySegment(ALL, low & ADDRESS_MASK, ORDER);
            vector.compress(isBelow.not()).intoMemorySegment(ALL, high & ADDRESS_MASK, ORDER);
            long moved = (long) isBelow.trueCount() * Long.BYTES;
            low += moved;
            high += BYTES - moved;
        }
        VectorMask<Long> isNew = LANE.lt(-n & (LANES - 1)).not();
        VectorMask<Long> isBelow = last.compare(LT, limit).and(isNew);
        VectorMask<Long> isRest = isNew.andNot(isBelow);
        last.compress(isBelow).intoMemorySegment(ALL, low & ADDRESS_MASK, ORDER, LANE.lt(isBelow.trueCount()));
        last.compress(isRest).intoMemorySegment(ALL, high & ADDRESS_MASK, ORDER, LANE.lt(isRest.trueCount()));
        return (low - below) / Long.BYTES + isBelow.trueCount();
    }

    @Override
    void sortLeaf(long words, int n, long leaf) {
        for (int done = 0; done < n; done += LANES) {
            long at = (long) done * Long.BYTES;
            VectorMask<Long> present = LANE.lt(n - done);
            LongVector vector = fromMemorySegment(SPECIES, ALL, (words + at) & ADDRESS_MASK, ORDER, present)
                    .blend(Long.MAX_VALUE, present.not());
            for (int step = 0; step < LEVELS * (LEVELS + 1) / 2; step++) {
                int partner = (int) (PARTNERS >>> (4 * step)) & 0xf;
                LongVector other = LANE.lanewise(XOR, partner).selectFrom(vector);
                vector = vector.lanewise(MIN, other)
                        .blend(
                                vector.lanewise(MAX, other),
                                LANE.and(1 << (31 - Integer.numberOfLeadingZeros(partner)))
                                        .compare(NE, 0));
            }
            vector.intoMemorySegment(ALL, (leaf + at) & ADDRESS_MASK, ORDER);
        }
        int vectors = (n + LANES - 1) / LANES;
        LongVector reverse = LANE.lanewise(XOR, LANES - 1);
        // Each turn merges pairs of sorted runs: first across vectors, then within each.
        for (int half = 1; half < vectors; half *= 2) {
            for (int upper = half; upper < vectors; upper = (upper + 1) | half) {
                long lower = leaf + (upper ^ (2 * half - 1)) * BYTES;
                LongVector a = fromMemorySegment(SPECIES, ALL, lower & ADDRESS_MASK, ORDER);
                LongVector b = reverse.selectFrom(
                        fromMemorySegment(SPECIES, ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER));
                a.lanewise(MIN, b).intoMemorySegment(ALL, lower & ADDRESS_MASK, ORDER);
                reverse.selectFrom(a.lanewise(MAX, b))
                        .intoMemorySegment(ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER);
            }
            for (int distance = half / 2; distance > 0; distance /= 2) {
                for (int upper = distance; upper < vectors; upper = (upper + 1) | distance) {
                    long lower = leaf + (upper - distance) * BYTES;
                    LongVector a = fromMemorySegment(SPECIES, ALL, lower & ADDRESS_MASK, ORDER);
                    LongVector b = fromMemorySegment(SPECIES, ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER);
                    a.lanewise(MIN, b).intoMemorySegment(ALL, lower & ADDRESS_MASK, ORDER);
                    a.lanewise(MAX, b).intoMemorySegment(ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER);
                }
            }
            for (long at = leaf; at < leaf + vectors * BYTES; at += BYTES) {
                LongVector vector = fromMemorySegment(SPECIES, ALL, at & ADDRESS_MASK, ORDER);
                for (int level = LEVELS - 1; level >= 0; level--) {
                    LongVector other = LANE.lanewise(XOR, 1L << level).selectFrom(vector);
                    vector = vector.lanewise(MIN, other)
                            .blend(
                                    vector.lanewise(MAX, other),
                                    LANE.and(1L << level).compare(NE, 0));
                }
                vector.intoMemorySegment(ALL, at & ADDRESS_MASK, ORDER);
            }
        }
    }
}
