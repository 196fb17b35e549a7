package org.gatun.tensor.kernel;

import org.gatun.tensor.machine.NativeGate;

/** The one copier of strided native memory. */
public final class StridedCopy {
    /** A shorter line costs more to start than to run. */
    private static final int SHORT = 16;

    /** What an element takes in Java before the JIT has optimised the loop. */
    private static final long COLD_NANOS = 10;

    /** The C library copies so many bytes faster than the JVM does. */
    private static final int LONG_RUN = 2048;

    private static final long MEMMOVE = NativeGate.OPEN ? NativeGate.find("memmove") : 0;

    private StridedCopy() {}

    /** Moves a rectangle of elements that is small enough for the cache; all strides are in bytes. */
    public static void move(
            long from,
            long fromRow,
            long fromColumn,
            long to,
            long toRow,
            long toColumn,
            int rows,
            int columns,
            int size) {
        int rowBytes = (int) Math.min((long) columns * size, Integer.MAX_VALUE);
        if (fromColumn == size && toColumn == size && columns > 1 && rowBytes < 2 * SHORT) {
            // A short row is one wide element, or two that overlap.
            int wide = Integer.highestOneBit(rowBytes);
            lines(from, fromRow, rowBytes - wide, to, toRow, rowBytes - wide, rows, rowBytes == wide ? 1 : 2, wide);
            return;
        }
        if (toRow == size
                && fromColumn == size
                && fromRow != size
                && rows >= SHORT
                && columns >= SHORT
                && Math.abs(toColumn) > size) {
            move(
                    from,
                    /* fromRow= */ fromColumn,
                    /* fromColumn= */ fromRow,
                    to,
                    /* toRow= */ toColumn,
                    /* toColumn= */ toRow,
                    /* rows= */ columns,
                    /* columns= */ rows,
                    size);
            return;
        }
        boolean transposes = fromRow == size && toColumn == size && fromColumn != 0;
        boolean downColumns = columns < SHORT
                ? rows > columns && (fromColumn != size || toColumn != size)
                : rows >= (transposes ? SHORT / 4 : SHORT)
                        && fromRow != 0
                        && (transposes
                                || Math.max(Math.abs(fromRow), Math.abs(toRow))
                                        < Math.max(Math.abs(fromColumn), Math.abs(toColumn)));
        if (!downColumns) {
            lines(from, fromColumn, fromRow, to, toColumn, toRow, columns, rows, size);
            return;
        }
        int done = transposes ? Transposer.move(from, fromColumn, to, toRow, rows, columns, size) : 0;
        lines(
                from + done * fromColumn,
                fromRow,
                fromColumn,
                to + done * toColumn,
                toRow,
                toColumn,
                rows,
                columns - done,
                size);
    }

    static void lines(
            long from,
            long fromStep,
            long fromLine,
            long to,
            long toStep,
            long toLine,
            int count,
            int lines,
            int size) {
        boolean oneRun = lines == 1 && fromStep == size && toStep == size;
        if (!oneRun
                && (long) count * lines >= SHORT
                && MachineCode.isReadyFor((long) count * lines * COLD_NANOS)
                && MachineCopy.elements(from, fromStep, fromLine, to, toStep, toLine, count, lines, size)) {
            return;
        }
        for (int line = 0; line < lines; line++) {
            inJava(from + line * fromLine, fromStep, to + line * toLine, toStep, count, size);
        }
    }

    /** Moves {@code count} elements of {@code size} bytes; the steps are in bytes. */
    public static void line(long from, long fromStep, long to, long toStep, int count, int size) {
        lines(from, fromStep, 0, to, toStep, 0, count, 1, size);
    }

    /** Moves adjacent bytes. */
    public static void run(long from, long to, long bytes) {
        if (NativeGate.OPEN && bytes >= LONG_RUN) {
            NativeGate.call(MEMMOVE, to, from, bytes, 0, 0, 0);
        } else {
            Raw.copy(from, to, bytes);
        }
    }

    private static void inJava(long from, long fromStep, long to, long toStep, int count, int size) {
        if (fromStep == size && toStep == size) {
            run(from, to, (long) count * size);
            return;
        }
        switch (size) {
            case 1 -> bytes(from, fromStep, to, toStep, count);
            case 2 -> shorts(from, fromStep, to, toStep, count);
            case 4 -> ints(from, fromStep, to, toStep, count);
            case 8 -> longs(from, fromStep, to, toStep, count);
            default -> {
                longs(from, fromStep, to, toStep, count);
                longs(from + Long.BYTES, fromStep, to + Long.BYTES, toStep, count);
            }
        }
    }

    private static void bytes(long from, long fromStep, long to, long toStep, int count) {
        for (int i = 0; i < count; i++, from += fromStep, to += toStep) {
            Raw.setByte(to, Raw.getByte(from));
        }
    }

    private static void shorts(long from, long fromStep, long to, long toStep, int count) {
        for (int i = 0; i < count; i++, from += fromStep, to += toStep) {
            Raw.setShort(to, Raw.getShort(from));
        }
    }

    private static void ints(long from, long fromStep, long to, long toStep, int count) {
        for (int i = 0; i < count; i++, from += fromStep, to += toStep) {
            Raw.setInt(to, Raw.getInt(from));
        }
    }

    private static void longs(long from, long fromStep, long to, long toStep, int count) {
        for (int i = 0; i < count; i++, from += fromStep, to += toStep) {
            Raw.setLong(to, Raw.getLong(from));
        }
    }
}
