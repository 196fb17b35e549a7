package org.gatun.fft.tile;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector twin of {@link ScalarButterflies}. Rotations are written out in place: a vector passed to a helper that
 * the compiler declines to inline is boxed on the heap. The empty runs that warm a butterfly return before any
 * vector is made.
 */
final class VectorButterflies implements Butterflies {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LENGTH = SPECIES.length();

    private VectorButterflies() {}

    static Butterflies create() {
        return new VectorButterflies();
    }

    @Override
    public void apply(double[] tile, RadixStage stage, int from, int to, int plane, int run) {
        if (run % LENGTH != 0) {
            ScalarButterflies.INSTANCE.apply(tile, stage, from, to, plane, run);
            return;
        }
        int gap = stage.groups * run;
        for (int group = 0; group < stage.groups; group++) {
            int in = from + group * run;
            int out = to + group * run * stage.radix;
            switch (stage.radix) {
                case 2 -> two(tile, stage.twiddles, group, in, gap, out, run, plane);
                case 4 -> four(tile, stage.twiddles, group, in, gap, out, run, plane);
                default -> {
                    fold(tile, stage.radix, in, gap, out, run);
                    fold(tile, stage.radix, in + plane, gap, out + plane, run);
                    for (int k = 1; k <= stage.radix / 2; k++) {
                        oddPair(tile, stage, group, k, in, gap, out, run, plane);
                    }
                }
            }
        }
    }

