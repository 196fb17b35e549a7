package org.gatun.tensor.op.sort;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.op.keys.Words;

/**
 * The vector loops of {@link Quicksort}, for native arrays of signed words. Those in Java are too long for the JIT to inline, and must stay so: inside the recursion it would run out of room and make objects of their vectors.
 */
abstract sealed class SortLoops permits IntSortLoops, LongSortLoops, MachineSortLoops {
    /** For each step of the network that sorts up to 16 lanes, four bits: those in which a lane and its partner differ. */
    static final long PARTNERS = 0x124f_127_13_1L;

    static final int LEAF_VECTORS = 32;

    final boolean wide;

    /** The most words in a leaf. */
    final int leafSize;

    SortLoops(boolean wide, int leafSize) {
        this.wide = wide;
        this.leafSize = leafSize;
    }

    /**
     * Copies the words below {@code pivot} to {@code below} and the others to {@code rest}, and returns how many are
     * below. There must be a vector of words at least, and room for {@code n} at both targets, of which one may be the
     * source.
     */
    abstract long partition(long words, long n, long pivot, long below, long rest);

    /** Sorts {@code n} words into {@code leaf} with a bitonic network. It may write to the end of a vector. */
    abstract void sortLeaf(long words, int n, long leaf);

    /** Sorts adjacent rows that are each a leaf into {@code result}, by way of the room at {@code leaf}. */
    void sortLeaves(long words, int n, long rows, long result, long leaf) {
        long bytes = (long) n << (wide ? 3 : 2);
        for (long row = 0; row < rows; row++) {
            sortLeaf(words + row * bytes, n, leaf);
            Raw.copy(leaf, result + row * bytes, bytes);
        }
    }

    /** Returns the median of the medians of three times three evenly spaced words. */
    long ninther(long words, long n) {
        long step = n / 9;
        long first = step / 2;
        return median(
                medianAt(words, first, step),
                medianAt(words, first + 3 * step, step),
                medianAt(words, first + 6 * step, step));
    }

    private long medianAt(long words, long first, long step) {
        return median(
                Words.get(words, first, wide),
                Words.get(words, first + step, wide),
                Words.get(words, first + 2 * step, wide));
    }

    private static long median(long a, long b, long c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
