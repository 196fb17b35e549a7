package org.gatun.tensor.op.sort;

import java.util.Arrays;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyRange;

/**
 * Sorts words in a Java array that fits the cache, by the two leading digits of their range, least significant first.
 * That leaves few words out of order; those are then sorted among themselves. The loops take a tile at a time, so that
 * the JIT compiles them early. An instance belongs to one thread.
 */
final class ArraySorter {
    static final int MOST = 1 << 18;
    static final int DIGIT_BITS = 11;
    static final int BUCKETS = 1 << DIGIT_BITS;

    private static final int SHORT = 32;
    private static final int STEP = 256;

    private final Tiles tiles;
    private final int payloadBits;
    private final long[] next;

    /**
     * Creates a sorter for words whose low {@code payloadBits} already ascend wherever the other bits are equal, as an
     * index does. No pass is spent on them.
     */
    ArraySorter(Tiles tiles, int payloadBits) {
        this.tiles = tiles;
        this.payloadBits = payloadBits;
        this.next = tiles.large(2, BUCKETS);
    }

    /** Sorts {@code n} native words of {@code width} bytes, at most {@link #MOST}, into another place or the same. */
    void sort(long source, long target, int width, int n) {
        long[] words = tiles.large(0, n);
        tiles.load(source, width, words, n);
        sort(words, tiles.large(1, n), 0, n);
        tiles.store(words, 0, n, target, width);
    }

    private void sort(long[] words, long[] spare, int from, int to) {
        if (to - from <= SHORT) {
            insertionSort(words, from, to);
            return;
        }
        if (firstDescent(words, from + 1, to) == to) return;
        KeyRange range = KeyRange.of(words, from, to);
        int most = 2 * Math.min(DIGIT_BITS, IndexSorter.bitsFor(to - from - 1L));
        Digit both = Digit.leading(range.min(), range.max(), payloadBits, most);
        int bits = (both.bits() + 1) / 2;
        distribute(new Digit(both.base(), both.shift(), bits), words, spare, from, to);
        distribute(new Digit(both.base(), both.shift() + bits, bits), spare, words, from, to);
        if (both.shift() > payloadBits) sortTies(words, spare, from, to, both);
    }

    /** Copies some words to the same part of the target, in the order of a digit, and returns where each digit ends. */
    long[] distribute(Digit digit, long[] words, long[] target, int from, int to) {
        Arrays.fill(next, 0, 1 << digit.bits(), 0);
        for (int at = from; at < to; at += STEP) digit.count(words, at, Math.min(to, at + STEP), next);
        toOffsets(next, 1 << digit.bits(), from);
        for (int at = from; at < to; at += STEP) digit.scatter(words, at, Math.min(to, at + STEP), target, next);
        return next;
    }

    private static void toOffsets(long[] sizes, int buckets, long first) {
        long offset = first;
        for (int bucket = 0; bucket < buckets; bucket++) {
            long size = sizes[bucket];
            sizes[bucket] = offset;
            offset += size;
        }
    }

    /** Sorts each run of words that share {@code digit} and are not yet in order. */
    private void sortTies(long[] words, long[] spare, int from, int to, Digit digit) {
        for (int i = firstDescent(words, from + 1, to); i < to; i = firstDescent(words, i, to)) {
            i = sortRunAt(words, spare, i, from, to, digit);
        }
    }

    private int sortRunAt(long[] words, long[] spare, int descent, int from, int to, Digit digit) {
        int shared = digit.of(words[descent]);
        int first = descent - 1;
        while (first > from && digit.of(words[first - 1]) == shared) first--;
        int end = descent + 1;
        while (end < to && digit.of(words[end]) == shared) end++;
        if (end - first <= SHORT) {
            insertionSort(words, first, end);
        } else {
            sort(words, spare, first, end);
        }
        return end;
    }

    static int firstDescent(long[] words, int from, int to) {
        int i = from;
        while (i < to && words[i - 1] <= words[i]) i++;
        return i;
    }

    /** Rewrites every earlier word for each insertion, which is cheaper than one mispredicted branch. */
    private static void insertionSort(long[] words, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long word = words[i];
            long above = word;
            for (int j = i; j > from; j--) {
                long below = words[j - 1];
                words[j] = Math.max(below, Math.min(above, word));
                above = below;
            }
            words[from] = Math.min(above, word);
        }
    }
}
