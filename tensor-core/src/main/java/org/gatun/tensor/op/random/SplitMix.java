package org.gatun.tensor.op.random;

import org.gatun.tensor.compile.ir.Node;

/**
 * SplitMix64 (Steele, Lea and Flood, 2014) as a function of a counter: word {@code i} of a stream is a mix of
 * {@code origin + (i + 1) * GAMMA}. Users rely on every value derived from here staying the same in later releases.
 *
 * @param origin the state before the first word
 */
public record SplitMix(long origin) {
    static final long GAMMA = 0x9e3779b97f4a7c15L;
    private static final long FIRST_FACTOR = 0xbf58476d1ce4e5b9L;
    private static final long SECOND_FACTOR = 0x94d049bb133111ebL;

    /** Returns the stream of {@code seed} from word {@code counter} on. */
    public static SplitMix of(long seed, long counter) {
        // Mixing the seed first keeps the streams of related seeds from being shifted copies of each other.
        return new SplitMix(mix(seed + GAMMA) + counter * GAMMA);
    }

    /** Returns word {@code index}. */
    public long at(long index) {
        return mix(state(index));
    }

    /** Returns what is mixed to give word {@code index}; that of the next word is {@link #GAMMA} more. */
    long state(long index) {
        return origin + (index + 1) * GAMMA;
    }

    static long mix(long state) {
        long z = (state ^ (state >>> 30)) * FIRST_FACTOR;
        z = (z ^ (z >>> 27)) * SECOND_FACTOR;
        return z ^ (z >>> 31);
    }

    static Node mix(Node state) {
        Node z = state.xor(state.ushr(30)).mul(state.bitsConstant(FIRST_FACTOR));
        z = z.xor(z.ushr(27)).mul(state.bitsConstant(SECOND_FACTOR));
        return z.xor(z.ushr(31));
    }

    /** Returns a word to try when {@code word} is rejected, so that each element takes one word of the stream. */
    static long retry(long word) {
        return mix(word + GAMMA);
    }

    /** Returns the top 53 bits as a fraction in {@code [0, 1)}. */
    public static double fraction(long word) {
        return (word >>> 11) * 0x1p-53;
    }

    /** Returns an unbiased integer below the unsigned {@code bound}, by Lemire's multiplication. */
    public static long below(long word, long bound) {
        long accepted = Long.compareUnsigned(word * bound, bound) < 0 ? unbiased(word, bound) : word;
        return Math.unsignedMultiplyHigh(accepted, bound);
    }

    private static long unbiased(long word, long bound) {
        long threshold = Long.remainderUnsigned(-bound, bound);
        long candidate = word;
        for (long state = word; Long.compareUnsigned(candidate * bound, threshold) < 0; ) {
            state += GAMMA;
            candidate = mix(state);
        }
        return candidate;
    }
}
