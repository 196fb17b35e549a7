package org.gatun.tensor.compile.loop;

import java.util.List;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.kernel.StridedCopy;

/**
 * Gathers every second element, as a step of two or one part of a complex tensor needs. Reading pairs as integers of
 * twice the width and narrowing them is vector work, which a general gather is not. An instance belongs to one thread.
 */
final class PairGather {
    private static final Loops BYTES = narrowing(Cell.I16, Cell.I8);
    private static final Loops SHORTS = narrowing(Cell.I32, Cell.I16);
    private static final Loops INTS = narrowing(Cell.I64, Cell.I32);

    private static final Loops LONGS = narrowing(Cell.REAL64, Cell.F64);

    private final long[] args = new long[4];

    private static Loops narrowing(Cell pair, Cell element) {
        NodeBuilder builder = new NodeBuilder();
        Body.Store store = new Body.Store(1, element, builder.load(0, pair).to(element.kind));
        return new Loops(new Body(builder, List.of(store), null), 2, false);
    }

    /** Does what {@link TileOperand#gather} does. */
    void gather(TileOperand stream, long position, int rows, int columns, long to, long pitch) {
        Loop loop = (stream.size == 1 ? BYTES : stream.size == 2 ? SHORTS : stream.size == 4 ? INTS : LONGS)
                .forBroadcast(0);
        // The last element's pair may end outside the storage.
        int last = columns - 1;
        args[0] = position;
        args[1] = to;
        args[2] = stream.rowStride;
        args[3] = pitch;
        loop.runRows(args, 2, rows, last);
        StridedCopy.line(
                position + last * stream.columnStride,
                stream.rowStride,
                to + (long) last * stream.size,
                pitch,
                rows,
                stream.size);
    }
}
