package org.gatun.fft.tile;

/** The butterflies, one double at a time. {@link VectorButterflies} does the same arithmetic in the same order. */
final class ScalarButterflies {
    private ScalarButterflies() {}

    /** Runs a stage over runs of {@code run} doubles that share their twiddles, destroying the source. */
    static void apply(double[] tile, RadixStage stage, int from, int to, int plane, int run) {
        int gap = stage.groups * run;
        for (int group = 0; group < stage.groups; group++) {
            int in = from + group * run;
            int out = to + group * run * stage.radix;
            for (int at = 0; at < run; at++) {
                switch (stage.radix) {
                    case 2 -> two(tile, stage.twiddles, group, in + at, gap, out + at, run, plane);
                    case 4 -> four(tile, stage.twiddles, group, in + at, gap, out + at, run, plane);
                    default -> odd(tile, stage, group, in + at, gap, out + at, run, plane);
                }
            }
        }
    }

    private static void two(double[] tile, double[] twiddles, int group, int in, int gap, int out, int run, int plane) {
        double ar = tile[in];
        double ai = tile[in + plane];
        double br = tile[in + gap];
        double bi = tile[in + gap + plane];
        tile[out] = ar + br;
        tile[out + plane] = ai + bi;
        rotate(tile, out + run, plane, ar - br, ai - bi, twiddles, group);
    }

    private static void four(
            double[] tile, double[] twiddles, int group, int in, int gap, int out, int run, int plane) {
        double ar = tile[in];
        double ai = tile[in + plane];
        double br = tile[in + gap];
        double bi = tile[in + gap + plane];
        double cr = tile[in + 2 * gap];
        double ci = tile[in + 2 * gap + plane];
        double dr = tile[in + 3 * gap];
        double di = tile[in + 3 * gap + plane];
        tile[out] = (ar + cr) + (br + dr);
        tile[out + plane] = (ai + ci) + (bi + di);
        rotate(tile, out + run, plane, (ar - cr) + (bi - di), (ai - ci) - (br - dr), twiddles, group);
        rotate(tile, out + 2 * run, plane, (ar + cr) - (br + dr), (ai + ci) - (bi + di), twiddles, 2 * group);
        rotate(tile, out + 3 * run, plane, (ar - cr) - (bi - di), (ai - ci) + (br - dr), twiddles, 3 * group);
    }

    /** Inputs j and radix - j meet conjugate roots, so their sum and difference halve the multiplications. */
    private static void odd(double[] tile, RadixStage stage, int group, int in, int gap, int out, int run, int plane) {
        int radix = stage.radix;
        for (int part = 0; part <= plane; part += plane) {
            double total = tile[in + part];
            for (int j = 1; j <= radix / 2; j++) {
                double a = tile[in + part + j * gap];
                double b = tile[in + part + (radix - j) * gap];
                tile[in + part + j * gap] = a + b;
                tile[in + part + (radix - j) * gap] = a - b;
                total += a + b;
            }
            tile[out + part] = total;
        }
        for (int k = 1; k <= radix / 2; k++) {
            double evenReal = tile[in];
            double evenImag = tile[in + plane];
            double oddReal = 0;
            double oddImag = 0;
            int power = 0;
            for (int j = 1; j <= radix / 2; j++) {
                power = power + k < radix ? power + k : power + k - radix;
                evenReal += tile[in + j * gap] * stage.rotations[2 * power];
                evenImag += tile[in + j * gap + plane] * stage.rotations[2 * power];
                oddReal += tile[in + (radix - j) * gap] * stage.rotations[2 * power + 1];
                oddImag += tile[in + (radix - j) * gap + plane] * stage.rotations[2 * power + 1];
            }
            int mirror = radix - k;
            rotate(tile, out + k * run, plane, evenReal - oddImag, evenImag + oddReal, stage.twiddles, k * group);
            rotate(
                    tile,
                    out + mirror * run,
                    plane,
                    evenReal + oddImag,
                    evenImag - oddReal,
                    stage.twiddles,
                    mirror * group);
        }
    }

    private static void rotate(
            double[] tile, int out, int plane, double real, double imag, double[] twiddles, int power) {
        double cos = twiddles[2 * power];
        double sin = twiddles[2 * power + 1];
        tile[out] = real * cos - imag * sin;
        tile[out + plane] = real * sin + imag * cos;
    }
}