    private static void two(double[] tile, double[] twiddles, int group, int in, int gap, int out, int run, int plane) {
        if (run == 0) {
            return;
        }
        DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[2 * group]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[2 * group + 1]);
        for (int at = 0; at < run; at += LENGTH) {
            DoubleVector ar = DoubleVector.fromArray(SPECIES, tile, in + at);
            DoubleVector ai = DoubleVector.fromArray(SPECIES, tile, in + at + plane);
            DoubleVector br = DoubleVector.fromArray(SPECIES, tile, in + at + gap);
            DoubleVector bi = DoubleVector.fromArray(SPECIES, tile, in + at + gap + plane);
            ar.add(br).intoArray(tile, out + at);
            ai.add(bi).intoArray(tile, out + at + plane);
            DoubleVector real = ar.sub(br);
            DoubleVector imag = ai.sub(bi);
            real.mul(cos).sub(imag.mul(sin)).intoArray(tile, out + at + run);
            real.mul(sin).add(imag.mul(cos)).intoArray(tile, out + at + run + plane);
        }
    }

    private static void four(
            double[] tile, double[] twiddles, int group, int in, int gap, int out, int run, int plane) {
        if (run == 0) {
            return;
        }
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, twiddles[2 * group]);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, twiddles[2 * group + 1]);
        DoubleVector cos2 = DoubleVector.broadcast(SPECIES, twiddles[4 * group]);
        DoubleVector sin2 = DoubleVector.broadcast(SPECIES, twiddles[4 * group + 1]);
        DoubleVector cos3 = DoubleVector.broadcast(SPECIES, twiddles[6 * group]);
        DoubleVector sin3 = DoubleVector.broadcast(SPECIES, twiddles[6 * group + 1]);
        for (int at = 0; at < run; at += LENGTH) {
            DoubleVector ar = DoubleVector.fromArray(SPECIES, tile, in + at);
            DoubleVector cr = DoubleVector.fromArray(SPECIES, tile, in + at + 2 * gap);
            DoubleVector evenSumReal = ar.add(cr);
            DoubleVector evenGapReal = ar.sub(cr);
            DoubleVector br = DoubleVector.fromArray(SPECIES, tile, in + at + gap);
            DoubleVector dr = DoubleVector.fromArray(SPECIES, tile, in + at + 3 * gap);
            DoubleVector oddSumReal = br.add(dr);
            DoubleVector oddGapReal = br.sub(dr);
            DoubleVector ai = DoubleVector.fromArray(SPECIES, tile, in + at + plane);
            DoubleVector ci = DoubleVector.fromArray(SPECIES, tile, in + at + plane + 2 * gap);
            DoubleVector evenSumImag = ai.add(ci);
            DoubleVector evenGapImag = ai.sub(ci);
            DoubleVector bi = DoubleVector.fromArray(SPECIES, tile, in + at + plane + gap);
            DoubleVector di = DoubleVector.fromArray(SPECIES, tile, in + at + plane + 3 * gap);
            DoubleVector oddSumImag = bi.add(di);
            DoubleVector oddGapImag = bi.sub(di);

            evenSumReal.add(oddSumReal).intoArray(tile, out + at);
            evenSumImag.add(oddSumImag).intoArray(tile, out + at + plane);
            DoubleVector real = evenSumReal.sub(oddSumReal);
            DoubleVector imag = evenSumImag.sub(oddSumImag);
            real.mul(cos2).sub(imag.mul(sin2)).intoArray(tile, out + at + 2 * run);
            real.mul(sin2).add(imag.mul(cos2)).intoArray(tile, out + at + 2 * run + plane);
            real = evenGapReal.add(oddGapImag);
            imag = evenGapImag.sub(oddGapReal);
            real.mul(cos1).sub(imag.mul(sin1)).intoArray(tile, out + at + run);
            real.mul(sin1).add(imag.mul(cos1)).intoArray(tile, out + at + run + plane);
            real = evenGapReal.sub(oddGapImag);
            imag = evenGapImag.add(oddGapReal);
            real.mul(cos3).sub(imag.mul(sin3)).intoArray(tile, out + at + 3 * run);
            real.mul(sin3).add(imag.mul(cos3)).intoArray(tile, out + at + 3 * run + plane);
        }
    }

    /** Replaces inputs j and radix - j of one plane by their sum and difference, and writes output 0. */
    private static void fold(double[] tile, int radix, int in, int gap, int out, int run) {
        for (int at = 0; at < run; at += LENGTH) {
            DoubleVector total = DoubleVector.fromArray(SPECIES, tile, in + at);
            for (int low = in + at + gap, high = in + at + (radix - 1) * gap; low < high; low += gap, high -= gap) {
                DoubleVector a = DoubleVector.fromArray(SPECIES, tile, low);
                DoubleVector b = DoubleVector.fromArray(SPECIES, tile, high);
                DoubleVector sum = a.add(b);
                sum.intoArray(tile, low);
                a.sub(b).intoArray(tile, high);
                total = total.lanewise(VectorOperators.ADD, sum);
            }
            total.intoArray(tile, out + at);
        }
    }

    /** Writes outputs k and radix - k from folded inputs. */
    private static void oddPair(
            double[] tile, RadixStage stage, int group, int k, int in, int gap, int out, int run, int plane) {
        if (run == 0) {
            return;
        }
        int radix = stage.radix;
        int mirror = radix - k;
        DoubleVector cos = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * k * group]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * k * group + 1]);
        DoubleVector mirrorCos = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * mirror * group]);
        DoubleVector mirrorSin = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * mirror * group + 1]);
        for (int at = 0; at < run; at += LENGTH) {
            DoubleVector evenReal = DoubleVector.fromArray(SPECIES, tile, in + at);
            DoubleVector evenImag = DoubleVector.fromArray(SPECIES, tile, in + at + plane);
            DoubleVector oddReal = DoubleVector.zero(SPECIES);
            DoubleVector oddImag = DoubleVector.zero(SPECIES);
            int power = 0;
            for (int low = in + at + gap, high = in + at + (radix - 1) * gap; low < high; low += gap, high -= gap) {
                power = power + k < radix ? power + k : power + k - radix;
                DoubleVector c = DoubleVector.broadcast(SPECIES, stage.rotations[2 * power]);
                DoubleVector s = DoubleVector.broadcast(SPECIES, stage.rotations[2 * power + 1]);
                evenReal = evenReal.lanewise(VectorOperators.ADD, c.mul(DoubleVector.fromArray(SPECIES, tile, low)));
                evenImag = evenImag.lanewise(
                        VectorOperators.ADD, c.mul(DoubleVector.fromArray(SPECIES, tile, low + plane)));
                oddReal = oddReal.lanewise(VectorOperators.ADD, s.mul(DoubleVector.fromArray(SPECIES, tile, high)));
                oddImag = oddImag.lanewise(
                        VectorOperators.ADD, s.mul(DoubleVector.fromArray(SPECIES, tile, high + plane)));
            }
            DoubleVector real = evenReal.sub(oddImag);
            DoubleVector imag = evenImag.add(oddReal);
            int target = out + at + k * run;
            real.mul(cos).sub(imag.mul(sin)).intoArray(tile, target);
            real.mul(sin).add(imag.mul(cos)).intoArray(tile, target + plane);
            real = evenReal.add(oddImag);
            imag = evenImag.sub(oddReal);
            target = out + at + mirror * run;
            real.mul(mirrorCos).sub(imag.mul(mirrorSin)).intoArray(tile, target);
            real.mul(mirrorSin).add(imag.mul(mirrorCos)).intoArray(tile, target + plane);
        }
    }
}
