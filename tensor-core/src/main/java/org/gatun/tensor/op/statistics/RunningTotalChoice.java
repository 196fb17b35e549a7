package org.gatun.tensor.op.statistics;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.VectorChoice;
import org.jspecify.annotations.Nullable;

/** Offers the {@link RunningTotal} of a real dtype once the JIT has optimised it; it saves the copies of {@link RowTotals}. */
final class RunningTotalChoice extends VectorChoice<RunningTotal> {
    private static final int RUN = 515;
    private static final long TILED_NANOS = 3;
    private static final RunningTotalChoice[] ALL = new RunningTotalChoice[6];

    static {
        DType[] dtypes = {DType.INT64, DType.FLOAT32, DType.FLOAT64};
        for (int i = 0; i < ALL.length; i++) {
            ALL[i] = new RunningTotalChoice(new RunningTotal(dtypes[i / 2], i % 2 == 1));
        }
    }

    private final RunningTotal loops;

    private RunningTotalChoice(RunningTotal loops) {
        super((loops.product() ? 8L : 4L) * RUN);
        this.loops = loops;
    }

    /** Returns the loops if they are fast by now, for a job of {@code n} elements. */
    static @Nullable RunningTotal loopsFor(DType dtype, boolean product, long n) {
        int kind = dtype.isInteger() ? 0 : dtype == DType.FLOAT32 ? 1 : 2;
        return ALL[2 * kind + (product ? 1 : 0)].loopsFor(TILED_NANOS * n);
    }

    @Override
    protected RunningTotal create() {
        return loops;
    }

    @Override
    protected boolean usesVectors() {
        return false;
    }

    @Override
    protected long scratchBytes() {
        return (long) RUN * Long.BYTES;
    }

    @Override
    protected long time(RunningTotal totals, long scratch) {
        long start = System.nanoTime();
        totals.along(scratch, scratch, RUN, totals.dtype().byteSize());
        return System.nanoTime() - start;
    }

    @Override
    protected void callEmpty(RunningTotal totals, long scratch, int times) {
        for (int call = 0; call < times; call++) {
            totals.along(scratch, scratch, 0, totals.dtype().byteSize());
        }
    }
}
