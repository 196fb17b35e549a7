package org.gatun.sparse.kernel;

import org.gatun.tensor.kernel.VectorChoice;

/** Decides when products with a real vector change from {@link TiledProduct} to the loops over native memory. */
final class GatherChoice extends VectorChoice<Boolean> {
    private static final GatherChoice DOUBLES = new GatherChoice(false);
    private static final GatherChoice FLOATS = new GatherChoice(true);

    private static final long TILED_NANOS_PER_ENTRY = 8;
    private static final long ALLOWED_NANOS_PER_ENTRY = 5;

    /** The dummy rows have each length below this, in turn. */
    private static final int LENGTHS = 16;

    private static final int ROWS = 16 * LENGTHS;
    private static final int ENTRIES = ROWS * (LENGTHS - 1) / 2;

    /** Zeros, which serve as indices, values and vector, come first; then the pointers, and then the result. */
    private static final long POINTERS = (long) ENTRIES * Long.BYTES;

    private static final long RESULT = POINTERS + (ROWS + 1L) * Long.BYTES;

    private final boolean single;

    private GatherChoice(boolean single) {
        super(ALLOWED_NANOS_PER_ENTRY * ENTRIES);
        this.single = single;
    }

    /** Returns whether the loops over native memory are fast by now, for a product with so many entries. */
    static boolean isWarm(boolean single, long entries) {
        GatherChoice choice = single ? FLOATS : DOUBLES;
        return choice.loopsFor(TILED_NANOS_PER_ENTRY * entries) != null;
    }

    @Override
    protected Boolean create() {
        return true;
    }

    @Override
    protected boolean usesVectors() {
        return false;
    }

    @Override
    protected long scratchBytes() {
        return RESULT + (long) ROWS * Long.BYTES;
    }

    @Override
    protected long time(Boolean loops, long scratch) {
        PinnedRows rows = dummy(scratch);
        for (long row = 0; row < ROWS; row++) {
            rows.pointers().set(row + 1, rows.start(row) + row % LENGTHS);
        }
        long start = System.nanoTime();
        MatrixVectorProduct.gather(rows, single, scratch, scratch, scratch + RESULT, 0, ROWS);
        return System.nanoTime() - start;
    }

    @Override
    protected void callEmpty(Boolean loops, long scratch, int times) {
        PinnedRows rows = dummy(scratch);
        for (int call = 0; call < times; call++) {
            MatrixVectorProduct.gather(rows, single, scratch, scratch, scratch + RESULT, 0, 0);
        }
    }

    private static PinnedRows dummy(long scratch) {
        return new PinnedRows(new IndexArray(scratch + POINTERS, false), new IndexArray(scratch, false), ENTRIES, 1);
    }
}
