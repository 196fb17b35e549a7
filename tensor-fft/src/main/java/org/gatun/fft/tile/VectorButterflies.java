package org.gatun.fft.tile;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gatun.tensor.memory.Raw;

/**
 * The vector twin of {@link ScalarButterflies}. Rotations are written out in place: a vector passed to a helper that
 * the compiler declines to inline is boxed on the heap.
 */
final class VectorButterflies {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int BYTES = SPECIES.vectorByteSize();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private VectorButterflies() {}

    /** Returns whether a run of this many bytes is a whole number of vectors. */
    static boolean fills(long run) {
        return run % BYTES == 0;
    }

    static void apply(Stage stage, long from, long to, long plane, long run) {
        long gap = stage.groups * run;
        for (int group = 0; group < stage.groups; group++) {
            long in = from + group * run;
            long out = to + group * run * stage.radix;
            switch (stage.radix) {
                case 2 -> two(stage.twiddles, group, in, gap, out, run, plane);
                case 4 -> four(stage.twiddles, group, in, gap, out, run, plane);
                default -> {
                    fold(stage.radix, in, gap, out, run);
                    fold(stage.radix, in + plane, gap, out + plane, run);
                    for (int k = 1; k <= stage.radix / 2; k++) {
                        oddPair(stage, group, k, in, gap, out, run, plane);
                    }
                }
            }
        }
    }

