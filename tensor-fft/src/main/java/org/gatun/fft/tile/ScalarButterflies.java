package org.gatun.fft.tile;

/**
 * The butterflies, one double at a time. {@link VectorButterflies} does the same arithmetic in the same order. The loops
 * avoid calls and branches, each of which the JIT's first code would stop to count.
 */
final class ScalarButterflies implements Butterflies {
    static final Butterflies INSTANCE = new ScalarButterflies();

    private ScalarButterflies() {}

    @Override
    public void apply(double[] tile, RadixStage stage, int from, int to, int plane, int run) {
        int gap = stage.groups * run;
        for (int group = 0; group < stage.groups; group++) {
            int in = from + group * run;
            int out = to + group * run * stage.radix;
            if (stage.radix == 4) {
                four(tile, stage.twiddles, group, in, gap, out, run, plane);
            } else if (stage.radix == 2) {
                two(tile, stage.twiddles, group, in, gap, out, run, plane);
            } else {
                odd(tile, stage, group, in, gap, out, run, plane);
            }
        }
    }

    private static void two(double[] tile, double[] twiddles, int group, int in, int gap, int out, int run, int plane) {
        double cos = twiddles[2 * group];
        double sin = twiddles[2 * group + 1];
        for (int a = in, to = out, end = in + run; a != end; a++, to++) {
            double ar = tile[a];
            double ai = tile[a + plane];
            double br = tile[a + gap];
            double bi = tile[a + gap + plane];
            tile[to] = ar + br;
            tile[to + plane] = ai + bi;
            tile[to + run] = (ar - br) * cos - (ai - bi) * sin;
            tile[to + run + plane] = (ar - br) * sin + (ai - bi) * cos;
        }
    }

    private static void four(
            double[] tile, double[] twiddles, int group, int in, int gap, int out, int run, int plane) {
        double cos1 = twiddles[2 * group];
        double sin1 = twiddles[2 * group + 1];
        double cos2 = twiddles[4 * group];
        double sin2 = twiddles[4 * group + 1];
        double cos3 = twiddles[6 * group];
        double sin3 = twiddles[6 * group + 1];
        for (int a = in, to = out, end = in + run; a != end; a++, to++) {
            double ar = tile[a];
            double ai = tile[a + plane];
            double br = tile[a + gap];
            double bi = tile[a + gap + plane];
            double cr = tile[a + 2 * gap];
            double ci = tile[a + 2 * gap + plane];
            double dr = tile[a + 3 * gap];
            double di = tile[a + 3 * gap + plane];
            tile[to] = (ar + cr) + (br + dr);
            tile[to + plane] = (ai + ci) + (bi + di);
            double real = (ar - cr) + (bi - di);
            double imag = (ai - ci) - (br - dr);
            tile[to + run] = real * cos1 - imag * sin1;
            tile[to + run + plane] = real * sin1 + imag * cos1;
            real = (ar + cr) - (br + dr);
            imag = (ai + ci) - (bi + di);
            tile[to + 2 * run] = real * cos2 - imag * sin2;
            tile[to + 2 * run + plane] = real * sin2 + imag * cos2;
            real = (ar - cr) - (bi - di);
            imag = (ai - ci) + (br - dr);
            tile[to + 3 * run] = real * cos3 - imag * sin3;
            tile[to + 3 * run + plane] = real * sin3 + imag * cos3;
        }
    }

    /** Inputs j and radix - j meet conjugate roots, so their sum and difference halve the multiplications. */
    private static void odd(double[] tile, RadixStage stage, int group, int in, int gap, int out, int run, int plane) {
        int radix = stage.radix;
        for (int part = 0; part <= plane; part += plane) {
            for (int j = 1; j <= radix / 2; j++) {
                int total = j == 1 ? in + part : out + part;
                fold(tile, in + part + j * gap, in + part + (radix - j) * gap, total, out + part, run);
            }
        }
        for (int k = 1; k <= radix / 2; k++) {
            oddPair(tile, stage, group, k, in, gap, out, run, plane);
        }
    }

    /** Replaces two inputs by their sum and difference, and writes the total so far plus that sum. */
    private static void fold(double[] tile, int low, int high, int total, int out, int run) {
        for (int at = 0; at < run; at++) {
            double a = tile[low + at];
            double b = tile[high + at];
            tile[low + at] = a + b;
            tile[high + at] = a - b;
            tile[out + at] = tile[total + at] + (a + b);
        }
    }

    /** Writes outputs k and radix - k from folded inputs. */
    private static void oddPair(
            double[] tile, RadixStage stage, int group, int k, int in, int gap, int out, int run, int plane) {
        int radix = stage.radix;
        int mirror = radix - k;
        double[] rotations = stage.rotations;
        double cos = stage.twiddles[2 * k * group];
        double sin = stage.twiddles[2 * k * group + 1];
        double mirrorCos = stage.twiddles[2 * mirror * group];
        double mirrorSin = stage.twiddles[2 * mirror * group + 1];
        for (int at = 0; at < run; at++) {
            double evenReal = tile[in + at];
            double evenImag = tile[in + at + plane];
            double oddReal = 0;
            double oddImag = 0;
            int power = 0;
            for (int low = in + at + gap, high = in + at + (radix - 1) * gap; low < high; low += gap, high -= gap) {
                power -= mirror;
                power += (power >> 31) & radix;
                evenReal += tile[low] * rotations[2 * power];
                evenImag += tile[low + plane] * rotations[2 * power];
                oddReal += tile[high] * rotations[2 * power + 1];
                oddImag += tile[high + plane] * rotations[2 * power + 1];
            }
            double real = evenReal - oddImag;
            double imag = evenImag + oddReal;
            tile[out + at + k * run] = real * cos - imag * sin;
            tile[out + at + k * run + plane] = real * sin + imag * cos;
            real = evenReal + oddImag;
            imag = evenImag - oddReal;
            tile[out + at + mirror * run] = real * mirrorCos - imag * mirrorSin;
            tile[out + at + mirror * run + plane] = real * mirrorSin + imag * mirrorCos;
        }
    }
}
