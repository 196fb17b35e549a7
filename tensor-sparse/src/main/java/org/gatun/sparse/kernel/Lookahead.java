package org.gatun.sparse.kernel;

import org.gatun.tensor.kernel.Raw;

/**
 * Reads ahead in the rows that one thread's next entries point to. Java has no prefetch instruction, but a short loop
 * of independent loads keeps many cache misses in flight, where the arithmetic would meet them one or two at a time.
 */
final class Lookahead {
    private static final int ENTRIES = 128;
    private static final int CACHE_LINE = 64;

    /** Past this many bytes of a row, the processor's own prefetcher takes over. */
    private static final int MOST_BYTES = 4 * CACHE_LINE;

    /** A matrix this small stays in the cache. */
    private static final long CACHED_BYTES = 4 << 20;

    private final PinnedRows rows;
    private final long[] starts = new long[2 * ENTRIES];
    private long reached;

    @SuppressWarnings("UnusedVariable") // Writing it keeps the compiler from dropping the loads.
    private int sink;

    Lookahead(PinnedRows rows) {
        this.rows = rows;
    }

    /** Reads the rows of a dense matrix that a range of entries and those after it name, unless that is done. */
    void denseRows(long start, long stop, long dense, long rowBytes) {
        if (stop > reached && rows.width() * rowBytes > CACHED_BYTES) {
            long position = Math.max(reached, start);
            int count = advance(position);
            for (long offset = 0; offset < Math.min(rowBytes, MOST_BYTES); offset += CACHE_LINE) {
                touch(position, count, dense + offset, rowBytes);
            }
        }
    }

    /** Reads the rows of {@code right} that the entries from a row on name, and its values if they have a size. */
    void sparseRows(long row, PinnedRows right, long values, long valueSize) {
        if (rows.start(row + 1) <= reached || right.nnz() == 0) {
            return;
        }
        long position = Math.max(reached, rows.start(row));
        int count = advance(position);
        long last = right.nnz() - 1;
        for (int i = 0; i < count; i++) {
            long inner = rows.column(position + i);
            starts[2 * i] = Math.min(right.start(inner), last);
            starts[2 * i + 1] = Math.max(right.start(inner + 1) - 1, 0);
        }
        touchEnds(2 * count, right.indices().address(), right.indices().bytes(1));
        if (valueSize > 0) {
            touchEnds(2 * count, values, valueSize);
        }
    }

    private int advance(long position) {
        reached = Math.min(position + ENTRIES, rows.nnz());
        return (int) (reached - position);
    }

    private void touch(long position, int count, long address, long rowBytes) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Raw.getByte(address + rows.column(position + i) * rowBytes);
        }
        sink += sum;
    }

    private void touchEnds(int count, long address, long size) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Raw.getByte(address + starts[i] * size);
        }
        sink += sum;
    }
}
