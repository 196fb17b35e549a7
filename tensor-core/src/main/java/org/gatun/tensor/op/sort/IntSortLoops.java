package org.gatun.tensor.op.sort;

import static jdk.incubator.vector.IntVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.gatun.tensor.kernel.Raw.ADDRESS_MASK;
import static org.gatun.tensor.kernel.Raw.ALL;

import java.nio.ByteOrder;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.gatun.tensor.kernel.Vectors;

/** The loops over 32-bit words. The species must be a constant, so each width needs a class. */
final class IntSortLoops extends SortLoops {
    private static final VectorSpecies<Integer> SPECIES =
            IntVector.SPECIES_PREFERRED.withShape(VectorShape.forBitSize(Vectors.Width.BITS));
    private static final int LANES = SPECIES.length();
    private static final int LEVELS = Integer.numberOfTrailingZeros(LANES);
    private static final long BYTES = SPECIES.vectorByteSize();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();
    private static final IntVector LANE = IntVector.zero(SPECIES).addIndex(1);

    private IntSortLoops() {
        super(false, LEAF_VECTORS * LANES);
    }

    // Returning the supertype keeps the verifier from loading this class where the vector module is absent.
    static SortLoops create() {
        return new IntSortLoops();
    }

    @Override
    long partition(long words, long n, long pivot, long below, long rest) {
        if (n == 0) return 0;
        IntVector limit = IntVector.broadcast(SPECIES, (int) pivot);
        long end = words + (n - 1) / LANES * BYTES;
        // The last vector overlaps the one before it, which the loop may overwrite.
        IntVector last = fromMemorySegment(SPECIES, ALL, (words + n * Integer.BYTES - BYTES) & ADDRESS_MASK, ORDER);
        long low = below;
        long high = rest;
        long at = words;
        // Four loads go first: where loads may not overtake stores, each vector would wait for the one before it.
        for (; at < end - 3 * BYTES; at += 4 * BYTES) {
            IntVector a = fromMemorySegment(SPECIES, ALL, at & ADDRESS_MASK, ORDER);
            IntVector b = fromMemorySegment(SPECIES, ALL, (at + BYTES) & ADDRESS_MASK, ORDER);
            IntVector c = fromMemorySegment(SPECIES, ALL, (at + 2 * BYTES) & ADDRESS_MASK, ORDER);
            IntVector d = fromMemorySegment(SPECIES, ALL, (at + 3 * BYTES) & ADDRESS_MASK, ORDER);
            for (int turn = 0; turn < 4; turn++) {
                VectorMask<Integer> isBelow = a.compare(LT, limit);
                a.compress(isBelow).intoMemorySegment(ALL, low & ADDRESS_MASK, ORDER);
                a.compress(isBelow.not()).intoMemorySegment(ALL, high & ADDRESS_MASK, ORDER);
                long moved = (long) isBelow.trueCount() * Integer.BYTES;
                low += moved;
                high += BYTES - moved;
                a = b;
                b = c;
                c = d;
            }
        }
        for (; at < end; at += BYTES) {
            IntVector vector = fromMemorySegment(SPECIES, ALL, at & ADDRESS_MASK, ORDER);
            VectorMask<Integer> isBelow = vector.compare(LT, limit);
            vector.compress(isBelow).intoMemorySegment(ALL, low & ADDRESS_MASK, ORDER);
            vector.compress(isBelow.not()).intoMemorySegment(ALL, high & ADDRESS_MASK, ORDER);
            long moved = (long) isBelow.trueCount() * Integer.BYTES;
            low += moved;
            high += BYTES - moved;
        }
        VectorMask<Integer> isNew = LANE.lt((int) (-n & (LANES - 1))).not();
        VectorMask<Integer> isBelow = last.compare(LT, limit).and(isNew);
        VectorMask<Integer> isRest = isNew.andNot(isBelow);
        last.compress(isBelow).intoMemorySegment(ALL, low & ADDRESS_MASK, ORDER, LANE.lt(isBelow.trueCount()));
        last.compress(isRest).intoMemorySegment(ALL, high & ADDRESS_MASK, ORDER, LANE.lt(isRest.trueCount()));
        return (low - below) / Integer.BYTES + isBelow.trueCount();
    }

    @Override
    void sortLeaf(long words, int n, long leaf) {
        for (int done = 0; done < n; done += LANES) {
            long at = (long) done * Integer.BYTES;
            VectorMask<Integer> present = LANE.lt(n - done);
            IntVector vector = fromMemorySegment(SPECIES, ALL, (words + at) & ADDRESS_MASK, ORDER, present)
                    .blend(Integer.MAX_VALUE, present.not());
            for (int step = 0; step < LEVELS * (LEVELS + 1) / 2; step++) {
                int partner = (int) (PARTNERS >>> (4 * step)) & 0xf;
                IntVector other = LANE.lanewise(XOR, partner).selectFrom(vector);
                vector = vector.lanewise(MIN, other)
                        .blend(
                                vector.lanewise(MAX, other),
                                LANE.and(1 << (31 - Integer.numberOfLeadingZeros(partner)))
                                        .compare(NE, 0));
            }
            vector.intoMemorySegment(ALL, (leaf + at) & ADDRESS_MASK, ORDER);
        }
        int vectors = (n + LANES - 1) / LANES;
        IntVector reverse = LANE.lanewise(XOR, LANES - 1);
        // Each turn merges pairs of sorted runs: first across vectors, then within each.
        for (int half = 1; half < vectors; half *= 2) {
            for (int upper = half; upper < vectors; upper = (upper + 1) | half) {
                long lower = leaf + (upper ^ (2 * half - 1)) * BYTES;
                IntVector a = fromMemorySegment(SPECIES, ALL, lower & ADDRESS_MASK, ORDER);
                IntVector b = reverse.selectFrom(
                        fromMemorySegment(SPECIES, ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER));
                a.lanewise(MIN, b).intoMemorySegment(ALL, lower & ADDRESS_MASK, ORDER);
                reverse.selectFrom(a.lanewise(MAX, b))
                        .intoMemorySegment(ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER);
            }
            for (int distance = half / 2; distance > 0; distance /= 2) {
                for (int upper = distance; upper < vectors; upper = (upper + 1) | distance) {
                    long lower = leaf + (upper - distance) * BYTES;
                    IntVector a = fromMemorySegment(SPECIES, ALL, lower & ADDRESS_MASK, ORDER);
                    IntVector b = fromMemorySegment(SPECIES, ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER);
                    a.lanewise(MIN, b).intoMemorySegment(ALL, lower & ADDRESS_MASK, ORDER);
                    a.lanewise(MAX, b).intoMemorySegment(ALL, (leaf + upper * BYTES) & ADDRESS_MASK, ORDER);
                }
            }
            for (long at = leaf; at < leaf + vectors * BYTES; at += BYTES) {
                IntVector vector = fromMemorySegment(SPECIES, ALL, at & ADDRESS_MASK, ORDER);
                for (int level = LEVELS - 1; level >= 0; level--) {
                    IntVector other = LANE.lanewise(XOR, 1 << level).selectFrom(vector);
                    vector = vector.lanewise(MIN, other)
                            .blend(
                                    vector.lanewise(MAX, other),
                                    LANE.and(1 << level).compare(NE, 0));
                }
                vector.intoMemorySegment(ALL, at & ADDRESS_MASK, ORDER);
            }
        }
    }
}
