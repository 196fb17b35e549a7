package org.gatun.tensor.op.search;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyLoops;
import org.gatun.tensor.op.keys.Words;

/** Finds the first largest key among contiguous real elements, a block at a time. It belongs to one thread. */
final class ExtremeScan {
    /** Keys in a block, and the most columns that are scanned together. */
    static final int BLOCK = 4096;

    static final long WORKSPACE_BYTES = 3L * BLOCK * Long.BYTES;

    /** Rows shorter than this gain nothing from vectors. */
    static final int SHORT = 24;

    private final KeyCodec codec;
    private final KeyLoops loops;
    private final long workspace;
    private final TileExtremes tiled;

    ExtremeScan(KeyCodec codec, long workspace, KeyLoops loops) {
        this.codec = codec;
        this.loops = loops;
        this.tiled = new TileExtremes(codec);
        this.workspace = workspace;
    }

    /** Writes the position of the first largest key in each of some adjacent rows. */
    void inRows(long elements, long rows, long length, long positions) {
        if (length < SHORT || (length <= Tiles.LENGTH && !loops.usesVectors())) {
            tiled.inRows(elements, rows, (int) length, positions);
            return;
        }
        for (long row = 0; row < rows; row++) {
            Raw.setLong(positions + row * Long.BYTES, inRow(elements + row * length * codec.byteSize(), length));
        }
    }

    /** Returns the position of the first largest key among {@code n} elements. */
    long inRow(long elements, long n) {
        if (!loops.usesVectors()) return tiled.inRow(elements, n);
        long ceiling = codec.ceiling();
        long best = Long.MIN_VALUE;
        long bestFrom = 0;
        // The keys of the best block so far stay in one buffer while the other is refilled.
        long kept = workspace;
        long spare = workspace + BLOCK * Long.BYTES;
        for (long from = 0; from < n && best < ceiling; from += BLOCK) {
            long largest = loops.encode(codec, elements + from * codec.byteSize(), spare, Math.min(BLOCK, n - from));
            if (largest > best || from == 0) {
                best = largest;
                bestFrom = from;
                long filled = spare;
                spare = kept;
                kept = filled;
            }
        }
        return bestFrom + loops.indexOf(kept, Math.min(BLOCK, n - bestFrom), best);
    }

    /** Writes the row of the first largest key of each of {@code columns} adjacent columns, at most a block of them. */
    void inColumns(long elements, int rows, long rowBytes, int columns, long positions) {
        if (!loops.usesVectors()) {
            tiled.inColumns(elements, rows, rowBytes, columns, positions);
            return;
        }
        long best = workspace + BLOCK * Long.BYTES;
        long bestRows = best + BLOCK * Long.BYTES;
        loops.encode(codec, elements, best, columns);
        Raw.zero(bestRows, (long) columns * Long.BYTES);
        for (int row = 1; row < rows; row++) {
            loops.encode(codec, elements + row * rowBytes, workspace, columns);
            loops.improve(best, bestRows, workspace, columns, row);
        }
        for (long i = 0; i < columns; i++) {
            Raw.setLong(positions + i * Long.BYTES, Words.get(bestRows, i, codec.isWide()));
        }
    }
}
