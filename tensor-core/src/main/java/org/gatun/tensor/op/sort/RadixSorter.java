package org.gatun.tensor.op.sort;

import java.util.concurrent.atomic.AtomicInteger;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyRange;

/**
 * Sorts native arrays of signed 32-bit or 64-bit words. An array too large for the cache is split by the leading bits
 * of its range until the parts suit an {@link ArraySorter}. A split distributes a block at a time in Java arrays, and
 * copies out each bucket's share.
 *
 * <p>An instance belongs to one thread. The arrays must be private to the caller, because a word that changed between
 * counting and scattering would be written out of bounds.
 */
final class RadixSorter {
    /** The fewest words that are worth a thread. */
    static final int GRAIN = 1 << 14;

    private static final int BUCKETS = ArraySorter.BUCKETS;
    private static final int BLOCK = Tiles.LARGE / 2;

    private final int width;
    private final int payloadBits;
    private final Tiles tiles = Tiles.ofThisThread();
    private final ArraySorter cached;

    /** Creates a sorter for words with a payload as in {@link ArraySorter}. */
    RadixSorter(boolean wide, int payloadBits) {
        this.width = wide ? Long.BYTES : Integer.BYTES;
        this.payloadBits = payloadBits;
        this.cached = new ArraySorter(tiles, payloadBits);
    }

    /** Sorts {@code n} words on this thread, overwriting as many at {@code spare}. */
    void sort(long words, long spare, long n) {
        sortInto(words, words, spare, n);
    }

    /** Sorts words that lie within {@code range}, with one thread for each of the {@code spans} that cover them. */
    void sort(long words, long spare, Split spans, KeyRange range) {
        if (spans.count() == 1 && spans.size() <= ArraySorter.MOST) {
            cached.sort(words, words, width, (int) spans.size());
        } else if (!isSorted(words, spans.size())) {
            split(words, words, spare, spans, range);
        }
    }

    /** Leaves the result at {@code target}, which is one of the other two addresses. */
    private void sortInto(long words, long target, long spare, long n) {
        if (n <= ArraySorter.MOST) {
            cached.sort(words, target, width, (int) n);
        } else if (!isSorted(words, n)) {
            KeyCodec plain = KeyCodec.of(width == Long.BYTES ? DType.INT64 : DType.INT32, false);
            Split whole = new Split(n, 1);
            split(words, target, spare, whole, KeyRange.encode(plain, words, 0, whole));
        } else if (target != words) {
            Raw.copy(words, target, n * width);
        }
    }

    private void split(long words, long target, long spare, Split spans, KeyRange range) {
        Digit digit = Digit.leading(range.min(), range.max(), payloadBits, ArraySorter.DIGIT_BITS);
        long[][] next = new long[spans.count()][BUCKETS];
        spans.run(new Pass(this, words, 0, digit, next));
        toOffsets(next);
        spans.run(new Pass(this, words, spare, digit, next));
        long[] ends = next[spans.count() - 1];
        AtomicInteger unclaimed = new AtomicInteger();
        spans.run(new Split.Task() {
            @Override
            public void run(int span, long ignoredFrom, long ignoredTo) {
                RadixSorter sorter = forThisThread();
                for (int bucket; (bucket = unclaimed.getAndIncrement()) < BUCKETS; ) {
                    long from = bucket == 0 ? 0 : ends[bucket - 1];
                    long at = from * width;
                    if (ends[bucket] > from) sorter.sortInto(spare + at, target + at, words + at, ends[bucket] - from);
                }
            }
        });
    }

    private RadixSorter forThisThread() {
        return new RadixSorter(width == Long.BYTES, payloadBits);
    }

    /** Scatters each span's words to the target, or only counts them if that is address 0. */
    private record Pass(RadixSorter owner, long words, long target, Digit digit, long[][] next) implements Split.Task {
        @Override
        public void run(int span, long from, long to) {
            RadixSorter sorter = owner.forThisThread();
            long first = words + from * sorter.width;
            if (target == 0) {
                sorter.count(first, to - from, digit, next[span]);
            } else {
                sorter.scatter(first, to - from, target, digit, next[span]);
            }
        }
    }

    private void count(long words, long n, Digit digit, long[] sizes) {
        long[] tile = tiles.longs(0);
        for (long at = 0; at < n; at += Tiles.LENGTH) {
            tiles.readBits(words + at * width, width, tile, Tiles.count(at, n));
            digit.count(tile, 0, Tiles.count(at, n), sizes);
        }
    }

    private void scatter(long words, long n, long target, Digit digit, long[] next) {
        long[] block = tiles.large(0, BLOCK);
        long[] ordered = tiles.large(1, BLOCK);
        for (long at = 0; at < n; at += BLOCK) {
            int count = (int) Math.min(BLOCK, n - at);
            tiles.load(words + at * width, width, block, count);
            long[] ends = cached.distribute(digit, block, ordered, 0, count);
            for (int bucket = 0, from = 0; from < count; from = (int) ends[bucket++]) {
                tiles.store(ordered, from, (int) ends[bucket] - from, target + next[bucket] * width, width);
                next[bucket] += ends[bucket] - from;
            }
        }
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

    private boolean isSorted(long words, long n) {
        long[] tile = tiles.longs(0);
        for (long at = 0; at < n - 1; at += Tiles.LENGTH - 1) {
            int count = Tiles.count(at, n);
            tiles.readBits(words + at * width, width, tile, count);
            if (ArraySorter.firstDescent(tile, 1, count) < count) return false;
        }
        return true;
    }
}
