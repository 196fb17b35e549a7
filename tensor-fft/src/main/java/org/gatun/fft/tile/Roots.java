package org.gatun.fft.tile;

/**
 * The powers of {@code exp(-2 pi i / n)}. Each is the product of two table entries, so the tables grow with the square
 * root of {@code n} and the error stays within a few units in the last place.
 */
public final class Roots {
    private static final Cache<Roots> RECENT = new Cache<>();

    private final int shift;
    private final int mask;
    private final double[] fine;
    private final double[] coarse;

    private Roots(long n) {
        shift = (Long.SIZE - Long.numberOfLeadingZeros(n)) / 2;
        mask = (1 << shift) - 1;
        fine = table(n, 1, mask + 1);
        coarse = table(n, mask + 1, Math.toIntExact((n >> shift) + 1));
    }

    /** Returns the roots of order {@code n}. */
    public static Roots of(long n) {
        Roots known = RECENT.get(n);
        return known != null ? known : RECENT.put(n, new Roots(n));
    }

    /** Returns the real part of power {@code k}, which lies in {@code [0, n]}. */
    public double real(long k) {
        int f = 2 * ((int) k & mask);
        int c = 2 * (int) (k >> shift);
        return fine[f] * coarse[c] - fine[f + 1] * coarse[c + 1];
    }

    /** Returns the imaginary part of power {@code k}, which lies in {@code [0, n]}. */
    public double imag(long k) {
        int f = 2 * ((int) k & mask);
        int c = 2 * (int) (k >> shift);
        return fine[f] * coarse[c + 1] + fine[f + 1] * coarse[c];
    }

    /** Lists {@code count} powers from {@code first} on, {@code step} apart, real and imaginary parts in turn. */
    void list(double[] parts, long first, long step, int count) {
        long power = first;
        for (int i = 0; i < count; i++, power += step) {
            int f = 2 * ((int) power & mask);
            int c = 2 * (int) (power >> shift);
            parts[2 * i] = fine[f] * coarse[c] - fine[f + 1] * coarse[c + 1];
            parts[2 * i + 1] = fine[f] * coarse[c + 1] + fine[f + 1] * coarse[c];
        }
    }

    /** Returns powers 0, {@code step}, {@code 2 * step} and so on, real and imaginary parts in turn. */
    static double[] table(long n, long step, int count) {
        double[] table = new double[2 * count];
        for (int i = 0; i < count; i++) {
            // Taking whole quarter turns off in integers keeps the angle small and the roots on the axes exact.
            long quarters = (8L * i * step + n) / (2 * n);
            double angle = Math.PI / 2 * (4L * i * step - quarters * n) / n;
            double cos = StrictMath.cos(angle);
            double sin = StrictMath.sin(angle);
            boolean odd = (quarters & 1) != 0;
            double sign = (quarters & 2) == 0 ? 1 : -1;
            table[2 * i] = sign * (odd ? -sin : cos);
            table[2 * i + 1] = -sign * (odd ? cos : sin);
        }
        return table;
    }
}
