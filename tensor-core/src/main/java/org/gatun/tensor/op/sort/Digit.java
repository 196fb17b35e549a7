package org.gatun.tensor.op.sort;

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
    void count(long[] words, int from, int to, long[] sizes) {
        int mask = (1 << bits) - 1;
        int i = from;
        for (; i < to - 3; i += 4) {
            int a = (int) ((words[i] - base) >>> shift) & mask;
            int b = (int) ((words[i + 1] - base) >>> shift) & mask;
            int c = (int) ((words[i + 2] - base) >>> shift) & mask;
            int d = (int) ((words[i + 3] - base) >>> shift) & mask;
            sizes[a]++;
            sizes[b]++;
            sizes[c]++;
            sizes[d]++;
        }
        for (; i < to; i++) sizes[of(words[i])]++;
    }

    /** Moves each word to the position that {@code next} holds for its digit, and advances that. */
    void scatter(long[] words, int from, int to, long[] target, long[] next) {
        int mask = (1 << bits) - 1;
        int i = from;
        for (; i < to - 3; i += 4) {
            long a = words[i];
            long b = words[i + 1];
            long c = words[i + 2];
            long d = words[i + 3];
            int aAt = (int) next[(int) ((a - base) >>> shift) & mask]++;
            int bAt = (int) next[(int) ((b - base) >>> shift) & mask]++;
            int cAt = (int) next[(int) ((c - base) >>> shift) & mask]++;
            int dAt = (int) next[(int) ((d - base) >>> shift) & mask]++;
            target[aAt] = a;
            target[bAt] = b;
            target[cAt] = c;
            target[dAt] = d;
        }
        for (; i < to; i++) target[(int) next[of(words[i])]++] = words[i];
    }
}
