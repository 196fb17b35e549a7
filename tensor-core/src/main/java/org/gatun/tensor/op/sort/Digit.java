package org.gatun.tensor.op.sort;

import org.gatun.tensor.op.keys.Words;

/**
 * Some adjacent bits of a word, and the loops that distribute words by them. The loops load several words before
 * they store any: where loads may not overtake stores, as on many cloud machines, each word would otherwise wait for
 * the one before it.
 *
 * @param base what is subtracted from a word first
 * @param shift the number of bits below the digit
 * @param bits the width of the digit
 */
record Digit(long base, int shift, int bits) {
    /** Returns the top {@code maxBits} bits of the range of words, or fewer where they would reach the payload. */
    static Digit leading(long min, long max, int payloadBits, int maxBits) {
        long base = min >> payloadBits << payloadBits;
        int rangeBits = Long.SIZE - Long.numberOfLeadingZeros(max - base);
        int bits = Math.clamp(rangeBits - payloadBits, 1, maxBits);
        return new Digit(base, Math.max(payloadBits, rangeBits - bits), bits);
    }

    int of(long word) {
        return (int) ((word - base) >>> shift) & ((1 << bits) - 1);
    }

    /** Adds the number of words with each digit to {@code sizes}. */
    void count(long words, long n, boolean wide, long[] sizes) {
        long i = 0;
        for (; i < n - 3; i += 4) {
            int a = of(Words.get(words, i, wide));
            int b = of(Words.get(words, i + 1, wide));
            int c = of(Words.get(words, i + 2, wide));
            int d = of(Words.get(words, i + 3, wide));
            sizes[a]++;
            sizes[b]++;
            sizes[c]++;
            sizes[d]++;
        }
        for (; i < n; i++) {
            sizes[of(Words.get(words, i, wide))]++;
        }
    }

    /** Counts by the digit's {@code lowBits} and by its other bits in one pass. */
    void countHalves(long words, int n, boolean wide, int lowBits, long[] low, long[] high) {
        int mask = (1 << lowBits) - 1;
        int i = 0;
        for (; i < n - 1; i += 2) {
            int a = of(Words.get(words, i, wide));
            int b = of(Words.get(words, i + 1L, wide));
            low[a & mask]++;
            high[a >>> lowBits]++;
            low[b & mask]++;
            high[b >>> lowBits]++;
        }
        if (i < n) {
            int last = of(Words.get(words, i, wide));
            low[last & mask]++;
            high[last >>> lowBits]++;
        }
    }

    /** Moves each word to the position that {@code next} holds for its digit, and advances that. */
    void scatter(long from, long to, long n, boolean wide, long[] next) {
        long i = 0;
        for (; i < n - 3; i += 4) {
            long a = Words.get(from, i, wide);
            long b = Words.get(from, i + 1, wide);
            long c = Words.get(from, i + 2, wide);
            long d = Words.get(from, i + 3, wide);
            long aAt = next[of(a)]++;
            long bAt = next[of(b)]++;
            long cAt = next[of(c)]++;
            long dAt = next[of(d)]++;
            Words.set(to, aAt, a, wide);
            Words.set(to, bAt, b, wide);
            Words.set(to, cAt, c, wide);
            Words.set(to, dAt, d, wide);
        }
        for (; i < n; i++) {
            long word = Words.get(from, i, wide);
            Words.set(to, next[of(word)]++, word, wide);
        }
    }
}
