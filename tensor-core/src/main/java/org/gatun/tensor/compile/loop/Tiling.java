package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.ir.RowBundle;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.memory.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * How a loop runs over a plane of rows and columns, one tile at a time. Kernels see only adjacent native elements and
 * single broadcast ones; every other operand is staged through a buffer that stays in cache.
 */
final class Tiling {
    /** Kernels are called on runs this short so that one can change to its vector form in mid-operation. */
    static final int DIRECT_RUN = 8192;

    /** Memory idles for a moment between two calls, so a row of more than {@link #STREAMED} has longer runs. */
    static final int STREAMING_RUN = 1 << 16;

    static final long STREAMED = 1 << 21;

    private static final int SPILLED_RUN = 1024;
    private static final int STAGED_BYTES = 1 << 14;

    /** Rows shorter than this are packed end to end, so that one call does many. */
    private static final int SHORT_ROW = 24;

    private static final int FEWEST_IN_PLACE = 6;
    private static final int CHEAP = 20;
    private static final int FEWEST_TILES = 16;
    private static final int CROSSED_ROWS = 64;
    private static final int CROSSED_COLUMNS = 256;
    private static final int CACHE_LINE = 64;

    /** The work, in elements times cost, that is worth handing to another thread. */
    static final long GRAIN = 250_000;

    final Loop loop;
    final int rows;
    final int columns;
    private final @Nullable Loop bundle;
    private final TileOperand[] streams;
    private final boolean[] staged;
    private final boolean packed;

    /**
     * Plans tiles for a plane.
     *
     * @param mayPack whether the rows are independent, so that a run may go on from one into the next
     * @param longestRun the most columns in a tile
     */
    Tiling(Loops loops, TileOperand[] streams, long planeRows, long planeColumns, boolean mayPack, int longestRun) {
        this.streams = streams;
        this.staged = new boolean[streams.length];
        this.packed =
                mayPack && planeColumns < SHORT_ROW && planeRows > 1 && !runsInPlace(loops, streams, planeColumns);
        long broadcastSlots = 0;
        int widestStaged = 0;
        boolean crossed = false;
        for (int i = 0; i < streams.length; i++) {
            TileOperand stream = streams[i];
            boolean even = !packed || stream.rowStride == stream.columnStride * planeColumns;
            boolean inPlace = stream.storage == null && even;
            if (inPlace && stream.columnStride == 0 && stream.slot < Long.SIZE) {
                broadcastSlots |= 1L << stream.slot;
            } else if (!inPlace || stream.columnStride != stream.size) {
                staged[i] = true;
                widestStaged = Math.max(widestStaged, stream.size);
                crossed |= !packed && planeRows > 1 && stream.isCrossed();
            }
        }
        this.loop = loops.forBroadcast(broadcastSlots);
        this.bundle = planeRows >= 4 * RowBundle.ROWS ? loops.bundleOf(loop) : null;
        int run = loop.spillCount > 0
                ? SPILLED_RUN
                : widestStaged > 0 ? STAGED_BYTES / Math.max(Integer.BYTES, widestStaged) : longestRun;
        if (crossed) {
            this.rows = (int) Math.min(planeRows, CROSSED_ROWS);
            this.columns = Math.clamp(planeColumns, 1, Math.max(CROSSED_COLUMNS, 2 * SPILLED_RUN / rows / 16 * 16));
        } else {
            this.columns = Math.clamp(planeColumns, 1, run);
            int together = bundle == null ? 1 : RowBundle.ROWS;
            // Fewer tiles leave the JIT less to compile. A bundle of long rows is a tile by itself.
            boolean grows = loop.spillCount == 0 && widestStaged == 0 && (bundle == null || run / columns > together);
            int tile = grows ? Math.clamp(planeRows * planeColumns / FEWEST_TILES, run, STREAMING_RUN) : run;
            this.rows = Math.clamp(planeRows, 1, Math.ceilDiv(tile / columns, together) * together);
        }
    }

    /** Returns whether short rows are faster where they lie than packed, which takes a copy for each tile. */
    private static boolean runsInPlace(Loops loops, TileOperand[] streams, long columns) {
        boolean copied = false;
        for (TileOperand stream : streams) {
            if (stream.storage != null || stream.columnStride != stream.size) {
                return false;
            }
            copied |= stream.rowStride != 0 && stream.rowStride != columns * stream.size;
        }
        Loop loop = loops.forBroadcast(0);
        return copied && (loop.copies || (columns >= FEWEST_IN_PLACE && loop.cost <= CHEAP && loop.isMachineCode()));
    }

    /** Returns whether each tile is one bundle of rows that are read in place. */
    boolean isOneBundle() {
        boolean inPlace = true;
        for (boolean isStaged : staged) {
            inPlace &= !isStaged;
        }
        return inPlace && bundle != null && rows == RowBundle.ROWS;
    }

    Split split(long pieces, long elements) {
        return (bundle == null ? loop : bundle).split(pieces, elements, loop.cost);
    }

