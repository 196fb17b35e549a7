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
    private static final int CACHED = 1 << 17;

    private final boolean wide;
    private final int payloadBits;
    private final KeyLoops loops;
    private int[] counts = {};
    private long[] offsets = {};

    /**
     * Creates a sorter for words whose low {@code payloadBits} already ascend wherever the other bits are equal, as an
     * index does. No pass is spent on them.
     */
    RadixSorter(boolean wide, int payloadBits) {
        this.wide = wide;
        this.payloadBits = payloadBits;
        this.loops = KeyLoops.of(wide);
    }

    /** Sorts {@code n} words on this thread, overwriting as many at {@code spare}. */
    void sort(long words, long spare, long n) {
        if (n <= SHORT) {
            insertionSort(words, (int) n);
        } else if (!isSorted(words, n)) {
            int bits = n > CACHED ? DIGIT_BITS : 2 * Math.min(DIGIT_BITS, Long.SIZE - Long.numberOfLeadingZeros(n - 1));
            Digit digit = Digit.leading(loops.min(words, n), loops.max(words, n), payloadBits, bits);
            if (n > CACHED) {
                split(words, spare, n, digit);
            } else {
                sortByTwoDigits(words, spare, (int) n, digit);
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
        spans.run((span, from, to) -> count(at(words, from), to - from, digit, next[span]));
        toOffsets(next);
        spans.run((span, from, to) -> scatter(at(words, from), spare, to - from, digit, next[span]));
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
        if (offsets.length == 0) offsets = new long[BUCKETS];
        Arrays.fill(offsets, 0);
        count(words, n, digit, offsets);
        toOffsets(offsets);
        scatter(words, spare, n, digit, offsets);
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

    private void count(long words, long n, Digit digit, long[] sizes) {
        for (long i = 0; i < n; i++) {
            sizes[digit.of(Words.get(words, i, wide))]++;
        }
    }

    /** Turns the bucket sizes of each span into the position of its first word in each bucket. */
    private static void toOffsets(long[]... sizes) {
        long offset = 0;
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            for (long[] ofSpan : sizes) {
                long size = ofSpan[bucket];
                ofSpan[bucket] = offset;
                offset += size;
            }
        }
    }

    private void scatter(long from, long to, long n, Digit digit, long[] next) {
        for (long i = 0; i < n; i++) {
            long word = Words.get(from, i, wide);
            Words.set(to, next[digit.of(word)]++, word, wide);
        }
    }

    private void sortByTwoDigits(long words, long spare, int n, Digit both) {
        int bits = (both.bits() + 1) / 2;
        int size = 1 << bits;
        if (counts.length < 2 * size) counts = new int[2 * size];
        int[] next = counts;
        Arrays.fill(next, 0, 2 * size, 0);
        for (int i = 0; i < n; i++) {
            int digits = both.of(Words.get(words, i, wide));
            next[digits & (size - 1)]++;
            next[size + (digits >>> bits)]++;
        }
        for (int bucket = 0, low = 0, high = 0; bucket < size; bucket++) {
            int lowSize = next[bucket];
            int highSize = next[size + bucket];
            next[bucket] = low;
            next[size + bucket] = high;
            low += lowSize;
            high += highSize;
        }
        scatter(words, spare, n, both.base(), both.shift(), size - 1, 0);
        scatter(spare, words, n, both.base(), both.shift() + bits, size - 1, size);
    }

    private void scatter(long from, long to, int n, long base, int shift, int mask, int table) {
        int[] next = counts;
        for (int i = 0; i < n; i++) {
            long word = Words.get(from, i, wide);
            Words.set(to, next[table + ((int) ((word - base) >>> shift) & mask)]++, word, wide);
        }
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

    private void insertionSort(long words, int n) {
        for (int i = 1; i < n; i++) {
            long word = Words.get(words, i, wide);
            int j = i;
            for (long before; j > 0 && (before = Words.get(words, j - 1, wide)) > word; j--) {
                Words.set(words, j, before, wide);
            }
            Words.set(words, j, word, wide);
        }
    }

    private long at(long words, long i) {
        return words + (i << (wide ? 3 : 2));
    }
}
