package org.gatun.tensor.op.index;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.kernel.Tiles;

/** Does what {@link Adder} does for many contiguous floats and a small contiguous table, which it holds in a Java array. */
final class SmallTableAdder implements OffsetLister.Batch {
    private static final int FEWEST_VALUES = 256;

    /** Longer runs are added faster in place. */
    private static final int LONGEST_RUN = 16;

    private final Tiles tiles = Tiles.ofThisThread();
    private final DType dtype;
    private final long table;
    private final long values;
    private final int run;
    private final double[] before;
    private final double[] sums;

    SmallTableAdder(Pins pins, Tensor table, Tensor values, long run) {
        this.dtype = table.dtype();
        this.table = pins.address(table);
        this.values = pins.address(values);
        this.run = (int) run;
        this.before = new double[(int) table.size()];
        for (int at = 0; at < before.length; at += Tiles.LENGTH) {
            int n = Tiles.count(at, before.length);
            tiles.readDoubles(dtype, this.table + (long) at * dtype.byteSize(), tiles.doubles(0), n);
            System.arraycopy(tiles.doubles(0), 0, before, at, n);
        }
        this.sums = before.clone();
    }

    /** Returns whether this suits {@code count} selected elements in runs of {@code run}. */
    static boolean suits(Tensor table, Tensor values, long count, long run) {
        return run <= LONGEST_RUN
                && (table.dtype() == DType.FLOAT64 || table.dtype() == DType.FLOAT32)
                && table.size() <= Math.min(Tiles.LARGE, count / 8)
                && count >= FEWEST_VALUES
                && values.size() == count
                && values.isContiguous()
                && table.isContiguous()
                && Pins.isAddressable(table);
    }

    /** Stores the sums that changed, and no others, since another thread may be writing the rest of the table. */
    void finish() {
        for (int i = 0; i < sums.length; i++) {
            if (Double.doubleToRawLongBits(sums[i]) != Double.doubleToRawLongBits(before[i])) {
                RawElements.setDouble(dtype, table + (long) i * dtype.byteSize(), sums[i]);
            }
        }
    }

    @Override
    public void accept(long[] offsets, long[] sources, int count, long first) {
        double[] tile = tiles.doubles(0);
        int total = count * run;
        for (int done = 0; done < total; done += Tiles.LENGTH) {
            int n = Tiles.count(done, total);
            tiles.readDoubles(dtype, values + (first * run + done) * dtype.byteSize(), tile, n);
            add(tile, n, offsets, done / run, done % run);
        }
    }

    /** A sum of two floats that is rounded from a double is the sum in floats. */
    private void add(double[] tile, int n, long[] offsets, int firstRun, int skipped) {
        boolean rounds = dtype == DType.FLOAT32;
        for (int i = 0, next = firstRun, column = skipped; i < n; i++) {
            int at = (int) offsets[next] + column;
            double sum = sums[at] + tile[i];
            sums[at] = rounds ? (float) sum : sum;
            if (++column == run) {
                column = 0;
                next++;
            }
        }
    }
}