    private long pitch(TileOperand stream) {
        long bytes = (long) columns * stream.size;
        // An odd number of cache lines keeps the rows of a buffer in different sets of the cache.
        return packed || rows == 1 ? bytes : (Math.ceilDiv(bytes, CACHE_LINE) | 1) * CACHE_LINE;
    }

    /** Returns the state that one thread needs to run tiles. */
    Runner runner(int outSlot, long[] scalars) {
        return new Runner((bundle == null ? loop : bundle).arguments(outSlot, scalars));
    }

    /** One thread's arguments and buffers. */
    final class Runner implements AutoCloseable {
        final long[] args;

        /** Each stream's position for the next tile, set by the caller. */
        final long[] positions = new long[streams.length];

        private final long[] buffers = new long[streams.length];
        private final long[] pitches = new long[streams.length];

        /** The position that each buffer holds a whole tile of; a broadcast operand is gathered only once. */
        private final long[] held = new long[streams.length];

        private final @Nullable Chunk memory;
        private @Nullable PairGather alternates;

        private Runner(long[] args) {
            this.args = args;
            long spillBytes = lines((long) Long.BYTES * columns * (packed ? rows : 1));
            long bytes = loop.spillCount * spillBytes;
            for (int i = 0; i < streams.length; i++) {
                pitches[i] = staged[i] ? pitch(streams[i]) : streams[i].rowStride;
                buffers[i] = bytes;
                held[i] = -1;
                bytes += staged[i] ? lines(rows * pitches[i]) : 0;
            }
            this.memory = bytes == 0 ? null : Chunk.take(bytes, false);
            long base = memory == null ? 0 : memory.address();
            for (int i = 0; i < streams.length; i++) {
                buffers[i] += base;
            }
            for (int i = 0; i < loop.spillCount; i++) {
                args[loop.firstSpillSlot + i] = base + i * spillBytes;
            }
        }

        private static long lines(long bytes) {
            return (bytes + CACHE_LINE - 1) & -CACHE_LINE;
        }

        /** Runs one tile, which may be smaller than planned at the plane's edge. */
        void run(int tileRows, int tileColumns) {
            if (loop.copies) {
                copy(tileRows, tileColumns);
                return;
            }
            for (int i = 0; i < streams.length; i++) {
                if (staged[i] && !streams[i].written && held[i] != positions[i]) {
                    gather(i, tileRows, tileColumns, buffers[i], pitches[i]);
                    held[i] = tileRows == rows && tileColumns == columns ? positions[i] : -1;
                }
            }
            int bundled = bundle == null ? 0 : tileRows - tileRows % RowBundle.ROWS;
            if (bundle != null && bundled > 0) {
                pointAt(0, RowBundle.ROWS);
                bundle.runRows(args, args.length / 2, bundled / RowBundle.ROWS, tileColumns);
            }
            pointAt(bundled, 1);
            if (packed) {
                loop.run(args, tileRows * tileColumns);
            } else if (bundled < tileRows) {
                loop.runRows(args, args.length / 2, tileRows - bundled, tileColumns);
            }
            int last = streams.length - 1;
            if (staged[last] && streams[last].written) {
                streams[last].scatter(positions[last], tileRows, tileColumns, buffers[last], pitches[last]);
            }
        }

        private void gather(int stream, int tileRows, int tileColumns, long to, long pitch) {
            if (tileColumns < SHORT_ROW
                    || !streams[stream].alternates()
                    || (streams[stream].size == Long.BYTES && !MachineCode.isReady())) {
                streams[stream].gather(positions[stream], tileRows, tileColumns, to, pitch);
                return;
            }
            if (alternates == null) {
                alternates = new PairGather();
            }
            alternates.gather(streams[stream], positions[stream], tileRows, tileColumns, to, pitch);
        }

        /** Sets the addresses and pitches for a loop that starts at a row and does so many together. */
        private void pointAt(int row, int together) {
            for (int i = 0; i < streams.length; i++) {
                for (int ahead = 0; ahead < together; ahead++) {
                    int slot = streams[i].slot + ahead * loop.firstSpillSlot;
                    args[slot] = (staged[i] ? buffers[i] : positions[i]) + (row + ahead) * pitches[i];
                    args[args.length / 2 + slot] = together * pitches[i];
                }
            }
        }

        private void copy(int tileRows, int tileColumns) {
            TileOperand source = streams[0];
            TileOperand target = streams[1];
            if (!staged[0]) {
                target.scatter(positions[1], tileRows, tileColumns, positions[0], source.rowStride);
            } else if (!staged[1] && (rows < CROSSED_ROWS || !source.isCrossed())) {
                gather(0, tileRows, tileColumns, positions[1], target.rowStride);
            } else {
                gather(0, tileRows, tileColumns, buffers[0], pitches[0]);
                target.scatter(positions[1], tileRows, tileColumns, buffers[0], pitches[0]);
            }
        }

        @Override
        public void close() {
            if (memory != null) {
                memory.release();
            }
        }
    }
}
