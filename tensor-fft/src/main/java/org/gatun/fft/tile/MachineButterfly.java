package org.gatun.fft.tile;

import java.util.Objects;
import org.gatun.tensor.kernel.LaneRoutine;
import org.jspecify.annotations.Nullable;

/**
 * The butterfly of one radix, with the arithmetic of {@link ScalarButterflies}. The cursors are the inputs, the outputs
 * and a group's twiddles from output 1 on. The offsets are the real and the imaginary part of each input, then of each output.
 */
final class MachineButterfly extends LaneRoutine {
    /** The code grows with the square of the radix. */
    static final int LARGEST = 13;

    private static final int IN = 0;
    private static final int OUT = 1;
    private static final int TWIDDLES = 2;
    private static final @Nullable MachineButterfly[] KNOWN = new MachineButterfly[LARGEST + 1];

    private final int radix;

    private MachineButterfly(int radix) {
        super(3);
        this.radix = radix;
    }

    /** Returns whether there is code for a radix. */
    static synchronized boolean prepare(int radix) {
        if (KNOWN[radix] == null) {
            KNOWN[radix] = new MachineButterfly(radix);
        }
        return of(radix).prepare();
    }

    static MachineButterfly of(int radix) {
        return Objects.requireNonNull(KNOWN[radix]);
    }

    @Override
    protected void body() {
        // The sums and differences of opposite inputs, by part: those a half turn apart, or for an odd radix mirrored.
        int[][] sums = new int[2][radix];
        int[][] gaps = new int[2][radix];
        for (int j = radix % 2; j < (radix + 1) / 2; j++) {
            for (int part = 0; part < 2; part++) {
                int a = load(IN, 2 * j + part);
                int b = load(IN, 2 * (radix % 2 == 0 ? j + radix / 2 : radix - j) + part);
                sums[part][j] = add(a, b);
                gaps[part][j] = subtract(a, b);
            }
        }
        if (radix == 2) {
            put(0, sums[0][0], sums[1][0]);
            put(1, gaps[0][0], gaps[1][0]);
        } else if (radix == 4) {
            put(0, add(sums[0][0], sums[0][1]), add(sums[1][0], sums[1][1]));
            put(2, subtract(sums[0][0], sums[0][1]), subtract(sums[1][0], sums[1][1]));
            put(1, add(gaps[0][0], gaps[1][1]), subtract(gaps[1][0], gaps[0][1]));
            put(3, subtract(gaps[0][0], gaps[1][1]), add(gaps[1][0], gaps[0][1]));
        } else {
            odd(sums, gaps);
        }
    }

    private void odd(int[][] sums, int[][] gaps) {
        double[] rotations = Roots.table(radix, 1, radix);
        int[] first = {load(IN, 0), load(IN, 1)};
        int[] total = first.clone();
        for (int j = 2; j <= radix; j++) {
            total[j % 2] = add(total[j % 2], sums[j % 2][j / 2]);
        }
        put(0, total[0], total[1]);
        for (int k = 1; k <= radix / 2; k++) {
            int[] even = first.clone();
            int[] odd = {constant(0), constant(0)};
            for (int j = 1; j <= radix / 2; j++) {
                for (int part = 0; part < 2; part++) {
                    even[part] = add(even[part], multiply(sums[part][j], constant(rotations[2 * (j * k % radix)])));
                    odd[part] = add(odd[part], multiply(gaps[part][j], constant(rotations[2 * (j * k % radix) + 1])));
                }
            }
            put(k, subtract(even[0], odd[1]), add(even[1], odd[0]));
            put(radix - k, add(even[0], odd[1]), subtract(even[1], odd[0]));
        }
    }

    private void put(int k, int real, int imag) {
        if (k == 0) {
            store(OUT, 2 * radix, real);
            store(OUT, 2 * radix + 1, imag);
            return;
        }
        int cos = broadcast(TWIDDLES, 2 * k - 2);
        int sin = broadcast(TWIDDLES, 2 * k - 1);
        store(OUT, 2 * (radix + k), subtract(multiply(real, cos), multiply(imag, sin)));
        store(OUT, 2 * (radix + k) + 1, add(multiply(real, sin), multiply(imag, cos)));
    }
}
