package org.gatun.tensor.op.keys;

import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;

/** Bounds on some keys, and the loops that find them. */
public record KeyRange(long min, long max) {
    private static final KeyRange EMPTY = new KeyRange(Long.MAX_VALUE, Long.MIN_VALUE);

    /** Returns the range of the words from {@code from} up to {@code to}. */
    public static KeyRange of(long[] words, int from, int to) {
        long[] bounds = {EMPTY.min, EMPTY.max};
        for (int at = from; at < to; at += Tiles.LENGTH) widen(bounds, words, at, Math.min(to, at + Tiles.LENGTH));
        return new KeyRange(bounds[0], bounds[1]);
    }

    /** Returns the range of the keys of the elements that {@code spans} cover, and writes them unless at address 0. */
    public static KeyRange encode(KeyCodec codec, long elements, long keys, Split spans) {
        long[][] bounds = new long[spans.count()][];
        spans.run(new Split.Task() {
            @Override
            public void run(int span, long from, long to) {
                Tiles tiles = Tiles.ofThisThread();
                long[] tile = tiles.longs(0);
                bounds[span] = new long[] {EMPTY.min, EMPTY.max};
                for (long at = from; at < to; at += Tiles.LENGTH) {
                    int n = Tiles.count(at, to);
                    codec.read(tiles, elements + at * codec.byteSize(), tile, n);
                    widen(bounds[span], tile, 0, n);
                    if (keys != 0) tiles.writeBits(tile, n, keys + at * codec.keySize(), codec.keySize());
                }
            }
        });
        KeyRange all = EMPTY;
        for (long[] ofSpan : bounds) all = new KeyRange(Math.min(all.min, ofSpan[0]), Math.max(all.max, ofSpan[1]));
        return all;
    }

    /** Moves the least and the greatest of {@code bounds} out to take in some words. */
    private static void widen(long[] bounds, long[] words, int from, int to) {
        long min = bounds[0];
        long max = bounds[1];
        for (int i = from; i < to; i++) {
            if (words[i] < min) min = words[i];
            if (words[i] > max) max = words[i];
        }
        bounds[0] = min;
        bounds[1] = max;
    }
}
