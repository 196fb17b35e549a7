package org.gatun.tensor.op.keys;

import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;

/**
 * The loops that make keys and search for large ones, in their first form, which goes through {@link Tiles}. The
 * subclasses do the same with vectors, and take what does not fill one element by element.
 */
public sealed class KeyLoops permits IntKeyLoops, LongKeyLoops {
    private static final KeyLoopChoice INTS = new KeyLoopChoice(false);
    private static final KeyLoopChoice LONGS = new KeyLoopChoice(true);

    private final boolean wide;
    private final int width;

    KeyLoops(boolean wide) {
        this.wide = wide;
        this.width = wide ? Long.BYTES : Integer.BYTES;
    }

    /** Returns the loops that are fastest now for 64-bit ({@code wide}) or 32-bit keys, of which {@code n} await. */
    public static KeyLoops of(boolean wide, long n) {
        return (wide ? LONGS : INTS).fastestFor(n);
    }

    public final boolean usesVectors() {
        return getClass() != KeyLoops.class;
    }

    /** Writes the keys of {@code n} elements and returns the largest. */
    public long encode(KeyCodec codec, long elements, long keys, long n) {
        return KeyRange.encode(codec, elements, keys, new Split(n, 1)).max();
    }

    final long encodeRest(KeyCodec codec, long elements, long keys, long n) {
        long max = Long.MIN_VALUE;
        for (long i = 0; i < n; i++) {
            long key = codec.keyAt(elements, i);
            Words.set(keys, i, key, wide);
            if (key > max) max = key;
        }
        return max;
    }

    /** Turns {@code n} keys back into elements; those as wide as the keys may take their place. */
    public void decode(KeyCodec codec, long keys, long elements, long n) {
        Tiles tiles = Tiles.ofThisThread();
        long[] tile = tiles.longs(0);
        for (long at = 0; at < n; at += Tiles.LENGTH) {
            int count = Tiles.count(at, n);
            tiles.readBits(keys + at * width, width, tile, count);
            codec.decode(tile, count);
            tiles.writeBits(tile, count, elements + at * codec.byteSize(), codec.byteSize());
        }
    }

    final void decodeRest(KeyCodec codec, long keys, long elements, long n) {
        for (long i = 0; i < n; i++) {
            Words.setBits(elements, i, codec.bits(Words.get(keys, i, wide)), codec.byteSize());
        }
    }

    /** Returns the first position of {@code key} among {@code n} keys, or {@code n} if it is absent. */
    public final long indexOf(long keys, long n, long key) {
        long i = 0;
        while (i < n && Words.get(keys, i, wide) != key) i++;
        return i;
    }

    /** Wherever one of {@code n} keys exceeds {@code best}, stores it there and stores {@code row} in {@code rows}. */
    public void improve(long best, long rows, long keys, long n, int row) {
        for (long i = 0; i < n; i++) {
            long key = Words.get(keys, i, wide);
            if (key > Words.get(best, i, wide)) {
                Words.set(best, i, key, wide);
                Words.set(rows, i, row, wide);
            }
        }
    }
}
