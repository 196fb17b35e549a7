package org.gatun.fft.tile;

import java.util.Objects;
import org.gatun.tensor.kernel.LaneRoutine;
import org.jspecify.annotations.Nullable;

/** The passes of a {@link MachineTile} around its butterflies, with the arithmetic of {@link ArrayTile}. */
final class TilePass extends LaneRoutine {
    /** What a pass does. Each reads its first cursor and writes its second, unless it says otherwise. */
    enum Job {
        /** Turns floats into doubles. */
        WIDEN,
        /** Multiplies by the parameter, and rounds to floats. */
        NARROW,
        SCALE,
        /** Turns pairs into a real part and, at the offset, an imaginary one. */
        SPLIT,
        JOIN,
        /** Multiplies points, whose parts are at two offsets, by the one root at the second cursor and the roots at the third. */
        ROTATE,
        /** Converts opposite points at two cursors, given the twiddle at the third. The offset is the imaginary part's, and a factor follows. */
        UNTANGLE,
        /** Converts the first and the last point of a forward transform. */
        FORWARD_ENDS,
        INVERSE_ENDS
    }

    private static final @Nullable TilePass[] KNOWN = new TilePass[Job.values().length];

    private final Job job;

    private TilePass(Job job) {
        super(job == Job.ROTATE || job == Job.UNTANGLE ? 3 : 2);
        this.job = job;
    }

    /** Returns whether there is code for every job. */
    static synchronized boolean prepareAll() {
        for (Job job : Job.values()) {
            if (KNOWN[job.ordinal()] == null) {
                KNOWN[job.ordinal()] = new TilePass(job);
            }
            if (!of(job).prepare()) {
                return false;
            }
        }
        return true;
    }

    static TilePass of(Job job) {
        return Objects.requireNonNull(KNOWN[job.ordinal()]);
    }

    @Override
    protected void body() {
        switch (job) {
            case WIDEN -> store(1, HERE, loadFloats(0));
            case NARROW -> storeFloats(1, multiply(load(0, HERE), parameter(0)));
            case SCALE -> store(1, HERE, multiply(load(0, HERE), parameter(0)));
            case SPLIT -> put(1, loadPart(0, 0), loadPart(0, 1));
            case JOIN -> storePairs(1, load(0, HERE), load(0, 0));
            case ROTATE -> rotate();
            case UNTANGLE -> untangle();
            case FORWARD_ENDS -> {
                int a = load(0, HERE);
                int b = load(0, 0);
                put(0, add(a, b), constant(0));
                put(1, subtract(a, b), constant(0));
            }
            case INVERSE_ENDS -> put(0, add(load(0, HERE), load(1, HERE)), subtract(load(0, HERE), load(1, HERE)));
        }
    }

    private void put(int cursor, int real, int imag) {
        store(cursor, HERE, real);
        store(cursor, 0, imag);
    }

    private void rotate() {
        int[] root = product(loadPart(2, 0), loadPart(2, 1), broadcast(1, 0), broadcast(1, 1));
        int[] point = product(load(0, 0), load(0, 1), root[0], root[1]);
        store(0, 0, point[0]);
        store(0, 1, point[1]);
    }

    private int[] product(int real, int imag, int cos, int sin) {
        return new int[] {
            subtract(multiply(real, cos), multiply(imag, sin)), add(multiply(real, sin), multiply(imag, cos))
        };
    }

    private void untangle() {
        int[] low = {load(0, HERE), load(0, 0)};
        int[] high = {load(1, HERE), load(1, 0)};
        int sumReal = add(low[0], high[0]);
        int sumImag = subtract(low[1], high[1]);
        int gapReal = subtract(low[0], high[0]);
        int gapImag = add(low[1], high[1]);
        int cos = broadcast(2, 0);
        int sin = broadcast(2, 1);
        int real = add(multiply(gapReal, sin), multiply(gapImag, cos));
        int imag = subtract(multiply(gapImag, sin), multiply(gapReal, cos));
        int factor = parameter(1);
        put(0, multiply(factor, add(sumReal, real)), multiply(factor, add(sumImag, imag)));
        put(1, multiply(factor, subtract(sumReal, real)), multiply(factor, subtract(imag, sumImag)));
    }
}