    private static void two(double[] twiddles, int group, long in, long gap, long out, long run, long plane) {
        DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[2 * group]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[2 * group + 1]);
        for (long at = 0; at < run; at += BYTES) {
            DoubleVector ar = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at, ORDER);
            DoubleVector ai = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + plane, ORDER);
            DoubleVector br = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + gap, ORDER);
            DoubleVector bi = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + gap + plane, ORDER);
            ar.add(br).intoMemorySegment(Raw.ALL, out + at, ORDER);
            ai.add(bi).intoMemorySegment(Raw.ALL, out + at + plane, ORDER);
            DoubleVector real = ar.sub(br);
            DoubleVector imag = ai.sub(bi);
            real.mul(cos).sub(imag.mul(sin)).intoMemorySegment(Raw.ALL, out + at + run, ORDER);
            real.mul(sin).add(imag.mul(cos)).intoMemorySegment(Raw.ALL, out + at + run + plane, ORDER);
        }
    }

    private static void four(double[] twiddles, int group, long in, long gap, long out, long run, long plane) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, twiddles[2 * group]);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, twiddles[2 * group + 1]);
        DoubleVector cos2 = DoubleVector.broadcast(SPECIES, twiddles[4 * group]);
        DoubleVector sin2 = DoubleVector.broadcast(SPECIES, twiddles[4 * group + 1]);
        DoubleVector cos3 = DoubleVector.broadcast(SPECIES, twiddles[6 * group]);
        DoubleVector sin3 = DoubleVector.broadcast(SPECIES, twiddles[6 * group + 1]);
        for (long at = 0; at < run; at += BYTES) {
            DoubleVector ar = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at, ORDER);
            DoubleVector cr = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + 2 * gap, ORDER);
            DoubleVector evenSumReal = ar.add(cr);
            DoubleVector evenGapReal = ar.sub(cr);
            DoubleVector br = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + gap, ORDER);
            DoubleVector dr = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + 3 * gap, ORDER);
            DoubleVector oddSumReal = br.add(dr);
            DoubleVector oddGapReal = br.sub(dr);
            DoubleVector ai = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + plane, ORDER);
            DoubleVector ci = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + plane + 2 * gap, ORDER);
            DoubleVector evenSumImag = ai.add(ci);
            DoubleVector evenGapImag = ai.sub(ci);
            DoubleVector bi = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + plane + gap, ORDER);
            DoubleVector di = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + plane + 3 * gap, ORDER);
            DoubleVector oddSumImag = bi.add(di);
            DoubleVector oddGapImag = bi.sub(di);

            evenSumReal.add(oddSumReal).intoMemorySegment(Raw.ALL, out + at, ORDER);
            evenSumImag.add(oddSumImag).intoMemorySegment(Raw.ALL, out + at + plane, ORDER);
            DoubleVector real = evenSumReal.sub(oddSumReal);
            DoubleVector imag = evenSumImag.sub(oddSumImag);
            real.mul(cos2).sub(imag.mul(sin2)).intoMemorySegment(Raw.ALL, out + at + 2 * run, ORDER);
            real.mul(sin2).add(imag.mul(cos2)).intoMemorySegment(Raw.ALL, out + at + 2 * run + plane, ORDER);
            real = evenGapReal.add(oddGapImag);
            imag = evenGapImag.sub(oddGapReal);
            real.mul(cos1).sub(imag.mul(sin1)).intoMemorySegment(Raw.ALL, out + at + run, ORDER);
            real.mul(sin1).add(imag.mul(cos1)).intoMemorySegment(Raw.ALL, out + at + run + plane, ORDER);
            real = evenGapReal.sub(oddGapImag);
            imag = evenGapImag.add(oddGapReal);
            real.mul(cos3).sub(imag.mul(sin3)).intoMemorySegment(Raw.ALL, out + at + 3 * run, ORDER);
            real.mul(sin3).add(imag.mul(cos3)).intoMemorySegment(Raw.ALL, out + at + 3 * run + plane, ORDER);
        }
    }

    /** Replaces inputs j and radix - j of one plane by their sum and difference, and writes output 0. */
    private static void fold(int radix, long in, long gap, long out, long run) {
        for (long at = 0; at < run; at += BYTES) {
            DoubleVector total = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at, ORDER);
            for (long low = in + at + gap, high = in + at + (radix - 1) * gap; low < high; low += gap, high -= gap) {
                DoubleVector a = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, low, ORDER);
                DoubleVector b = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, high, ORDER);
                DoubleVector sum = a.add(b);
                sum.intoMemorySegment(Raw.ALL, low, ORDER);
                a.sub(b).intoMemorySegment(Raw.ALL, high, ORDER);
                total = total.add(sum);
            }
            total.intoMemorySegment(Raw.ALL, out + at, ORDER);
        }
    }

    /** Writes outputs k and radix - k from folded inputs. */
    private static void oddPair(Stage stage, int group, int k, long in, long gap, long out, long run, long plane) {
        int radix = stage.radix;
        int mirror = radix - k;
        DoubleVector cos = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * k * group]);
        DoubleVector sin = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * k * group + 1]);
        DoubleVector mirrorCos = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * mirror * group]);
        DoubleVector mirrorSin = DoubleVector.broadcast(SPECIES, stage.twiddles[2 * mirror * group + 1]);
        for (long at = 0; at < run; at += BYTES) {
            DoubleVector evenReal = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at, ORDER);
            DoubleVector evenImag = DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, in + at + plane, ORDER);
            DoubleVector oddReal = DoubleVector.zero(SPECIES);
            DoubleVector oddImag = DoubleVector.zero(SPECIES);
            int power = 0;
            for (long low = in + at + gap, high = in + at + (radix - 1) * gap; low < high; low += gap, high -= gap) {
                power = power + k < radix ? power + k : power + k - radix;
                DoubleVector c = DoubleVector.broadcast(SPECIES, stage.rotations[2 * power]);
                DoubleVector s = DoubleVector.broadcast(SPECIES, stage.rotations[2 * power + 1]);
                evenReal = evenReal.add(c.mul(DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, low, ORDER)));
                evenImag = evenImag.add(c.mul(DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, low + plane, ORDER)));
                oddReal = oddReal.add(s.mul(DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, high, ORDER)));
                oddImag = oddImag.add(s.mul(DoubleVector.fromMemorySegment(SPECIES, Raw.ALL, high + plane, ORDER)));
            }
            DoubleVector real = evenReal.sub(oddImag);
            DoubleVector imag = evenImag.add(oddReal);
            long target = out + at + k * run;
            real.mul(cos).sub(imag.mul(sin)).intoMemorySegment(Raw.ALL, target, ORDER);
            real.mul(sin).add(imag.mul(cos)).intoMemorySegment(Raw.ALL, target + plane, ORDER);
            real = evenReal.add(oddImag);
            imag = evenImag.sub(oddReal);
            target = out + at + mirror * run;
            real.mul(mirrorCos).sub(imag.mul(mirrorSin)).intoMemorySegment(Raw.ALL, target, ORDER);
            real.mul(mirrorSin).add(imag.mul(mirrorCos)).intoMemorySegment(Raw.ALL, target + plane, ORDER);
        }
    }
}
