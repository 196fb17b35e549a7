package org.gatun.tensor.op.search;

import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyLoops;
import org.gatun.tensor.op.keys.Words;
import org.jspecify.annotations.Nullable;

/** Finds the first largest key among contiguous real elements, a block at a time. It belongs to one thread. */
final class ExtremeScan {
    /** Keys in a block, and the most columns that are scanned together. */
    static final int BLOCK = 4096;

    static final long WORKSPACE_BYTES = 2L * BLOCK * Long.BYTES;

    /** Rows shorter than this gain nothing from vectors. */
    static final int SHORT = 24;

    /** The most elements in one call of machine code. */
    private static final int CALL = 1 << 18;

    private final KeyCodec codec;
    private final @Nullable MachineCode machine;
    private final long workspace;

    ExtremeScan(KeyCodec codec, long workspace, @Nullable MachineCode machine) {
        this.codec = codec;
        this.machine = machine;
        this.workspace = workspace;
    }

    /** Writes the position of the first largest key in each of some adjacent rows. */
    void inRows(long elements, long rows, long length, long positions) {
        long bytes = length * codec.byteSize();
        if (machine != null && bytes >= MachineExtremes.VECTOR && length <= 2 * BLOCK) {
            for (long row = 0, most = CALL / length; row < rows; row += most) {
                MachineExtremes.run(
                        machine,
                        elements + row * bytes,
                        Math.min(most, rows - row),
                        bytes,
                        positions + row * Long.BYTES);
            }
        } else if (length <= Tiles.LENGTH) {
            new TileExtremes(codec).inRows(elements, rows, (int) length, positions);
        } else {
            for (long row = 0; row < rows; row++) {
                Raw.setLong(positions + row * Long.BYTES, inRow(elements + row * bytes, length));
            }
        }
    }

    /** Returns the position of the first largest key among {@code n} elements. */
    long inRow(long elements, long n) {
        if (machine != null && n >= BLOCK) return inBlocks(machine, elements, n);
        KeyLoops loops = KeyLoops.of(codec);
        long best = Long.MIN_VALUE;
        long bestFrom = 0;
        for (long from = 0; from < n && best < codec.ceiling(); from += Tiles.LENGTH) {
            long largest = loops.largest(elements + from * codec.byteSize(), Tiles.count(from, n), workspace);
            if (largest > best) {
                best = largest;
                bestFrom = from;
            }
        }
        return bestFrom
                + new TileExtremes(codec).inTile(elements + bestFrom * codec.byteSize(), Tiles.count(bestFrom, n));
    }

    /** Takes the blocks as rows, of which the last may overlap the one before. */
    private long inBlocks(MachineCode loop, long elements, long n) {
        long best = 0;
        long bestKey = codec.keyAt(elements, 0);
        for (long done = 0; done < n && bestKey < codec.ceiling(); ) {
            long from = Math.min(done, n - BLOCK);
            long blocks = Math.min(n - from, CALL) / BLOCK;
            MachineExtremes.run(
                    loop, elements + from * codec.byteSize(), blocks, (long) BLOCK * codec.byteSize(), workspace);
            for (long block = 0; block < blocks; block++) {
                long position = from + block * BLOCK + Raw.getLong(workspace + block * Long.BYTES);
                long key = codec.keyAt(elements, position);
                if (key > bestKey) {
                    best = position;
                    bestKey = key;
                }
            }
            done = from + blocks * BLOCK;
        }
        return best;
    }

    /** Writes the row of the first largest key of each of {@code columns} adjacent columns, at most a block of them. */
    void inColumns(long elements, int rows, long rowBytes, int columns, long positions) {
        KeyLoops loops = KeyLoops.of(codec);
        long bestRows = workspace + BLOCK * Long.BYTES;
        loops.encode(elements, workspace, columns);
        Raw.zero(bestRows, (long) columns * Long.BYTES);
        for (int row = 1; row < rows; row++) {
            loops.improve(elements + row * rowBytes, workspace, bestRows, columns, row);
        }
        for (long i = 0; i < columns; i++) {
            Raw.setLong(positions + i * Long.BYTES, Words.get(bestRows, i, codec.isWide()));
        }
    }
}
