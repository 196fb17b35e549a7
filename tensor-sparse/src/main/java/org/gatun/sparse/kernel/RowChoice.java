package org.gatun.sparse.kernel;

import org.gatun.tensor.kernel.VectorChoice;
import org.jspecify.annotations.Nullable;

/** Decides when products with the rows of a dense matrix of one real dtype change to {@link VectorRows}. */
final class RowChoice extends VectorChoice<VectorRows> {
    private static final RowChoice DOUBLES = new RowChoice(false);
    private static final RowChoice FLOATS = new RowChoice(true);

    private static final int ROWS = 16;
    private static final int ENTRIES_PER_ROW = 8;
    private static final int ENTRIES = ROWS * ENTRIES_PER_ROW;
    private static final long ROW_BYTES = 320;

    /** The dummy indices, values and dense row are all the same zeros, which the result follows. */
    private static final long ZERO_BYTES = (long) ENTRIES * Long.BYTES;

    private static final long ALLOWED_NANOS_PER_ENTRY = 100;

    private final boolean single;

    private RowChoice(boolean single) {
        super(ALLOWED_NANOS_PER_ENTRY * ENTRIES);
        this.single = single;
    }

    /** Returns the vector loops if they are fast by now, for about so many multiplications. */
    static @Nullable VectorRows vectorsFor(ValueArithmetic arithmetic, long products) {
        if (arithmetic != ValueArithmetic.FLOAT64 && arithmetic != ValueArithmetic.FLOAT32) {
            return null;
        }
        return (arithmetic == ValueArithmetic.FLOAT32 ? FLOATS : DOUBLES).loopsFor(2 * products);
    }

    @Override
    protected VectorRows create() {
        return new VectorRows(single);
    }

    @Override
    protected long scratchBytes() {
        return ZERO_BYTES + ROW_BYTES;
    }

    @Override
    protected long time(VectorRows loops, long scratch) {
        PinnedRows rows = dummy(scratch);
        long start = System.nanoTime();
        for (int row = 0; row < ROWS; row++) {
            // Empty, short and long rows leave no branch untried.
            long bytes = row % 2 == 0 ? ROW_BYTES : ROW_BYTES / 5;
            loops.gather(rows, 0, row, scratch, scratch, bytes, scratch + ZERO_BYTES);
            for (int entry = 0; entry < ENTRIES_PER_ROW; entry++) {
                loops.addScaled(scratch + ZERO_BYTES, scratch, scratch, bytes);
            }
        }
        return System.nanoTime() - start;
    }

    @Override
    protected void callEmpty(VectorRows loops, long scratch, int times) {
        PinnedRows rows = dummy(scratch);
        for (int call = 0; call < times; call++) {
            loops.gather(rows, 0, 0, scratch, scratch, 0, scratch);
            loops.addScaled(scratch, scratch, scratch, 0);
        }
    }

    private static PinnedRows dummy(long zeros) {
        IndexArray indices = new IndexArray(zeros, false);
        return new PinnedRows(indices, indices, ENTRIES, 1);
    }
}
