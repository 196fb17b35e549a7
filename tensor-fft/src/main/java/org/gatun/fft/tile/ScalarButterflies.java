package org.gatun.fft.tile;

import static org.gatun.tensor.memory.Raw.getDouble;
import static org.gatun.tensor.memory.Raw.setDouble;

/** The butterflies, one double at a time. {@link VectorButterflies} does the same arithmetic in the same order. */
final class ScalarButterflies {
    private ScalarButterflies() {}

    /** Runs a stage over runs of {@code run} bytes that share their twiddles, destroying the source. */
    static void apply(Stage stage, long from, long to, long plane, long run) {
        long gap = stage.groups * run;
        for (int group = 0; group < stage.groups; group++) {
            long in = from + group * run;
            long out = to + group * run * stage.radix;
            for (long at = 0; at < run; at += Double.BYTES) {
                switch (stage.radix) {
                    case 2 -> two(stage.twiddles, group, in + at, gap, out + at, run, plane);
                    case 4 -> four(stage.twiddles, group, in + at, gap, out + at, run, plane);
                    default -> odd(stage, group, in + at, gap, out + at, run, plane);
                }
            }
        }
    }

    private static void two(double[] twiddles, int group, long in, long gap, long out, long run, long plane) {
        double ar = getDouble(in);
        double ai = getDouble(in + plane);
        double br = getDouble(in + gap);
        double bi = getDouble(in + gap + plane);
        setDouble(out, ar + br);
        setDouble(out + plane, ai + bi);
        rotate(out + run, plane, ar - br, ai - bi, twiddles, group);
    }

    private static void four(double[] twiddles, int group, long in, long gap, long out, long run, long plane) {
        double ar = getDouble(in);
        double ai = getDouble(in + plane);
        double br = getDouble(in + gap);
        double bi = getDouble(in + gap + plane);
        double cr = getDouble(in + 2 * gap);
        double ci = getDouble(in + 2 * gap + plane);
        double dr = getDouble(in + 3 * gap);
        double di = getDouble(in + 3 * gap + plane);
        setDouble(out, (ar + cr) + (br + dr));
        setDouble(out + plane, (ai + ci) + (bi + di));
        rotate(out + run, plane, (ar - cr) + (bi - di), (ai - ci) - (br - dr), twiddles, group);
        rotate(out + 2 * run, plane, (ar + cr) - (br + dr), (ai + ci) - (bi + di), twiddles, 2 * group);
        rotate(out + 3 * run, plane, (ar - cr) - (bi - di), (ai - ci) + (br - dr), twiddles, 3 * group);
    }

    /** Inputs j and radix - j meet conjugate roots, so their sum and difference halve the multiplications. */
    private static void odd(Stage stage, int group, long in, long gap, long out, long run, long plane) {
        int radix = stage.radix;
        for (long part = 0; part <= plane; part += plane) {
            double total = getDouble(in + part);
            for (int j = 1; j <= radix / 2; j++) {
                double a = getDouble(in + part + j * gap);
                double b = getDouble(in + part + (radix - j) * gap);
                setDouble(in + part + j * gap, a + b);
                setDouble(in + part + (radix - j) * gap, a - b);
                total += a + b;
            }
            setDouble(out + part, total);
        }
        for (int k = 1; k <= radix / 2; k++) {
            double evenReal = getDouble(in);
            double evenImag = getDouble(in + plane);
            double oddReal = 0;
            double oddImag = 0;
            int power = 0;
            for (int j = 1; j <= radix / 2; j++) {
                power = power + k < radix ? power + k : power + k - radix;
                evenReal += getDouble(in + j * gap) * stage.rotations[2 * power];
                evenImag += getDouble(in + j * gap + plane) * stage.rotations[2 * power];
                oddReal += getDouble(in + (radix - j) * gap) * stage.rotations[2 * power + 1];
                oddImag += getDouble(in + (radix - j) * gap + plane) * stage.rotations[2 * power + 1];
            }
            int mirror = radix - k;
            rotate(out + k * run, plane, evenReal - oddImag, evenImag + oddReal, stage.twiddles, k * group);
            rotate(out + mirror * run, plane, evenReal + oddImag, evenImag - oddReal, stage.twiddles, mirror * group);
        }
    }

    private static void rotate(long out, long plane, double real, double imag, double[] twiddles, int power) {
        double cos = twiddles[2 * power];
        double sin = twiddles[2 * power + 1];
        setDouble(out, real * cos - imag * sin);
        setDouble(out + plane, real * sin + imag * cos);
    }
}
