package org.gatun.tensor.op.keys;

import static jdk.incubator.vector.IntVector.fromMemorySegment;
import static org.gatun.tensor.kernel.Raw.ADDRESS_MASK;
import static org.gatun.tensor.kernel.Raw.ALL;

import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.gatun.tensor.kernel.Raw;

/** The vector loops over 32-bit keys, which also serve elements of one and two bytes. */
final class IntKeyLoops extends KeyLoops {
    private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private IntKeyLoops() {
        super(false);
    }

    // Returning the supertype keeps the verifier from loading this class where the vector module is absent.
    static KeyLoops create() {
        return new IntKeyLoops();
    }

    @Override
    public long encode(KeyCodec codec, long elements, long keys, long n) {
        long source = codec.byteSize() == 4 ? elements : widen(elements, keys, n, codec.byteSize());
        if (n < LANES) return encodeRest(codec, elements, keys, n);
        IntVector sign = IntVector.broadcast(SPECIES, (int) codec.sign());
        IntVector magnitude = IntVector.broadcast(SPECIES, (int) codec.magnitude());
        IntVector limit = IntVector.broadcast(SPECIES, (int) codec.limit());
        IntVector flip = IntVector.broadcast(SPECIES, (int) codec.flip());
        IntVector excess = IntVector.broadcast(SPECIES, (int) codec.excessKey());
        IntVector largest = IntVector.broadcast(SPECIES, Integer.MIN_VALUE);
        long end = (n & -LANES) * 4L;
        for (long at = 0; at < end; at += LANES * 4L) {
            IntVector bits = fromMemorySegment(SPECIES, ALL, (source + at) & ADDRESS_MASK, ORDER);
            IntVector size = bits.and(magnitude);
            IntVector negative = bits.and(sign).lanewise(VectorOperators.ASHR, 31);
            IntVector key = size.lanewise(VectorOperators.XOR, negative)
                    .sub(negative)
                    .lanewise(VectorOperators.XOR, flip)
                    .blend(excess, limit.lt(size));
            key.intoMemorySegment(ALL, (keys + at) & ADDRESS_MASK, ORDER);
            largest = largest.lanewise(VectorOperators.MAX, key);
        }
        long done = end / 4L;
        long rest = encodeRest(codec, elements + done * codec.byteSize(), keys + end, n - done);
        return Math.max(rest, largest.reduceLanes(VectorOperators.MAX));
    }

    @Override
    public void decode(KeyCodec codec, long keys, long elements, long n) {
        IntVector sign = IntVector.broadcast(SPECIES, (int) codec.sign());
        IntVector flip = IntVector.broadcast(SPECIES, (int) codec.flip());
        long end = codec.byteSize() == 4 ? (n & -LANES) * 4L : 0;
        for (long at = 0; at < end; at += LANES * 4L) {
            IntVector signed = fromMemorySegment(SPECIES, ALL, (keys + at) & ADDRESS_MASK, ORDER)
                    .lanewise(VectorOperators.XOR, flip);
            IntVector negative = signed.and(sign).lanewise(VectorOperators.ASHR, 31);
            signed.lanewise(VectorOperators.XOR, negative)
                    .sub(negative)
                    .or(negative.and(sign))
                    .intoMemorySegment(ALL, (elements + at) & ADDRESS_MASK, ORDER);
        }
        decodeRest(codec, keys + end, elements + end, n - end / 4L);
    }

    @Override
    public void improve(long best, long rows, long keys, long n, int row) {
        long end = (n & -LANES) * 4L;
        for (long at = 0; at < end; at += LANES * 4L) {
            IntVector key = fromMemorySegment(SPECIES, ALL, (keys + at) & ADDRESS_MASK, ORDER);
            IntVector old = fromMemorySegment(SPECIES, ALL, (best + at) & ADDRESS_MASK, ORDER);
            VectorMask<Integer> better = old.lt(key);
            old.blend(key, better).intoMemorySegment(ALL, (best + at) & ADDRESS_MASK, ORDER);
            fromMemorySegment(SPECIES, ALL, (rows + at) & ADDRESS_MASK, ORDER)
                    .blend(row, better)
                    .intoMemorySegment(ALL, (rows + at) & ADDRESS_MASK, ORDER);
        }
        super.improve(best + end, rows + end, keys + end, n - end / 4L, row);
    }

    /** Sign-extends narrow elements into {@code words}, and returns that address. */
    private static long widen(long elements, long words, long n, int byteSize) {
        // Each load fills a whole vector but only its first part is converted, so it must stop short of the end.
        long end = n - LANES * 4L;
        long i = 0;
        for (; byteSize == 1 && i <= end; i += LANES) {
            ByteVector bytes = fromMemorySegment(SPECIES, ALL, (elements + i) & ADDRESS_MASK, ORDER)
                    .reinterpretAsBytes();
            ((IntVector) bytes.convert(VectorOperators.B2I, 0))
                    .intoMemorySegment(ALL, (words + i * 4) & ADDRESS_MASK, ORDER);
        }
        for (; byteSize == 2 && i <= end; i += LANES) {
            ShortVector shorts = fromMemorySegment(SPECIES, ALL, (elements + i * 2) & ADDRESS_MASK, ORDER)
                    .reinterpretAsShorts();
            ((IntVector) shorts.convert(VectorOperators.S2I, 0))
                    .intoMemorySegment(ALL, (words + i * 4) & ADDRESS_MASK, ORDER);
        }
        for (; i < n; i++) {
            Raw.setInt(words + i * 4, (int) Words.bits(elements, i, byteSize));
        }
        return words;
    }
}
