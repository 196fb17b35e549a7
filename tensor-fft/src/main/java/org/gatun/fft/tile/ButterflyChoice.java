package org.gatun.fft.tile;

import org.gatun.tensor.kernel.VectorChoice;

/** Chooses between the scalar and the vector butterflies of radix 2, of radix 4, or of all odd radices. */
final class ButterflyChoice extends VectorChoice<Butterflies> {
    private static final ButterflyChoice TWO = new ButterflyChoice(2);
    private static final ButterflyChoice FOUR = new ButterflyChoice(4);

    /** The least radix that takes every branch of the odd butterflies. */
    private static final ButterflyChoice ODD = new ButterflyChoice(5);

    private static final int GROUPS = 4;
    private static final int RUN = 9 * Tile.LANES;
    private static final long SCALAR_NANOS_PER_POINT = 2;
    private static final long ALLOWED_NANOS_PER_POINT = 4;

    private final RadixStage dummy;
    private final double[] zeros;

    private ButterflyChoice(int radix) {
        super(ALLOWED_NANOS_PER_POINT * radix * GROUPS * (RUN + Tile.LANES));
        dummy = new RadixStage(radix, GROUPS);
        zeros = new double[4 * radix * GROUPS * RUN];
    }

    /** Returns the fastest butterflies for a stage that is about to run over so many points. */
    static Butterflies fastestFor(int radix, int points) {
        ButterflyChoice choice = radix == 4 ? FOUR : radix == 2 ? TWO : ODD;
        Butterflies vector = choice.loopsFor(SCALAR_NANOS_PER_POINT * points);
        return vector == null ? ScalarButterflies.INSTANCE : vector;
    }

    @Override
    protected Butterflies create() {
        return VectorButterflies.create();
    }

    @Override
    protected long scratchBytes() {
        return Double.BYTES;
    }

    @Override
    protected long time(Butterflies loops, long scratch) {
        int plane = zeros.length / 4;
        long start = System.nanoTime();
        loops.apply(zeros, dummy, 0, 2 * plane, plane, RUN);
        loops.apply(zeros, dummy, 2 * plane, 0, plane, Tile.LANES);
        return System.nanoTime() - start;
    }

    @Override
    protected void callEmpty(Butterflies loops, long scratch, int times) {
        for (int calls = 0; calls < times; calls += GROUPS) {
            loops.apply(zeros, dummy, 0, 0, 0, 0);
        }
    }
}
