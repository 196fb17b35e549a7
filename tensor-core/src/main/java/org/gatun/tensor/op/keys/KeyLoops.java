package org.gatun.tensor.op.keys;

/**
 * The loops that make keys and search for large ones, in scalar form. The subclasses do the same with vectors and leave what does not
 * fill one to this class.
 */
public sealed class KeyLoops permits IntKeyLoops, LongKeyLoops {
    private static final KeyLoopChoice INTS = new KeyLoopChoice(false);
    private static final KeyLoopChoice LONGS = new KeyLoopChoice(true);

    private final boolean wide;

    KeyLoops(boolean wide) {
        this.wide = wide;
    }

    /** Returns the loops that are fastest now for 64-bit ({@code wide}) or 32-bit keys, of which {@code n} await. */
    public static KeyLoops of(boolean wide, long n) {
        return (wide ? LONGS : INTS).fastestFor(n);
    }

    /** Writes the keys of {@code n} elements and returns the largest. */
    public long encode(KeyCodec codec, long elements, long keys, long n) {
        return KeyRange.encode(codec, elements, keys, n).max();
    }

    /** Turns {@code n} keys back into elements; those as wide as the keys may take their place. */
    public void decode(KeyCodec codec, long keys, long elements, long n) {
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
