package org.gatun.tensor.op.keys;

import org.gatun.tensor.kernel.Split;

/**
 * Bounds on some keys, and the loops that find them. They are scalar, as the radix sort that needs them is.
 */
public record KeyRange(long min, long max) {
    public static KeyRange of(long words, long n, boolean wide) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (long i = 0; i < n; i++) {
            long word = Words.get(words, i, wide);
            if (word < min) min = word;
            if (word > max) max = word;
        }
        return new KeyRange(min, max);
    }

    /** Writes the keys of {@code n} elements and returns their range. */
    public static KeyRange encode(KeyCodec codec, long elements, long keys, long n) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (long i = 0; i < n; i++) {
            long key = codec.keyAt(elements, i);
            Words.set(keys, i, key, codec.isWide());
            if (key < min) min = key;
            if (key > max) max = key;
        }
        return new KeyRange(min, max);
    }

    /** Writes the keys of the elements that {@code spans} cover, on a thread for each span. */
    public static KeyRange encode(KeyCodec codec, long elements, long keys, Split spans) {
        KeyRange[] ranges = new KeyRange[spans.count()];
        int keyBytes = codec.isWide() ? Long.BYTES : Integer.BYTES;
        spans.run((span, from, to) ->
                ranges[span] = encode(codec, elements + from * codec.byteSize(), keys + from * keyBytes, to - from));
        KeyRange all = ranges[0];
        for (KeyRange range : ranges) {
            all = new KeyRange(Math.min(all.min, range.min), Math.max(all.max, range.max));
        }
        return all;
    }
}
