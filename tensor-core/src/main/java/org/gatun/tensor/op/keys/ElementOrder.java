package org.gatun.tensor.op.keys;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;

/**
 * Compares elements of one tensor with elements of another of the same dtype, in NumPy's sort order. Elements are
 * addressed by their position in C order. It may be used from any thread while the pins are open.
 */
public sealed interface ElementOrder {
    /** Returns the comparison of {@code left}'s elements with {@code right}'s; the two may be the same tensor. */
    static ElementOrder between(Pins pins, Tensor left, Tensor right) {
        DType dtype = left.dtype();
        if (dtype == DType.STRING) {
            String[] strings = left.toStringArray();
            return new OfStrings(strings, left.equals(right) ? strings : right.toStringArray());
        }
        long first = pins.contiguous(left);
        long second = left.equals(right) ? first : pins.contiguous(right);
        return dtype.isComplex()
                ? new OfComplex(dtype == DType.COMPLEX128, first, second)
                : new OfKeys(KeyCodec.of(dtype, false), first, second);
    }

    /** Returns a negative number, zero or a positive number as left element {@code i} sorts before, with or after right element {@code j}. */
    int compare(long i, long j);

    /** Returns whether left element {@code i} is or holds a NaN, and so equals nothing. */
    boolean isNan(long i);

    /** Real numbers, by their keys. */
    record OfKeys(KeyCodec codec, long left, long right) implements ElementOrder {
        @Override
        public int compare(long i, long j) {
            return Long.compare(codec.keyAt(left, i), codec.keyAt(right, j));
        }

        @Override
        public boolean isNan(long i) {
            return codec.isFloating() && codec.keyAt(left, i) == codec.excessKey();
        }
    }

    /** Complex numbers, by real and then imaginary part; those with a NaN come last, by where the NaN is. */
    record OfComplex(boolean wide, long left, long right) implements ElementOrder {
        @Override
        public int compare(long i, long j) {
            int order = Integer.compare(nanRank(left, i), nanRank(right, j));
            if (order == 0) order = compareParts(part(left, 2 * i), part(right, 2 * j));
            return order != 0 ? order : compareParts(part(left, 2 * i + 1), part(right, 2 * j + 1));
        }

        @Override
        public boolean isNan(long i) {
            return nanRank(left, i) != 0;
        }

        private int nanRank(long elements, long i) {
            return (Double.isNaN(part(elements, 2 * i)) ? 2 : 0) + (Double.isNaN(part(elements, 2 * i + 1)) ? 1 : 0);
        }

        private double part(long parts, long i) {
            return wide ? Raw.getDouble(parts + 8 * i) : Raw.getFloat(parts + 4 * i);
        }

        private static int compareParts(double a, double b) {
            return a == b ? 0 : Double.compare(a, b);
        }
    }

    /** Strings, by code point. */
    record OfStrings(String[] left, String[] right) implements ElementOrder {

        @Override
        public int compare(long i, long j) {
            return compare(left[(int) i], right[(int) j]);
        }

        /** {@link String#compareTo} orders UTF-16 units, which puts U+10000 and above before U+E000. */
        public static int compare(String a, String b) {
            int common = Math.min(a.length(), b.length());
            for (int at = 0; at < common; ) {
                int codePoint = a.codePointAt(at);
                int order = Integer.compare(codePoint, b.codePointAt(at));
                if (order != 0) return order;
                at += Character.charCount(codePoint);
            }
            return Integer.compare(a.length(), b.length());
        }

        @Override
        public boolean isNan(long i) {
            return false;
        }
    }
}
