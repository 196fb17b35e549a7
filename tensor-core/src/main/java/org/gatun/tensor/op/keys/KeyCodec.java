package org.gatun.tensor.op.keys;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.kernel.Tiles;

/**
 * Maps the bits of a real element to a signed integer key, such that keys are ordered as the elements are. Both zeros
 * share a key, and so do all NaNs. One formula serves every type; the components are its constants.
 *
 * @param byteSize the size of an element; keys have 64 bits if it is 8, and 32 otherwise
 * @param sign the bits that mark a negative float, and none for other types
 * @param magnitude the remaining bits
 * @param limit the largest magnitude that has a key of its own: infinity, or {@code false} for booleans
 * @param flip the bits to invert in every key, for unsigned types and for descending order
 * @param excessKey the key of all magnitudes above the limit: NaNs, or {@code true} in any spelling
 */
public record KeyCodec(int byteSize, long sign, long magnitude, long limit, long flip, long excessKey) {
    /** Returns whether elements of {@code dtype} have keys; complex numbers and strings do not. */
    public static boolean supports(DType dtype) {
        return dtype != DType.STRING && !dtype.isComplex();
    }

    /** Returns the codec for ascending order with NaN last, or for the exact reverse. */
    public static KeyCodec of(DType dtype, boolean descending) {
        int size = dtype.byteSize();
        long top = -1L << (8 * size - 1);
        long reverse = descending ? -1 : 0;
        long infinity = switch (dtype) {
            case FLOAT16 -> 0x7c00;
            case BFLOAT16 -> 0x7f80;
            case FLOAT32 -> Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
            case FLOAT64 -> Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
            default -> 0;
        };
        if (infinity != 0) return new KeyCodec(size, top, ~top, infinity, reverse, (infinity + 1) ^ reverse);
        if (dtype == DType.BOOL) return new KeyCodec(size, 0, 0xff, 0, reverse, 1 ^ reverse);
        long flip = (dtype.isUnsigned() ? top : 0) ^ reverse;
        return new KeyCodec(size, 0, -1, ~top, flip, ~top);
    }

    /** Returns this codec with NaN as the largest key whatever the direction. It cannot decode. */
    public KeyCodec withNanLargest() {
        return isFloating() ? new KeyCodec(byteSize, sign, magnitude, limit, flip, limit + 1) : this;
    }

    /** Returns whether keys have 64 bits. */
    public boolean isWide() {
        return byteSize == 8;
    }

    /** Returns the bytes of a key. */
    public int keySize() {
        return isWide() ? Long.BYTES : Integer.BYTES;
    }

    /** Returns whether the elements are floating-point numbers. */
    public boolean isFloating() {
        return sign != 0;
    }

    /** Returns a key that no element's key exceeds, so that a search for the largest can stop on meeting it. */
    public long ceiling() {
        return Math.max(excessKey, isFloating() ? limit : flip);
    }

    /** Returns the key of the element with the sign-extended {@code bits}. */
    public long key(long bits) {
        long size = bits & magnitude;
        long negative = (bits & sign) >> 63;
        return size > limit ? excessKey : ((size ^ negative) - negative) ^ flip;
    }

    /** Does what {@link #key(long)} does, in a loop. */
    Node key(Node bits) {
        if (magnitude == -1) return bits.xor(bits.bitsConstant(flip));
        Node size = bits.and(magnitude);
        Node negative = bits.shr(bits.constant(bits.kind.bits() - 1));
        Node signed = isFloating() ? size.xor(negative).sub(negative) : size;
        return bits.bitsConstant(limit)
                .lt(size)
                .select(bits.bitsConstant(excessKey), signed.xor(bits.bitsConstant(flip)));
    }

    /** Does what {@link #bits(long)} does, in a loop. */
    Node bits(Node key) {
        Node signed = key.xor(key.bitsConstant(flip));
        return isFloating() ? signed.lt(0).select(signed.neg().or(key.bitsConstant(sign)), signed) : signed;
    }

    /** Stands in for a record's {@code equals}, which takes tens of milliseconds to link. */
    boolean isSameAs(KeyCodec other) {
        return byteSize == other.byteSize && limit == other.limit && flip == other.flip && excessKey == other.excessKey;
    }

    /** Returns the key of element {@code i} of a native array. */
    public long keyAt(long elements, long i) {
        return key(Words.bits(elements, i, byteSize));
    }

    /** Returns the bits of an element that has {@code key}. */
    public long bits(long key) {
        long signed = key ^ flip;
        long negative = (signed & sign) >> 63;
        return ((signed ^ negative) - negative) | (negative & sign);
    }

    /** Reads the keys of {@code n} elements into a tile. */
    public void read(Tiles tiles, long elements, long[] keys, int n) {
        tiles.readBits(elements, byteSize, keys, n);
        encode(keys, keys, n);
    }

    /** Does what {@link #key} does, without a branch, so that the JIT can use vectors. */
    public void encode(long[] bits, long[] keys, int n) {
        if (magnitude == -1) {
            flipped(bits, keys, n, flip);
            return;
        }
        for (int i = 0; i < n; i++) {
            long size = bits[i] & magnitude;
            long negative = (bits[i] & sign) >> 63;
            long key = ((size ^ negative) - negative) ^ flip;
            keys[i] = key ^ ((key ^ excessKey) & ((limit - size) >> 63));
        }
    }

    private static void flipped(long[] bits, long[] keys, int n, long flip) {
        for (int i = 0; i < n; i++) keys[i] = bits[i] ^ flip;
    }

    /** Returns all ones if {@code a < b}, and otherwise 0, for where a branch would be wrong half the time. */
    public static long below(long a, long b) {
        long difference = a - b;
        return (difference ^ ((a ^ b) & (difference ^ a))) >> 63;
    }

    /** Returns how many of {@code n} sorted elements have a key below {@code key}. */
    public long countBelow(long sorted, long n, long key) {
        if (n == 0) return 0;
        long low = 0;
        for (long left = n; left > 1; left -= left >>> 1) {
            low += (left >>> 1) & below(keyAt(sorted, low + (left >>> 1)), key);
        }
        return keyAt(sorted, low) < key ? low + 1 : low;
    }
}
