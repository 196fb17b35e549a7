package org.gatun.tensor.op.sort;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.op.keys.KeyRange;
import org.gatun.tensor.op.keys.Words;

/**
 * Sorts native arrays of signed 32-bit or 64-bit words. An array too large for the cache is first split by the leading
 * bits of its range. One that fits is sorted by the next two digits, least significant first, which leaves few words
 * out of order; those are then sorted among themselves.
 *
 * <p>An instance holds the counters and belongs to one thread. The arrays must be private to the caller, because a
 * word that changed between counting and scattering would be written out of bounds.
 */
final class RadixSorter {
    /** The fewest words that are worth a thread. */
    static final int GRAIN = 1 << 14;

    private static final int SHORT = 32;
    private static final int DIGIT_BITS = 11;
    private static final int BUCKETS = 1 << DIGIT_BITS;
    private static final int CACHED = 1 << 18;

    private final boolean wide;
    private final int payloadBits;
    private long[] low = {};
    private long[] high = {};

    /**
     * Creates a sorter for words whose low {@code payloadBits} already ascend wherever the other bits are equal, as an
     * index does. No pass is spent on them.
     */
    RadixSorter(boolean wide, int payloadBits) {
        this.wide = wide;
        this.payloadBits = payloadBits;
    }

    /** Sorts {@code n} words on this thread, overwriting as many at {@code spare}. */
    void sort(long words, long spare, long n) {
        if (n <= SHORT) {
            insertionSort(words, (int) n);
        } else if (!isSorted(words, n)) {
            KeyRange range = KeyRange.of(words, n, wide);
            int bits = n > CACHED ? Math.min(DIGIT_BITS, log2(n) - DIGIT_BITS) : 2 * Math.min(DIGIT_BITS, log2(n));
            Digit digit = Digit.leading(range.min(), range.max(), payloadBits, bits);
            if (n > CACHED) {
                split(words, spare, n, digit);
            } else {
                sortCached(words, spare, (int) n, digit);
            }
        }
    }

    /** Sorts words that lie within {@code range}, with one thread for each of the {@code spans} that cover them. */
    void sort(long words, long spare, Split spans, KeyRange range) {
        if (isSorted(words, spans.size())) return;
        Digit digit = Digit.leading(range.min(), range.max(), payloadBits, DIGIT_BITS);
        long[][] next = new long[spans.count()][BUCKETS];
        spans.run((span, from, to) -> digit.count(at(words, from), to - from, wide, next[span]));
        toOffsets(next);
        spans.run((span, from, to) -> digit.scatter(at(words, from), spare, to - from, wide, next[span]));
        long[] ends = next[spans.count() - 1];
        AtomicInteger unclaimed = new AtomicInteger();
        spans.run((_, _, _) -> {
            RadixSorter sorter = new RadixSorter(wide, payloadBits);
            for (int bucket; (bucket = unclaimed.getAndIncrement()) < BUCKETS; ) {
                sorter.sortBucket(words, spare, bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
            }
        });
    }

    private void split(long words, long spare, long n, Digit digit) {
        if (low.length < BUCKETS) low = new long[BUCKETS];
        Arrays.fill(low, 0);
        digit.count(words, n, wide, low);
        toOffsets(low, BUCKETS);
        digit.scatter(words, spare, n, wide, low);
        // Sorting a bucket may reuse the offsets, so its end is searched for instead.
        for (long from = 0, to; from < n; from = to) {
            to = bucketEnd(spare, from, n, digit);
            sortBucket(words, spare, from, to);
        }
    }

    private long bucketEnd(long words, long from, long n, Digit digit) {
        int bucket = digit.of(Words.get(words, from, wide));
        long first = from + 1;
        for (long last = n; first < last; ) {
            long middle = (first + last) >>> 1;
            if (digit.of(Words.get(words, middle, wide)) == bucket) {
                first = middle + 1;
            } else {
                last = middle;
            }
        }
        return first;
    }

    private void sortBucket(long words, long scattered, long from, long to) {
        if (from == to) return;
        sort(at(scattered, from), at(words, from), to - from);
        Raw.copy(at(scattered, from), at(words, from), at(0, to - from));
    }

    /** Turns the bucket sizes of each span into the position of its first word in each bucket. */
    private static void toOffsets(long[][] sizes) {
        long offset = 0;
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            for (long[] ofSpan : sizes) {
                long size = ofSpan[bucket];
                ofSpan[bucket] = offset;
                offset += size;
            }
        }
    }

    private static void toOffsets(long[] sizes, int buckets) {
        long offset = 0;
        for (int bucket = 0; bucket < buckets; bucket++) {
            long size = sizes[bucket];
            sizes[bucket] = offset;
            offset += size;
        }
    }

    private void sortCached(long words, long spare, int n, Digit both) {
        int bits = (both.bits() + 1) / 2;
        int buckets = 1 << bits;
        if (low.length < buckets) low = new long[buckets];
        if (high.length < buckets) high = new long[buckets];
        Arrays.fill(low, 0, buckets, 0);
        Arrays.fill(high, 0, buckets, 0);
        both.countHalves(words, n, wide, bits, low, high);
        toOffsets(low, buckets);
        toOffsets(high, buckets);
        new Digit(both.base(), both.shift(), bits).scatter(words, spare, n, wide, low);
        new Digit(both.base(), both.shift() + bits, bits).scatter(spare, words, n, wide, high);
        if (both.shift() > payloadBits) sortTies(words, spare, n, both);
    }

    private static int log2(long n) {
        return Long.SIZE - Long.numberOfLeadingZeros(n - 1);
    }

    /** Sorts each run of words that share {@code digit} and are not yet in order. */
    private void sortTies(long words, long spare, int n, Digit digit) {
        for (int i = (int) firstDescent(words, 1, n); i < n; i = (int) firstDescent(words, i, n)) {
            int shared = digit.of(Words.get(words, i, wide));
            int from = i - 1;
            while (from > 0 && digit.of(Words.get(words, from - 1, wide)) == shared) from--;
            while (i < n && digit.of(Words.get(words, i, wide)) == shared) i++;
            sort(at(words, from), spare, i - from);
        }
    }

    private boolean isSorted(long words, long n) {
        return firstDescent(words, 1, n) == n;
    }

    private long firstDescent(long words, long from, long n) {
        long i = from;
        while (i < n && Words.get(words, i - 1, wide) <= Words.get(words, i, wide)) i++;
        return i;
    }

    /** Rewrites every earlier word for each insertion, which is cheaper than one mispredicted branch. */
    private void insertionSort(long words, int n) {
        boolean isWide = wide;
        for (int i = 1; i < n; i++) {
            long word = Words.get(words, i, isWide);
            long above = word;
            for (int j = i; j > 0; j--) {
                long below = Words.get(words, j - 1, isWide);
                Words.set(words, j, Math.max(below, Math.min(above, word)), isWide);
                above = below;
            }
            Words.set(words, 0, Math.min(above, word), isWide);
        }
    }

    private long at(long words, long i) {
        return words + (i << (wide ? 3 : 2));
    }
}
