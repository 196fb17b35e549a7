package org.gatun.tensor.op.sort;

import java.util.Arrays;
import org.gatun.tensor.kernel.MachineCode;
import org.jspecify.annotations.Nullable;

/** The loops of {@link Quicksort} as machine code. */
final class MachineSortLoops extends SortLoops {
    /** The most vectors in a leaf; a network needs as many registers again. */
    private static final int VECTORS = 8;

    private final int lanes;
    private final MachineCode partition;
    private final MachineCode ninther;

    /** The networks for 1, 2, 4 and 8 vectors. */
    private final MachineCode[] networks;

    private MachineSortLoops(boolean wide, int lanes, MachineCode[] code) {
        super(wide, VECTORS * lanes);
        this.lanes = lanes;
        this.partition = code[0];
        this.ninther = code[1];
        this.networks = Arrays.copyOfRange(code, 2, code.length);
    }

    /** Returns the loops on vectors of a width, or null if there is no room for them. */
    static @Nullable SortLoops of(boolean wide, int vectorBytes) {
        int size = wide ? Long.BYTES : Integer.BYTES;
        MachineCode[] code = new MachineCode[3 + Integer.numberOfTrailingZeros(VECTORS)];
        for (int i = 0; i < code.length; i++) {
            MachineCode function = MachineCode.of(
                    i == 0
                            ? new PartitionWriter(size, vectorBytes).write()
                            : i == 1
                                    ? PartitionWriter.ninther(size)
                                    : new NetworkWriter(size, vectorBytes).write(1 << (i - 2)));
            if (function == null) return null;
            code[i] = function;
        }
        return new MachineSortLoops(wide, vectorBytes / size, code);
    }

    @Override
    long partition(long words, long n, long pivot, long below, long rest) {
        return partition.call(words, n, pivot, below, rest);
    }

    @Override
    long ninther(long words, long n) {
        long step = (n / 9) << (wide ? 3 : 2);
        return ninther.call(words + ((n / 18) << (wide ? 3 : 2)), step, 0, 0, 0);
    }

    @Override
    void sortLeaf(long words, int n, long leaf) {
        sortLeaves(words, n, 1, leaf, leaf);
    }

    @Override
    void sortLeaves(long words, int n, long rows, long result, long leaf) {
        if (n > 0 && rows > 0) {
            networks[IndexSorter.bitsFor((n - 1) / lanes)].call(words, n, result, rows, (long) n << (wide ? 3 : 2));
        }
    }
}
