package org.gatun.tensor.op.index;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Walker;
import org.jspecify.annotations.Nullable;

/** Reads, stores, adds or only checks a selection by one tensor of {@code INT64} or {@code INT32} indices, in machine code. */
final class MachineIndexer implements Split.Task {
    /** The most elements in a call. */
    private static final int CALL = 1 << 15;

    /** So many adjacent bytes are faster copied as a block. */
    private static final int LONG_RUN = 128;

    private static final int FEWEST = 16;
    private static final @Nullable MachineCode[] LOOPS = new MachineCode[8 * DType.values().length];

    private final MachineCode loop;
    private final Subscript subscript;
    private final long stride;

    /** The addresses of the table, the partner and the indices. */
    private final long[] origins;

    private final Walker planes;
    private final Walker.Axis columns;
    private final Walker.Axis rows;
    private final long rowsPerCall;
    private final long callsPerRow;
    private final long callsPerPlane;

    private MachineIndexer(MachineCode loop, Subscript subscript, long stride, long[] origins, Walker grid) {
        this.loop = loop;
        this.subscript = subscript;
        this.stride = stride;
        this.origins = origins;
        this.planes = grid;
        this.columns = grid.takeLast();
        this.rows = grid.takeLast();
        this.rowsPerCall = Math.max(1, CALL / columns.length());
        this.callsPerRow = Math.ceilDiv(columns.length(), CALL);
        this.callsPerPlane = Math.ceilDiv(rows.length(), rowsPerCall) * callsPerRow;
    }

    /**
     * Does the access, in C order, and returns true if machine code suits it.
     *
     * @param data the subscripts' indices, at an address
     * @param partner the tensor that elements move to or from, which broadcasts to the selection
     */
    static boolean tryRun(
            Indexing.@Nullable Access access, Pins pins, Selection selection, List<Tensor> data, Tensor partner) {
        Tensor table = access == null ? partner : selection.table();
        Subscript subscript = selection.subscripts().getFirst();
        Tensor indices = data.getFirst();
        DType dtype = table.dtype();
        long size = Shapes.size(selection.op(), selection.shape());
        if (data.size() > 1
                || size < FEWEST
                || subscript.length == 0
                || (indices.dtype() != DType.INT64 && indices.dtype() != DType.INT32)
                || !Pins.isAddressable(table)
                || (access != null && subscript.addressed.ndim() > 1)
                || (access == Indexing.Access.ADD && !dtype.isInteger() && dtype.byteSize() < Float.BYTES)
                || !MachineCode.isReadyFor(size)) {
            return false;
        }
        int ndim = selection.shape().length;
        Walker grid = Walker.of(
                selection.shape(),
                inBytes(selection.strides(), dtype),
                inBytes(Selection.broadcastStrides(partner, ndim), dtype),
                inBytes(subscript.stridesOver(indices, ndim), indices.dtype()));
        long[] steps = grid.last().strides();
        boolean copiesRuns = access != Indexing.Access.ADD
                && steps[0] == dtype.byteSize()
                && steps[1] == steps[0]
                && steps[2] == 0
                && grid.last().length() * steps[0] >= LONG_RUN;
        MachineCode loop = copiesRuns ? null : loop(access, dtype, indices.dtype() == DType.INT64);
        if (loop == null) return false;
        long[] origins = {pins.address(table), pins.address(partner), pins.address(indices)};
        MachineIndexer indexer = new MachineIndexer(loop, subscript, subscript.step * dtype.byteSize(), origins, grid);
        boolean writes = access != null && access != Indexing.Access.READ;
        Split.balanced(indexer.planes.size() * indexer.callsPerPlane, writes ? 1 : size / Gather.GRAIN)
                .run(indexer);
        return true;
    }

    private static long[] inBytes(long[] strides, DType dtype) {
        long[] bytes = strides.clone();
        for (int i = 0; i < bytes.length; i++) bytes[i] *= dtype.byteSize();
        return bytes;
    }

    private static @Nullable MachineCode loop(Indexing.@Nullable Access access, DType dtype, boolean wide) {
        int number = 8 * dtype.ordinal() + 2 * (access == null ? 3 : access.ordinal()) + (wide ? 1 : 0);
        if (LOOPS[number] == null) LOOPS[number] = MachineCode.of(new IndexLoopWriter().write(access, dtype, wide));
        return LOOPS[number];
    }

    @Override
    public void run(int part, long from, long to) {
        long[] args = new long[IndexLoopWriter.WORDS * origins.length];
        for (long call = from; call < to; call++) {
            long plane = call / callsPerPlane;
            long row = call % callsPerPlane / callsPerRow * rowsPerCall;
            long column = call % callsPerRow * CALL;
            for (int operand = 0, at = 0; operand < origins.length; operand++) {
                args[at++] = origins[operand]
                        + planes.offset(plane, operand)
                        + row * rows.strides()[operand]
                        + column * columns.strides()[operand];
                args[at++] = columns.strides()[operand];
                args[at++] = rows.strides()[operand];
            }
            long outside = loop.call(
                    args,
                    Math.min(CALL, columns.length() - column),
                    Math.min(rowsPerCall, rows.length() - row),
                    subscript.length,
                    stride,
                    0,
                    0,
                    0);
            if (outside != 0) throw subscript.outside(outside);
        }
    }
}
