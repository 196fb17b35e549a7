package org.gatun.tensor.op.sort;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TileLoop;

/** Orders the contiguous rows of a tensor one at a time. */
abstract class RowSorter implements Split.Task {
    /** The address of the result. */
    long output;

    private long workspace;
    private long stride;
    private Split spans = new Split(0, 1);

    /** Orders {@code rows} rows from element {@code first} on, each with a thread for every one of its spans. */
    abstract void sort(long first, long rows, long scratch, Split within);

    /**
     * Returns a tensor of the shape of {@code t}, which is not empty. Each thread gets rows of its own where there are
     * enough; otherwise all threads share each row.
     */
    final Tensor sortRows(Pins pins, Tensor t, DType dtype, long workspaceBytes) {
        long length = t.size(-1);
        long rows = t.size() / length;
        long grain = MachineCode.isReady()
                ? RadixSorter.GRAIN
                : TileLoop.grain(RowSorter.class, t.size(), RadixSorter.GRAIN);
        Split within = Split.of(length, grain);
        boolean shareRows = within.count() > 1 && rows < 4L * within.count();
        Split across = shareRows ? new Split(rows, 1) : Split.ofRows(rows, length, grain / 2 + 1);
        spans = shareRows ? within : new Split(length, 1);
        stride = Math.ceilDiv(workspaceBytes, 64) * 64;
        workspace = pins.scratch(Math.multiplyExact(stride, across.count()));
        Tensor result = StridedTensor.allocate(dtype, t.shape().toArray());
        output = pins.address(result);
        across.run(this);
        return result;
    }

    @Override
    public final void run(int part, long from, long to) {
        sort(from * spans.size(), to - from, workspace + part * stride, spans);
    }
}
