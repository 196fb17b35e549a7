package org.gatun.tensor.sorting;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.gatun.tensor.keys.KeyLoops;
import org.gatun.tensor.keys.Words;
import org.gatun.tensor.memory.Raw;
import org.gatun.tensor.threads.Spans;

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
    private final KeyLoops loops;
    private long[] offsets = {};

    /**
     * Creates a sorter for words whose low {@code payloadBits} already ascend wherever the other bits are equal, as an
     * index does. No pass is spent on them.
     */
    RadixSorter(KeyLoops loops, int payloadBits) {
        this.wide = loops.isWide();
        this.payloadBits = payloadBits;
        this.loops = loops;
    }

    /** Sorts {@code n} words on this thread, overwriting as many at {@code spare}. */
    void sort(long words, long spare, long n) {
        if (n <= SHORT) {
            insertionSort(words, (int) n);
        } else if (!isSorted(words, n)) {
            int log = Long.SIZE - Long.numberOfLeadingZeros(n - 1);
            int bits = n > CACHED ? Math.min(DIGIT_BITS, log - DIGIT_BITS) : 2 * Math.min(DIGIT_BITS, log);
            Digit digit = Digit.leading(loops.min(words, n), loops.max(words, n), payloadBits, bits);
            if (n > CACHED) {
                split(words, spare, n, digit);
            } else {
                sortByTwoDigits(words, spare, n, digit);
                if (digit.shift() > payloadBits) sortTies(words, spare, (int) n, digit);
            }
        }
    }

    /** Sorts {@code n} words with one thread for each of the {@code spans} that cover them. */
    void sort(long words, long spare, Spans spans) {
        if (spans.count() == 1) {
            sort(words, spare, spans.size());
            return;
        }
        if (isSorted(words, spans.size())) return;
        long[] extremes = new long[2 * spans.count()];
        spans.run((span, from, to) -> {
            extremes[2 * span] = loops.min(at(words, from), to - from);
            extremes[2 * span + 1] = loops.max(at(words, from), to - from);
        });
        Arrays.sort(extremes);
        Digit digit = Digit.leading(extremes[0], extremes[extremes.length - 1], payloadBits, DIGIT_BITS);
        long[][] next = new long[spans.count()][BUCKETS];
        spans.run((span, from, to) -> digit.count(at(words, from), to - from, wide, next[span]));
        toOffsets(next);
        spans.run((span, from, to) -> digit.scatter(at(words, from), spare, to - from, wide, next[span]));
        long[] ends = next[spans.count() - 1];
        AtomicInteger unclaimed = new AtomicInteger();
        spans.run((_, _, _) -> {
            RadixSorter sorter = new RadixSorter(loops, payloadBits);
            for (int bucket; (bucket = unclaimed.getAndIncrement()) < BUCKETS; ) {
                sorter.sortBucket(words, spare, bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
            }
        });
    }

    private void split(long words, long spare, long n, Digit digit) {
        if (offsets.length < BUCKETS) offsets = new long[BUCKETS];
        distribute(words, spare, n, digit);
        // Sorting a bucket may reuse the offsets, so its end is searched for instead.
        for (long from = 0, to; from < n; from = to) {
            to = bucketEnd(spare, from, n, digit);
            sortBucket(words, spare, from, to);
        }
    }

    private long bucketEnd(long words, long from, long n, Digit digit) {
        int bucket = digit.of(Words.get(words, from, wide));
        long low = from + 1;
        for (long high = n; low < high; ) {
            long middle = (low + high) >>> 1;
            if (digit.of(Words.get(words, middle, wide)) == bucket) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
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

    private void sortByTwoDigits(long words, long spare, long n, Digit both) {
        int bits = (both.bits() + 1) / 2;
        if (offsets.length < 1 << bits) offsets = new long[1 << bits];
        distribute(words, spare, n, new Digit(both.base(), both.shift(), bits));
        distribute(spare, words, n, new Digit(both.base(), both.shift() + bits, bits));
    }

    private void distribute(long from, long to, long n, Digit digit) {
        long[] next = offsets;
        int buckets = 1 << digit.bits();
        Arrays.fill(next, 0, buckets, 0);
        digit.count(from, n, wide, next);
        long offset = 0;
        for (int bucket = 0; bucket < buckets; bucket++) {
            long size = next[bucket];
            next[bucket] = offset;
            offset += size;
        }
        digit.scatter(from, to, n, wide, next);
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
