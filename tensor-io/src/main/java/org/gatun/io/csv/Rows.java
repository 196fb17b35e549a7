package org.gatun.io.csv;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;

/** Rows of 64-bit cells, gathered off the heap in the current scope until their number is known. */
final class Rows {
    private static final int FIRST_CHUNK_CELLS = 1 << 10;
    private static final int MAX_CHUNK_CELLS = 1 << 19;

    private final int width;
    private final List<MemorySegment> chunks = new ArrayList<>();
    private MemorySegment chunk = MemorySegment.NULL;
    private long used;
    private long count;

    /** Whole rows on their way to the chunks or back, since a loop over an array is fast while it is still cold. */
    private final long[] staged;

    private final MemorySegment stagedMemory;

    /** The staged cells that are not in a chunk yet. */
    private int pending;

    Rows(int width) {
        this.width = width;
        staged = new long[Math.ceilDiv(FIRST_CHUNK_CELLS, width) * width];
        stagedMemory = MemorySegment.ofArray(staged);
    }

    void add(long[] row) {
        System.arraycopy(row, 0, staged, pending, width);
        pending += width;
        count++;
        if (pending == staged.length) {
            flush();
        }
    }

    private void flush() {
        long bytes = (long) pending * Long.BYTES;
        for (long done = 0; done < bytes; ) {
            if (used == chunk.byteSize()) {
                long rows = Math.ceilDiv(Math.clamp(count * width, FIRST_CHUNK_CELLS, MAX_CHUNK_CELLS), width);
                chunk = TensorBytes.memory(StridedTensor.allocate(DType.INT64, rows, width))
                        .asSlice(0, rows * width * Long.BYTES);
                chunks.add(chunk);
                used = 0;
            }
            long part = Math.min(bytes - done, chunk.byteSize() - used);
            Raw.copy(stagedMemory, done, chunk, used, part);
            done += part;
            used += part;
        }
        pending = 0;
    }

    long count() {
        return count;
    }

    long last(int column) {
        flush();
        return chunk.get(ValueLayout.JAVA_LONG, used - (long) (width - column) * Long.BYTES);
    }

    long[] column(int column) {
        LongStream.Builder cells = LongStream.builder();
        forEach(column, cells);
        return cells.build().toArray();
    }

    /** Returns the sum of a column's integers, or of its doubles without NaN. */
    double sum(int column, boolean integers) {
        final class Sum implements LongConsumer {
            double total;

            @Override
            public void accept(long cell) {
                double value = integers ? (double) cell : Double.longBitsToDouble(cell);
                total += Double.isNaN(value) ? 0 : value;
            }
        }
        Sum sum = new Sum();
        forEach(column, sum);
        return sum.total;
    }

    private void forEach(int column, LongConsumer action) {
        flush();
        for (int i = 0; i < chunks.size(); i++) {
            MemorySegment from = chunks.get(i);
            long cells = (i == chunks.size() - 1 ? used : from.byteSize()) / Long.BYTES;
            for (long first = 0; first < cells; first += staged.length) {
                visit(column, stage(from, first, cells), action);
            }
        }
    }

    /** Stages as many of a chunk's cells from {@code first} to {@code end} as fit, and returns their number. */
    private int stage(MemorySegment from, long first, long end) {
        int cells = (int) Math.min(staged.length, end - first);
        Raw.copy(from, first * Long.BYTES, stagedMemory, 0, (long) cells * Long.BYTES);
        return cells;
    }

    private void visit(int column, int cells, LongConsumer action) {
        for (int at = column; at < cells; at += width) {
            action.accept(staged[at]);
        }
    }

    /** Returns the chosen columns as a matrix. Floats are the bits of doubles, and a complex number takes two cells. */
    Tensor toTensor(int[] columns, DType dtype) {
        flush();
        int parts = dtype.isComplex() ? 2 : 1;
        boolean narrow = dtype == DType.FLOAT32 || dtype == DType.COMPLEX64;
        Tensor matrix = StridedTensor.allocate(dtype, count, columns.length / parts);
        MemorySegment to = TensorBytes.memory(matrix);
        long done = 0;
        for (MemorySegment from : chunks) {
            long rows = Math.min(count - done, from.byteSize() / Long.BYTES / width);
            if (columns.length == width && !narrow) {
                Raw.copy(from, 0, to, done * width * Long.BYTES, rows * width * Long.BYTES);
            } else {
                gather(from, rows, columns, to.asSlice(done * columns.length * dtype.byteSize() / parts), narrow);
            }
            done += rows;
        }
        return matrix;
    }

    private void gather(MemorySegment from, long rows, int[] columns, MemorySegment to, boolean narrow) {
        float[] floats = new float[narrow ? staged.length : 0];
        MemorySegment picked = narrow ? MemorySegment.ofArray(floats) : stagedMemory;
        long done = 0;
        for (long first = 0; first < rows * width; first += staged.length) {
            int cells = pick(stage(from, first, rows * width), columns);
            if (narrow) {
                round(floats, cells);
            }
            long bytes = (long) cells * (narrow ? Float.BYTES : Long.BYTES);
            Raw.copy(picked, 0, to, done, bytes);
            done += bytes;
        }
    }

    /** Packs the cells of some columns, which ascend, at the start of the staged ones, and returns their number. */
    private int pick(int cells, int[] columns) {
        int kept = 0;
        for (int row = 0; row < cells; row += width) {
            for (int column : columns) {
                staged[kept++] = staged[row + column];
            }
        }
        return kept;
    }

    private void round(float[] floats, int cells) {
        for (int i = 0; i < cells; i++) {
            floats[i] = (float) Double.longBitsToDouble(staged[i]);
        }
    }
}
