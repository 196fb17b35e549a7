package org.gatun.tensor.kernel;

import java.nio.ByteOrder;

/** Transposes four source lines at a time, so that their cache misses overlap instead of following one another. */
final class Transposer {
    private static final int LINES = 4;
    private static final long LOW = 0xffff_ffffL;
    private static final boolean LITTLE_ENDIAN = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);

    private Transposer() {}

    /** Turns lines of adjacent elements into columns, and returns how many it did; the caller does the rest. */
    static int move(long from, long fromLine, long to, long toRow, int length, int lines, int size) {
        if (size <= Long.BYTES && MachineCode.isReady()) {
            int rows = length & -(MachineCopy.HALF / size);
            int done = lines & -(2 * MachineCopy.HALF / size);
            if (MachineCopy.transpose(from, fromLine, to, toRow, rows, done, size)) {
                StridedCopy.lines(
                        from + (long) rows * size,
                        fromLine,
                        size,
                        to + rows * toRow,
                        size,
                        toRow,
                        done,
                        length - rows,
                        size);
                return done;
            }
        }
        if (size != Long.BYTES && !(size == Integer.BYTES && length % 2 == 0 && LITTLE_ENDIAN)) {
            return 0;
        }
        int line = 0;
        for (; line + LINES <= lines; line += LINES) {
            if (size == Long.BYTES) {
                longs(from + line * fromLine, fromLine, to + (long) line * size, toRow, length);
            } else {
                intPairs(from + line * fromLine, fromLine, to + (long) line * size, toRow, length);
            }
        }
        return line;
    }

    private static void longs(long from, long fromLine, long to, long toRow, int length) {
        for (int i = 0; i < length; i++, from += Long.BYTES, to += toRow) {
            Raw.setLong(to, Raw.getLong(from));
            Raw.setLong(to + 8, Raw.getLong(from + fromLine));
            Raw.setLong(to + 16, Raw.getLong(from + 2 * fromLine));
            Raw.setLong(to + 24, Raw.getLong(from + 3 * fromLine));
        }
    }

    /** Moves two ints with each load and store. */
    private static void intPairs(long from, long fromLine, long to, long toRow, int length) {
        for (int i = 0; i < length; i += 2, from += Long.BYTES, to += 2 * toRow) {
            long a = Raw.getLong(from);
            long b = Raw.getLong(from + fromLine);
            long c = Raw.getLong(from + 2 * fromLine);
            long d = Raw.getLong(from + 3 * fromLine);
            Raw.setLong(to, (a & LOW) | (b << 32));
            Raw.setLong(to + 8, (c & LOW) | (d << 32));
            Raw.setLong(to + toRow, (a >>> 32) | (b & ~LOW));
            Raw.setLong(to + toRow + 8, (c >>> 32) | (d & ~LOW));
        }
    }
}
