package org.gatun.tensor.sorting;

/**
 * The leading bits in which the words of an array differ.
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
        return (int) ((word - base) >>> shift);
    }
}
