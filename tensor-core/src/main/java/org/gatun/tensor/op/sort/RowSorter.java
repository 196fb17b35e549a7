package org.gatun.tensor.op.sort;

import java.util.function.LongFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;

/** Orders one contiguous row at a time. An instance belongs to one thread. */
interface RowSorter {
    /** Orders the row that starts at element {@code first} of input and result, with a thread for each of its spans. */
    void sort(long first, long workspace, Split spans);

    /**
     * Returns a tensor of {@code t}'s shape filled by sorters made for its address. Each thread gets rows of its own
     * where there are enough; otherwise all threads share each row.
     */
    static Tensor sortRows(Pins pins, Tensor t, DType dtype, long workspaceBytes, LongFunction<RowSorter> sorters) {
        if (t.size() == 0) return StridedTensor.allocate(dtype, t.shape().toArray());
        long length = t.size(-1);
        long rows = t.size() / length;
        Split within = Split.of(length, RadixSorter.GRAIN);
        boolean shareRows = within.count() > 1 && rows < 4L * within.count();
        Split across = shareRows ? new Split(rows, 1) : Split.ofRows(rows, length, RadixSorter.GRAIN / 2);
        Split spans = shareRows ? within : new Split(length, 1);
        long stride = Math.ceilDiv(workspaceBytes, 64) * 64;
        long workspace = pins.scratch(Math.multiplyExact(stride, across.count()));
        Tensor result = StridedTensor.allocate(dtype, t.shape().toArray());
        long output = pins.address(result);
        across.run((span, from, to) -> {
            RowSorter sorter = sorters.apply(output);
            for (long row = from; row < to; row++) {
                sorter.sort(row * length, workspace + span * stride, spans);
            }
        });
        return result;
    }
}
