package org.gatun.tensor.op.sort;

/**
 * The vector loops of {@link Quicksort}, for native arrays of signed words. Both are too long for the JIT to
 * inline, and must stay so: inside the recursion it would run out of room and make objects of their vectors.
 */
abstract sealed class SortLoops permits IntSortLoops, LongSortLoops {
    /** For each step of the network that sorts up to 16 lanes, four bits: those in which a lane and its partner differ. */
    static final long PARTNERS = 0x124f_127_13_1L;

    final boolean wide;
    final int lanes;

    SortLoops(boolean wide, int lanes) {
        this.wide = wide;
        this.lanes = lanes;
    }

    /**
     * Copies the words below {@code pivot} to {@code below} and the others to {@code rest}, and returns how many are
     * below. There must be a vector of words at least, and room for {@code n} at both targets, of which one may be the
     * source.
     */
    abstract long partition(long words, long n, long pivot, long below, long rest);

    /** Sorts {@code n} words into {@code leaf} with a bitonic network, filling its last vector with the largest word. */
    abstract void sortLeaf(long words, int n, long leaf);
}
