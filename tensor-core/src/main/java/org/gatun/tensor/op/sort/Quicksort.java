package org.gatun.tensor.op.sort;

import java.util.function.IntConsumer;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.memory.Chunk;
import org.gatun.tensor.op.keys.Words;

/**
 * Sorts signed words by partitioning them a vector at a time, down to leaves that a bitonic network sorts.
 *
 * <p>A partition sends the lower words to their place in the result and the others to a spare array, so that both sides
 * grow upwards and take whole vectors. A range thus always owns as many words of the result as of the spare array, and
 * lies at the start of one of the two.
 */
record Quicksort(SortLoops loops) {

    /** The fewest words for which the pivot is the median of a whole leaf of samples. */
    private static final int WELL_SAMPLED = 1 << 13;

    /** Sorts {@code n} words on up to so many threads, overwriting as many at {@code spare}. */
    void sort(long words, long spare, long n, int threads) {
        sort(words, words, spare, n, threads, 2 * IndexSorter.bitsFor(n));
    }

    /** Sorts into {@code result}, and leaves what remains after {@code splits} partitions to the radix sort. */
    void sort(long words, long result, long spare, long n, int threads, int splits) {
        Chunk leaf = Chunk.take(bytes(loops.leafSize), false);
        try {
            if (threads == 1 || n < RadixSorter.GRAIN || splits == 0) {
                sortAlone(words, result, spare, n, splits, leaf.address());
                return;
            }
            int lowerThreads = threads / 2;
            long pivot = sample(words, n, loops.leafSize * lowerThreads / threads, leaf.address());
            long below = loops.partition(words, n, pivot, result, spare);
            if (below == 0) {
                long settled = settle(result, spare, n, pivot);
                sort(spare, result + bytes(settled), spare, n - settled, threads, splits - 1);
                return;
            }
            Split.each(2, new IntConsumer() {
                @Override
                public void accept(int side) {
                    if (side == 0) {
                        sort(result, result, spare + bytes(n - below), below, lowerThreads, splits - 1);
                    } else {
                        sort(spare, result + bytes(below), spare, n - below, threads - lowerThreads, splits - 1);
                    }
                }
            });
        } finally {
            leaf.release();
        }
    }

    /** Sorts adjacent rows, each of at most a leaf of words, into another array. */
    void sortLeaves(long words, int n, long rows, long result) {
        Chunk leaf = Chunk.take(bytes(loops.leafSize), false);
        try {
            loops.sortLeaves(words, n, rows, result, leaf.address());
        } finally {
            leaf.release();
        }
    }

    private void sortAlone(long words, long result, long spare, long n, int splits, long leaf) {
        if (n <= loops.leafSize) {
            loops.sortLeaves(words, (int) n, 1, result, leaf);
        } else if (splits == 0) {
            Raw.copy(words, result, bytes(n));
            new RadixSorter(loops.wide, 0).sort(result, spare, n);
        } else {
            long pivot = n < WELL_SAMPLED ? loops.ninther(words, n) : sample(words, n, loops.leafSize / 2, leaf);
            long below = loops.partition(words, n, pivot, result, spare);
            if (below == 0) {
                below = settle(result, spare, n, pivot);
            } else {
                sortAlone(result, result, spare + bytes(n - below), below, splits - 1, leaf);
            }
            sortAlone(spare, result + bytes(below), spare, n - below, splits - 1, leaf);
        }
    }

    /** Moves the words that equal the least one from the spare array to the result, and returns their number. */
    private long settle(long result, long spare, long n, long least) {
        if (least < (loops.wide ? Long.MAX_VALUE : Integer.MAX_VALUE)) {
            return loops.partition(spare, n, least + 1, result, spare);
        }
        Raw.copy(spare, result, bytes(n));
        return n;
    }

    /** Returns the word of the given rank among a leaf of evenly spaced ones. */
    private long sample(long words, long n, int rank, long leaf) {
        long step = n / loops.leafSize;
        for (int i = 0; i < loops.leafSize; i++) {
            Words.set(leaf, i, Words.get(words, i * step + step / 2, loops.wide), loops.wide);
        }
        loops.sortLeaf(leaf, loops.leafSize, leaf);
        return Words.get(leaf, rank, loops.wide);
    }

    private long bytes(long words) {
        return words << (loops.wide ? 3 : 2);
    }
}
