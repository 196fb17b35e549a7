package org.gatun.fft.tile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How lengths break into the small factors that the butterflies handle. */
public final class Radices {
    /** A butterfly costs its radix per point; past this one a convolution is cheaper. */
    private static final int LARGEST = 127;

    private Radices() {}

    /** Returns whether {@code n} is a product of supported radices. */
    public static boolean cover(long n) {
        long product = 1;
        for (int radix : of(n)) {
            product *= radix;
        }
        return product == n;
    }

    /** Returns a divisor of a covered {@code n} near its square root. */
    public static long split(long n) {
        long first = 1;
        long second = 1;
        List<Integer> radices = of(n);
        radices.sort(Collections.reverseOrder());
        for (int radix : radices) {
            if (first <= second) {
                first *= radix;
            } else {
                second *= radix;
            }
        }
        return Math.min(first, second);
    }

    /** Returns the least length of at least {@code n} that is a power of two times 1, 3, 5 or 9. */
    public static long fastLength(long n) {
        long best = Long.MAX_VALUE;
        for (long odd : new long[] {1, 3, 5, 9}) {
            long length = odd;
            while (length < n) {
                length = Math.multiplyExact(length, 2);
            }
            best = Math.min(best, length);
        }
        return best;
    }

    /** Returns the supported factors of a positive {@code n}, fours first. */
    static List<Integer> of(long n) {
        List<Integer> radices = new ArrayList<>();
        long rest = n;
        for (; rest % 4 == 0; rest /= 4) {
            radices.add(4);
        }
        for (int radix = 2; radix <= LARGEST && rest > 1; radix++) {
            for (; rest % radix == 0; rest /= radix) {
                radices.add(radix);
            }
        }
        return radices;
    }
}
